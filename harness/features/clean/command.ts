import { MEGABYTE } from "../../core/host/files.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { print } from "../../report/console/output.js";
import { type CleanOptions, clean } from "./clean.js";

const action: Action<CleanOptions> = async (_, flags, signal) => {
  const { folder, bytes, prefixes } = await clean({ ...flags, signal });
  print(`Emptied the build cache: ${(bytes / MEGABYTE).toFixed(1)} MB in ${folder}.`);
  for (const prefix of prefixes) print(`Removed the Wine prefix ${prefix}.`);
  return 0;
};

export default {
  usage: "clean",
  description: "Empty the build cache",
  group: "machine",
  options: [option("--all", "remove the Wine prefix too")],
  examples: ["clean", "clean --all"],
  action,
} satisfies Command;
