// The same compile, by the same clang for the same target, on MinGW's headers and libstdc++ in place of Wine's and libc++.

import fs from "node:fs";
import path from "node:path";
import { isFile, namesIn } from "../core/host/files.js";
import type { Scratch } from "../core/host/scratch.js";
import type { Inquiry, Toolchain } from "../core/toolchains/family.js";
import { literal, type Step } from "../core/toolchains/recipe.js";
import { mingwOnWine } from "./mingw.js";

/** What MinGW's headers must see, and the probe must not. libstdc++ would make a macro of the keyword `__try`. */
const INSIDE_MINGW: Record<string, string | undefined> = {
  ...{ _MSC_VER: undefined, _MSC_EXTENSIONS: undefined, __SIZEOF_INT128__: undefined },
  ...{ __GNUC__: "4", __GNUG__: "4", __MINGW32__: "1", __MINGW64__: "1", __MSVCRT__: "1" },
  __try: "EHMATRIX_TRY",
};

/** MinGW's toolchain for this architecture, if it is installed. */
export async function findMingw({ arch }: Toolchain, { discoveryCache }: Inquiry): Promise<Toolchain | undefined> {
  const [found] = (await mingwOnWine.find({ arch }, discoveryCache)).candidates;
  return found?.prepare();
}

/** gcc's own headers, such as its intrinsics, are not for clang. */
const headerFoldersOf = ({ includeFolders }: Toolchain) => ({
  cxx: includeFolders.filter((folder) => folder.includes("c++")),
  c: includeFolders.filter((folder) => isFile(path.join(folder, "_mingw.h"))),
});

const written = new WeakMap<Scratch, string>();

/** A folder in which each of MinGW's headers has a namesake that sets the macros, includes it, and sets them back. */
function wrappersFor(folders: readonly string[], scratch: Scratch): string {
  let wrappers = written.get(scratch);
  if (wrappers) return wrappers;
  wrappers = scratch.newFolder();
  const macros = Object.entries(INSIDE_MINGW);
  const enter = macros.map(
    ([name, value]) => `#pragma push_macro("${name}")\n#undef ${name}\n${value ? `#define ${name} ${value}\n` : ""}`,
  );
  const leave = macros.map(([name]) => `#pragma pop_macro("${name}")\n`);
  const tryAs = "#if __cpp_exceptions\n#define EHMATRIX_TRY try\n#else\n#define EHMATRIX_TRY if (true)\n#endif\n";
  fs.mkdirSync(path.join(wrappers, "sys"));
  for (const folder of folders) {
    const names = [...namesIn(folder), ...namesIn(path.join(folder, "sys")).map((name) => `sys/${name}`)];
    for (const name of names.filter((one) => isFile(path.join(folder, one))))
      fs.writeFileSync(path.join(wrappers, name), [tryAs, ...enter, `#include_next <${name}>\n`, ...leave].join(""));
  }
  written.set(scratch, wrappers);
  return wrappers;
}

const HOST_FOLDER = /^\{(support|wineInclude|libcxx)\}/;

export function onMingwHeaders(toolchain: Toolchain, compile: Step, other: Toolchain, scratch: Scratch) {
  const { cxx, c } = headerFoldersOf(other);
  const wrappers = wrappersFor([...cxx, ...c], scratch);
  const isC = /\.c$/.test(compile.argv.at(-1) ?? "") && !compile.argv.at(-1)?.startsWith("/Tp");
  const frontEnd = [
    ...[wrappers, ...(isC ? [] : cxx)].flatMap((folder) => ["-isystem", literal(folder)]),
    ...c.flatMap((folder) => ["-idirafter", literal(folder)]),
    ...["-fgnuc-version=4.2.1", "-U__GNUC__", "-U__GNUG__", "-ferror-limit", "0"],
  ];
  // Each of the host's folders is a word of its own, after its option.
  const kept = compile.argv.filter(
    (word, at) => ![word, compile.argv[at + 1] ?? ""].some((one) => HOST_FOLDER.test(one)),
  );
  const argv = [...kept, ...frontEnd.flatMap((word) => ["-Xclang", word])];
  return {
    toolchain: { ...toolchain, includeFolders: [wrappers, ...cxx, ...c] },
    step: { ...compile, argv, headerList: undefined },
  };
}
