// Where a compiler links libraries that were not made for it, a missing symbol may be theirs and not the probe's.

import fs from "node:fs";
import path from "node:path";
import { isFile } from "../core/host/files.js";
import type { Diagnostic } from "../core/model/observation.js";
import { lacks } from "../core/toolchains/diagnostics/host-gaps.js";
import { saysEntryPointIsMissing, UNDEFINED_SYMBOL } from "../core/toolchains/diagnostics/names.js";
import type { Blame, BuildRequest, Inquiry, Rejection, Toolchain } from "../core/toolchains/family.js";
import { preprocess } from "../core/toolchains/preprocessed.js";
import { allFinished, Memo } from "../core/util/memo.js";
import { withoutTemplateArguments } from "../core/util/text.js";
import { together } from "./blame.js";

export const archiveOf = ({ libraryFolders }: Toolchain, library: string): string | undefined =>
  libraryFolders.map((folder) => path.join(folder, `lib${library}.a`)).find(isFile);

/** Looks a C name up in the index that each archive begins with. On x86 it has an underscore, and may have a number. */
export function definesSymbol(toolchain: Toolchain, libraries: readonly string[], name: string): boolean {
  const symbol = new RegExp(`\\0(__imp_)?_?${name}(@\\d+)?\\0`);
  return libraries.some((library) => {
    const archive = archiveOf(toolchain, library);
    const bytes = archive ? fs.readFileSync(archive) : Buffer.alloc(0);
    return symbol.test(bytes.toString("latin1", 68, 68 + Number(bytes.toString("latin1", 56, 66))));
  });
}

/** The symbol in a message of lld or GNU ld, without what a calling convention or an import adds. */
function symbolIn(message: string, { arch, compiler }: Toolchain): string {
  const symbol = message
    .replace(/^.*?undefined (symbol: |reference to .)(__declspec\(dllimport\) |_?_imp__?)?/, "")
    .replace(/'$/, "");
  const bare = symbol.replace(/^@?(\w+)@\d+$/, "$1");
  return arch === "x86" && compiler === "clang-cl" && !symbol.startsWith("@") ? bare.replace(/^_(?=\w+$)/, "") : bare;
}

/** A function or variable in the namespace std, or one of the forms of new and delete that the library gives. */
function isOfCxxLibrary(symbol: string): boolean {
  if (/^[^(:]*operator (new|delete).*std::/.test(symbol)) return true;
  // The name is the last word before the parameters. A type of std may stand before it, or among its template's arguments.
  const head = withoutTemplateArguments(symbol.replace(/(?<=\boperator)\W.*/, ""));
  return /(^|[ *&])std::\S*$/.test(head.replace(/\(.*/, ""));
}

/** `otherwise` decides for a C name that the probe's own code uses. */
export async function blameSymbols(
  { toolchain }: BuildRequest,
  { errors, compiles }: Rejection,
  inquiry: Inquiry,
  otherwise: (name: string, error: Diagnostic) => Promise<Blame> = async (_, error) => ({ errors: [error] }),
): Promise<Blame> {
  const code = new Memo<string | undefined>();
  const ownCode = async () => {
    const files = await allFinished(compiles.map((compile) => preprocess(toolchain, compile, inquiry)));
    if (!files.every((lines) => lines !== undefined)) return undefined;
    return files.flatMap((lines) => lines.flatMap(({ text, system }) => (system ? [] : text))).join("\n");
  };
  const blame = async (error: Diagnostic): Promise<Blame> => {
    if (error.id !== UNDEFINED_SYMBOL || saysEntryPointIsMissing(error)) return { errors: [error] };
    const symbol = symbolIn(error.message, toolchain);
    if (isOfCxxLibrary(symbol)) return { gap: lacks(symbol), certain: false };
    if (!/^\w+$/.test(symbol)) return { errors: [error] };
    // A name that the probe's code never uses was asked for by the compiler or by a header.
    const isUsed = new RegExp(`\\b${symbol}\\b`).test((await code.get("", ownCode)) ?? symbol);
    return isUsed ? otherwise(symbol, error) : { gap: lacks(symbol), certain: false };
  };
  return together(await allFinished(errors.map(blame)));
}
