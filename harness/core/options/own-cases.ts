import fs from "node:fs";
import path from "node:path";
import { InputError } from "../host/errors.js";
import { isFile, isInside, packagePath, shownPath } from "../host/files.js";
import { type Context, optionName } from "./context.js";

function isReallyInside(folder: string, parent: string): boolean {
  const real = (file: string): string =>
    fs.existsSync(file) || file === path.dirname(file)
      ? fs.realpathSync.native(file)
      : path.join(real(path.dirname(file)), path.basename(file));
  return isInside(real(path.resolve(folder)), real(parent));
}

/** The bundled catalogue is only written in a checkout of ehmatrix, by someone who works there or names it. */
export function isBundled(folder: string, wasNamed: boolean): boolean {
  const bundled = packagePath("cases");
  const isCheckout = isFile(packagePath("tsconfig.json")) && !bundled.split(path.sep).includes("node_modules");
  return isReallyInside(folder, bundled) && !(isCheckout && (wasNamed || isReallyInside(".", packagePath())));
}

export function refuseBundled(folder: string, wasNamed: boolean, context: Context): void {
  if (!isBundled(folder, wasNamed)) return;
  throw new InputError({
    at: { file: shownPath(folder) },
    problem: "this is the catalogue that comes with ehmatrix, which is never written to",
    fix: `Copy the cases that you want into a folder cases/ of your own, or name one with ${optionName(context, "cases")}.`,
  });
}
