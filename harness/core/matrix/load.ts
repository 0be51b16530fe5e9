import path from "node:path";
import { InputError, type Place } from "../host/errors.js";
import { isFile, isFolder, slashed } from "../host/files.js";
import { locate, readYaml, validateYaml } from "../host/yaml.js";
import { layer } from "../layer.js";
import { DEFAULT_COMPILE_TIMEOUT_SECONDS, type MatrixEntry, matrixSchema } from "../model/matrix.js";
import { FAMILIES } from "../toolchains/families.js";

export interface LoadedEntry extends MatrixEntry {
  /** Its `runtime` is only for the toolchains that can use it. */
  runtimeIsOptional?: boolean;
  /** Where one of its keys, or the entry itself, is written. */
  placeOf(...path: PropertyKey[]): Place | undefined;
}

export interface LoadedMatrix {
  entries: LoadedEntry[];
  compileTimeoutSeconds: number;
}

/** Adds columns on Microsoft's runtime beside those on the layer's own, if `setup runtime` has installed it. */
export function onBothRuntimes(entries: readonly LoadedEntry[]): LoadedEntry[] {
  const runtime = layer?.runtimeFolder();
  if (!runtime || !isFile(path.join(runtime, "ucrtbase.dll"))) return [...entries];
  return entries.flatMap((entry) => [{ ...entry, runtime, runtimeIsOptional: true }, entry]);
}

export function loadMatrix(file: string): LoadedMatrix {
  const yaml = readYaml(file);
  const matrix = validateYaml(yaml, matrixSchema);

  // -O2 beside `opt: O0` is a mistake. Flags that set a level only on clang-cl, such as /Os, give the column theirs.
  const lies = matrix.toolchains.flatMap(({ compiler, flags = [], opt = ["O0"] }, index) =>
    flags.flatMap((set, alternative) => {
      const { optOf, spell } = FAMILIES[compiler];
      const level = optOf(set.map(spell).filter((flag) => !/^\/O[gst]+$|^\/clang:-O[^0-3]/.test(flag)));
      const other = level && opt.find((named) => named !== level);
      const problem = `"${set.join(" ")}" optimises as ${level}, in a column that says ${other}`;
      return other
        ? [
            locate(yaml, {
              path: ["toolchains", index, "flags", alternative],
              problem,
              fix: `Set the level with \`opt: ${level}\`.`,
            }),
          ]
        : [];
    }),
  );
  if (lies.length > 0) throw new InputError(lies);

  const beside = (given: string | undefined) => given && path.resolve(path.dirname(file), slashed(given));
  const runtimeOf = (given: string | undefined) =>
    given === "microsoft" && !isFolder(beside(given) ?? "") ? layer?.runtimeFolder() : beside(given);
  return {
    compileTimeoutSeconds: matrix["compile-timeout"] ?? DEFAULT_COMPILE_TIMEOUT_SECONDS,
    entries: matrix.toolchains.map((entry, index) => ({
      ...entry,
      // A bare name is looked for on PATH later.
      path: entry.path && /[\\/]/.test(entry.path) ? beside(entry.path) : entry.path,
      runtime: runtimeOf(entry.runtime),
      placeOf: (...keys) => yaml.placeOf(["toolchains", index, ...keys]),
    })),
  };
}
