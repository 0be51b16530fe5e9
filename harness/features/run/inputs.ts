import fs from "node:fs";
import path from "node:path";
import { passedOnWords, pathsIn } from "../../core/build/outside-inputs.js";
import { includesOf } from "../../core/cases/includes.js";
import { isInside } from "../../core/host/files.js";
import { Stamps, sha256 } from "../../core/host/stamps.js";
import type { Column } from "../../core/matrix/columns.js";
import type { Case } from "../../core/model/case.js";
import type { Toolchain } from "../../core/toolchains/family.js";
import { unique } from "../../core/util/collections.js";

// Where `--watch` listens for changes outside the cases.

/** What a compiler or a linker may read. Anything else in a folder of headers, such as a log, is no reason to build. */
const BUILD_INPUT = /^[^.]*$|\.(h|hh|hpp|hxx|h\+\+|inl|inc|ipp|tpp|tcc|def|c|cc|cpp|cxx|lib|a|o|obj|so[\d.]*|dll)$/i;

/** The headers and folders that it names by an absolute path. They are read where they lie, so its probe does not hold them. */
export function outsidePathsOf({ probe }: Case): string[] {
  return [...probe.include, ...includesOf(probe).named.map(({ name }) => name)].filter((name) => path.isAbsolute(name));
}

export function pathsInFlags({ flags }: Column): string[] {
  return flags.flatMap(passedOnWords).flatMap((word) => pathsIn(word).find((named) => fs.existsSync(named)) ?? []);
}

/** Whether one of the changed files is one of `paths`, or is a header or a library in such a folder. */
export function touches(changed: readonly string[], paths: readonly string[]): boolean {
  const concerns = (file: string, named: string) =>
    path.relative(named, file) === "" || (isInside(file, named) && BUILD_INPUT.test(path.basename(file)));
  return paths.some((named) => changed.some((file) => concerns(file, named)));
}

/** Changes when the compiler, its runtime or Wine is replaced. */
export function stampOfToolchain(toolchain: Toolchain, stamps = new Stamps()): string {
  const { parts, runtime, wine } = toolchain;
  return sha256(
    JSON.stringify(toolchain),
    stamps.of([...parts, ...(runtime?.dlls ?? []), ...(wine ? [wine.loader] : [])]),
  );
}

export function stampOfToolchains(columns: readonly Column[]): string {
  const stamps = new Stamps();
  return unique(columns.map(({ toolchain }) => toolchain))
    .map((toolchain) => stampOfToolchain(toolchain, stamps))
    .join();
}
