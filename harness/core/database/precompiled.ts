import path from "node:path";
import { isFile } from "../host/files.js";
import { type Compiler, FAMILY_FACTS } from "../model/families.js";
import type { DatabaseEntry } from "./database.js";
import { type Option, optionValue, parseOptions } from "./options.js";

// A precompiled header holds the flags that it was made with, so the project's own is never read.

/** cl's precompiled header. */
export interface Precompiled {
  role: "creates" | "uses";
  header: string;
  /** The same for the unit that creates it and those that use it. */
  id: string;
}

interface Command extends Pick<DatabaseEntry, "cwd" | "source"> {
  options: Option[];
}

export function clPrecompiled({ options, cwd }: Command): Precompiled | undefined {
  const [created, used] = [optionValue(options, "/Yc"), optionValue(options, "/Yu")];
  const header = created ?? used;
  if (header === undefined || options.some(({ flag }) => flag === "/Y-")) return undefined;
  const id = path.resolve(cwd, optionValue(options, "/Fp") ?? header).toLowerCase();
  return { role: created === undefined ? "uses" : "creates", header, id };
}

/** A command of gcc's or clang's that makes a precompiled header, and no object. */
export function onlyPrecompiles({ options, source }: Command): boolean {
  return (
    /\.(h|hh|hpp|hxx|h\+\+)$/i.test(source) ||
    options.some(({ flag, value = "" }) => flag === "-emit-pch" || /^-x.*-header$/.test(flag + value))
  );
}

/** The header behind each precompiled one, by the path of the latter without its extension. */
export function precompiledSources(commands: readonly Command[]): Map<string, string> {
  return new Map(
    commands.filter(onlyPrecompiles).map(({ options, cwd, source }) => {
      const output = optionValue(options, "-o") ?? source;
      return [path.resolve(cwd, output).replace(/\.[gp]ch$/, ""), source];
    }),
  );
}

/** Makes gcc and clang read the header itself. Meson names only the precompiled file, and CMake names both. */
export function withHeadersAsText({ options, cwd }: Command, sources: ReadonlyMap<string, string>, compiler: Compiler) {
  // clang's driver would look for a precompiled file beside the header, and its front end does not.
  const include = (header: string) =>
    parseOptions(
      FAMILY_FACTS[compiler].basedOn === "clang" ? ["-Xclang", "-include", "-Xclang", header] : ["-include", header],
      "gnu",
    );
  const folders = [cwd, ...options.flatMap((option) => optionValue([option], "-I") ?? [])];
  const included = options.flatMap(({ flag, value = "" }) => (flag === "-include" ? path.resolve(cwd, value) : []));
  return options.flatMap((option) => {
    const { flag, value = "" } = option;
    if (flag === "-include-pch") {
      const stem = path.resolve(cwd, value).replace(/\.[gp]ch$/, "");
      const header = isFile(stem) ? stem : sources.get(stem);
      return header && !included.includes(header) ? include(header) : [];
    }
    if (flag !== "-include") return option;
    const places = folders.map((folder) => path.resolve(cwd, folder, value));
    return include(places.some(isFile) ? value : (places.map((place) => sources.get(place)).find(Boolean) ?? value));
  });
}
