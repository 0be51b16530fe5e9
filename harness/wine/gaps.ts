import fs from "node:fs";
import path from "node:path";
import { isFile, namesIn } from "../core/host/files.js";
import type { Probe } from "../core/model/case.js";
import { type Diagnostic, UNNAMED_DIAGNOSTIC } from "../core/model/observation.js";
import { DEFAULT_CXX_STANDARD, standardNeededBy } from "../core/model/standards.js";
import { errorsOf, lackedHeader, quoted, words } from "../core/toolchains/diagnostics/host-gaps.js";
import { MISSING_HEADER, MISSING_LIBRARY, UNDECLARED, UNDEFINED_SYMBOL } from "../core/toolchains/diagnostics/names.js";
import type { BuildRequest, Rejection, Toolchain } from "../core/toolchains/family.js";
import { clStandards } from "../core/toolchains/msvc/cl-style.js";
import { entryPointsOf, mentions, outsideHeaders } from "./source-scan.js";

// Under Wine, clang-cl reads Wine's headers and libc++ in place of Microsoft's. A rejection that they may have caused
// is not the compiler's behaviour. Where we cannot tell it from a mistake in the probe, the cell is untested too.

const texts = new Map<string, string>();

function textOf(folder: string, names: RegExp): string {
  const key = `${folder}\0${names.source}`;
  const files = () => namesIn(folder).flatMap((name) => (names.test(name) ? path.join(folder, name) : []));
  const text =
    texts.get(key) ??
    files()
      .filter(isFile)
      .map((file) => fs.readFileSync(file, "latin1"))
      .join("\n");
  texts.set(key, text);
  return text;
}

// On x86 the symbol of a C function has an underscore before its name, and with __stdcall a number after it.

function exports({ paths, arch }: Toolchain, libraries: RegExp, name: string): boolean {
  const spellings = arch === "x86" ? [`_${name}\0`, `_${name}@`] : [`${name}\0`];
  return spellings.some((symbol) => textOf(paths.wineLib ?? "", libraries).includes(`\0__imp_${symbol}`));
}

const undecorated = (symbol: string, { arch }: Toolchain) =>
  arch === "x86" ? symbol.replace(/^[_@](\w+)(@\d+)?$/, "$1") : symbol;

/** Those whose functions a Windows program gets without asking. */
const SYSTEM_LIBRARIES = /^lib(ucrtbase|vcruntime140|kernel32|kernelbase)\.a$/;
/** Those that a Windows program must name too. */
const NAMED_LIBRARIES =
  /^lib(advapi32|bcrypt|comctl32|comdlg32|crypt32|dbghelp|gdi32|ole32|oleaut32|shell32|shlwapi|user32|version|winmm|ws2_32)\.a$/;

const word = (name: string) => new RegExp(`\\b${name.replace(/\W/g, "\\$&")}\\b`);

function declaredIn(toolchain: Toolchain, pattern: RegExp, folders = /./): boolean {
  return toolchain.includeFolders.some((folder) => folders.test(folder) && pattern.test(textOf(folder, /\.h$/)));
}

const definesItself = (probe: Probe, name: string) =>
  mentions(
    probe,
    new RegExp(`\\b(struct|class|union|enum|namespace|using|define)\\s+${name}\\b|typedef\\b[^;]*\\b${name}\\s*;`),
  );

const isStandardHeader = (name: string) =>
  !name.includes(".") ||
  /^(assert|ctype|errno|limits|math|probe|std(arg|bool|def|int|io|lib)|string|time)\.h$/.test(name);

/** Whether the name looks like one of Microsoft's, in a probe that includes a header which could declare it. */
function mayBeMicrosofts({ probe }: BuildRequest, name: string): boolean {
  const headers = outsideHeaders(probe);
  if (!/^\w+$/.test(name) || headers.length === 0 || definesItself(probe, name)) return false;
  if (/^_|_[slt]$|^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(name)) return true;
  return /^[A-Z]/.test(name) && !headers.every(isStandardHeader);
}

const STANDARD_ORDER = ["c++14", "c++17", "c++20", "c++23", "latest"];

/** A name of another standard is missing from Microsoft's library too. */
function isOfAnotherStandard({ probe, flags }: BuildRequest, message: string): boolean {
  const needed = standardNeededBy(message);
  const used = STANDARD_ORDER.indexOf(probe.std ?? clStandards(flags).at(-1) ?? DEFAULT_CXX_STANDARD);
  return needed !== undefined && used >= 0 && (needed === "c++14" ? used > 0 : STANDARD_ORDER.indexOf(needed) > used);
}

const lacking = (name: string) => `needs ${name}, which this host lacks`;

function undeclaredName(request: BuildRequest, message: string): string | undefined {
  const { toolchain, probe } = request;
  const name = quoted(message);
  if (isOfAnotherStandard(request, message)) return undefined;
  const inStd = /\bin (namespace )?'std\b/.test(message) || name === "std";
  if (inStd || (mentions(probe, /using\s+namespace\s+std\b/) && STANDARD_NAMES.has(name))) {
    if (toolchain.noStdlib) return `needs std::${name}, and ${toolchain.noStdlib}`;
    return `libc++ rejects it, and Microsoft's C++ library may not: ${message}`;
  }
  const owner = /\bin '(?:struct |union )?(\w+)/.exec(message)?.[1];
  const isFunctionOfRuntime = () =>
    exports(toolchain, SYSTEM_LIBRARIES, name) || declaredIn(toolchain, new RegExp(`cdecl\\s+${name}\\(`), /msvcrt$/);
  const doubtful = owner
    ? mayBeMicrosofts(request, owner) ||
      (!definesItself(probe, owner) && declaredIn(toolchain, word(`struct ${owner}`)))
    : mayBeMicrosofts(request, name) || (/^\w+$/.test(name) && isFunctionOfRuntime());
  return doubtful ? `Wine's headers do not declare ${name}, and Microsoft's may: ${message}` : undefined;
}

/** What a `using namespace std` finds in Microsoft's headers without the header that the standard names. */
const STANDARD_NAMES = words(`
  string exception_ptr current_exception rethrow_exception make_exception_ptr nested_exception throw_with_nested
  rethrow_if_nested set_new_handler move forward runtime_error logic_error unique_ptr min max isnan isinf`);

const PLACE = /^(.*?)\((\d+)(?:,\d+)?\) ?: (fatal error|error|warning|note): (.*)$/;

/** Each error with its source line, and the first stand-in header that it or one of its notes lies in. */
function errorsInContext({ step, text }: Rejection) {
  const sourceOf = (file: string) =>
    step.sources.find((one) => path.posix.normalize(one.path) === path.posix.normalize(file));
  const errors: { message: string; line: string; standIn?: string }[] = [];
  let current: (typeof errors)[number] | undefined;
  for (const printed of text.split("\n")) {
    const [, file, line, severity = "", message = ""] = PLACE.exec(printed) ?? [];
    if (file === undefined) continue;
    if (severity !== "note") {
      current =
        severity === "warning"
          ? undefined
          : { message, line: sourceOf(file)?.text.split("\n")[Number(line) - 1] ?? "" };
      if (current) errors.push(current);
    }
    // The stand-ins' folders have been cut from the output. A note on who used a template says nothing of the cause.
    const isStandIn = !sourceOf(file) && !path.isAbsolute(file) && !file.startsWith("<");
    if (current && isStandIn && !/^(in instantiation|while )/.test(message)) current.standIn ??= file;
  }
  return errors;
}

function otherError(request: BuildRequest, error: Diagnostic, rejection: Rejection): string | undefined {
  const { toolchain } = request;
  const { message } = error;
  const { line = "", standIn } = errorsInContext(rejection).find((one) => one.message === message) ?? {};
  if (standIn) {
    const ofLibrary = standIn.startsWith("__") || !standIn.includes(".");
    if (ofLibrary && toolchain.noStdlib) return `needs more of <${standIn}>, and ${toolchain.noStdlib}`;
    const [ours, theirs] = ofLibrary
      ? ["libc++", "Microsoft's C++ library"]
      : [`this host's <${standIn}>`, "Microsoft's"];
    return `${ours} rejects it, and ${theirs} may not: ${message}`;
  }
  const namesIn = (text: string) =>
    (text.match(/\b[A-Za-z_]\w{2,}/g) ?? []).filter((name) => mayBeMicrosofts(request, name));
  // A type may be declared otherwise than Microsoft does, and a macro that is missing shows as bad syntax.
  const [type] = namesIn(message.match(/'[^']*'/g)?.join() ?? "").filter((name) => declaredIn(toolchain, word(name)));
  const macro = () =>
    namesIn(line).find((name) => /^(_[A-Z]\w*_|[A-Z\d_]+)$/.test(name) && !declaredIn(toolchain, word(name)));
  const name = type ?? (/^expected |incomplete type 'void'/.test(message) ? macro() : undefined);
  return name && `Wine's headers may not declare ${name} as Microsoft's do: ${message}`;
}

function undefinedSymbol(request: BuildRequest, message: string): string | undefined {
  const { toolchain, probe } = request;
  const symbol = undecorated(message.replace(/^.*?undefined symbol: (__declspec\(dllimport\) )?/, ""), toolchain);
  const name = /(\w+)(?:\(|$)/.exec(symbol)?.[1] ?? "";
  if (/^w?(main|WinMain)$/.test(name)) {
    return entryPointsOf(request).length > 1
      ? "it has several entry points, and under Wine we cannot tell which is meant"
      : undefined;
  }
  if (/\bstd::(__1::)?[\w:]+(<.*>::\w+)?\(|operator (new|delete).*std::/.test(symbol) && !mentions(probe, word(name)))
    return lacking(symbol);
  if (/(^|__cdecl )std::/.test(symbol)) return lacking(symbol);
  if (symbol !== name || exports(toolchain, NAMED_LIBRARIES, name)) return undefined;
  // The compiler or a header asked for it, or the system's headers promise it.
  const promised = () =>
    declaredIn(toolchain, new RegExp(`(cdecl|API|__stdcall)\\s+${name}\\s*\\(|GUID\\(\\s*${name}\\b`));
  return !mentions(probe, word(name)) || promised() || (name.startsWith("_") && mayBeMicrosofts(request, name))
    ? lacking(name)
    : undefined;
}

/** Headers and libraries of Visual Studio and the Windows SDK, by how their names begin or end. */
const MICROSOFT_HEADER =
  /^(afx|agents|amp|atl|com|concrt|concurrent_|corecrt|crt|d3d|dbg|dx|experimental\/|mf|ms|nt|ppl|sal|vcclr|vcruntime|wil\/|win|wrl|xmemory|yvals)|(api|apiset|intrin|sdk)\w*\.h$/i;
const MICROSOFT_LIBRARY = words(`
  atls comsupp comsuppw concrt delayimp legacy_stdio_definitions libcmt libcpmt libucrt libvcruntime mincore msvcprt oldnames onecore
  onecoreuap pathcch runtimeobject synchronization ucrt vcruntime wer windowsapp`);

function missingFile({ probe }: BuildRequest, errors: readonly Diagnostic[]): string | undefined {
  const header = errorsOf(errors, MISSING_HEADER)
    .map(quoted)
    .find((name) => MICROSOFT_HEADER.test(name));
  // A name in `libs` that is none of Microsoft's is misspelt. One in a #pragma may stand under an #if that is false.
  const library = errorsOf(errors, MISSING_LIBRARY)
    .map((message) => quoted(message).replace(/^lib|\.a$/g, ""))
    .find((name) => MICROSOFT_LIBRARY.has(name) || !probe.libs.some((named) => named.toLowerCase() === name));
  return header ? lacking(`<${header}>`) : library && lacking(`${library}.lib`);
}

export function lackedOnWine(request: BuildRequest, rejection: Rejection): string | undefined {
  const reasonFor = (error: Diagnostic) => {
    if (error.id === UNDEFINED_SYMBOL) return undefinedSymbol(request, error.message);
    if (
      error.id === UNDECLARED &&
      (error.file === undefined || rejection.step.sources.some((one) => one.path.endsWith(error.file ?? "")))
    )
      return undeclaredName(request, error.message);
    // An error that we have a name for is about the language, whichever macro led to it.
    const unnamed = [UNNAMED_DIAGNOSTIC, UNDECLARED].includes(error.id) || error.id.startsWith("-W");
    return unnamed && rejection.step.kind === "compile" ? otherError(request, error, rejection) : undefined;
  };
  let reason = lackedHeader(request, rejection) ?? missingFile(request, rejection.errors);
  for (const error of rejection.errors) reason ??= reasonFor(error);
  return reason;
}
