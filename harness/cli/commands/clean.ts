import fs from "node:fs";
import { buildCacheFolder, openBuildCache } from "../../build/cache.js";
import { causeOf, InputError } from "../../host/errors.js";
import { MEGABYTE } from "../../host/files.js";
import { removePrefixes } from "../../run/wine.js";
import type { Command } from "../command.js";
import { print } from "../output.js";

const clean: Command<{ all?: boolean }> = async (_, flags, signal) => {
  const folder = buildCacheFolder();
  const megabytes = openBuildCache().bytes() / MEGABYTE;
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch (error) {
    throw new InputError({ at: { file: folder }, problem: `cannot empty the build cache: ${causeOf(error)}` });
  }
  print(`Emptied the build cache: ${megabytes.toFixed(1)} MB in ${folder}.`);
  if (flags.all) for (const prefix of await removePrefixes(signal)) print(`Removed the Wine prefix ${prefix}.`);
  return 0;
};

export default clean;
