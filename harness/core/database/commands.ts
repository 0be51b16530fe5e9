import path from "node:path";
import { InputError } from "../host/errors.js";
import type { Driver } from "../model/axes.js";
import type { Language } from "../model/standards.js";
import { expandResponseFiles } from "./command-line.js";
import type { DatabaseEntry } from "./database.js";
import { driverOf } from "./database-compilers.js";
import { type Option, parseOptions } from "./options.js";

// What a database's commands say. Nothing but response files is read, so they may be another machine's.

export interface BuildCommand extends Pick<DatabaseEntry, "cwd" | "source" | "variables"> {
  program: string;
  driver: Driver;
  language: Language;
  /** With those of its response files. */
  options: Option[];
  /** Why some of its options are not known. */
  problem?: string | undefined;
}

const NOT_C = /\.(s|asm|rc|cu|m|mm|f|f\d\d)$/i;
const MODULE_FLAG = /^(\/(interface|internalPartition|exportHeader|ifcOutput)|-fmodule-output|--precompile)/;

const isModuleUnit = ({ source, options }: BuildCommand) =>
  /\.(ixx|cppm|cxxm|ccm)$/i.test(source) || options.some(({ flag }) => MODULE_FLAG.test(flag));

function languageOf(options: readonly Option[], source: string, program: string, driver: Driver): Language {
  const name = path.win32.basename(source);
  const forced =
    options.find(({ flag, value = "" }) => /^\/T[cp]/.test(flag) && (flag + value).endsWith(name)) ??
    options.findLast(({ flag }) => /^(\/T[CP]$|-x)/.test(flag));
  if (forced) return /^(\/T[Cc]|-xc$)/.test(forced.flag + (forced.value ?? "")) ? "c" : "c++";
  return (driver === "cl" ? /\.c$/i : /\.c$/).test(source) && !path.win32.basename(program).includes("++")
    ? "c"
    : "c++";
}

function readCommand({ cwd, source, variables, responseFolder, argv }: DatabaseEntry, driver: Driver): BuildCommand {
  const [program = "", ...args] = argv;
  let [words, problem] = [args, undefined as string | undefined];
  try {
    if (args.some((word) => word.startsWith("@"))) words = expandResponseFiles(args, responseFolder ?? cwd, driver);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem = error.message;
  }
  const options = parseOptions(words, driver);
  return {
    cwd,
    source,
    variables,
    program,
    driver,
    problem,
    options,
    language: languageOf(options, source, program, driver),
  };
}

/** The commands that compile C or C++, and the reason for leaving out each of the others. */
export function readCommands(entries: readonly DatabaseEntry[]) {
  const leftOut: { why: string; source: string }[] = [];
  const leave = ({ source }: DatabaseEntry, why: string) => {
    leftOut.push({ why, source });
    return [];
  };
  const commands = entries.flatMap((entry) => {
    // Microsoft's exporter for MSBuild signs its work with an entry that is no command.
    if (entry.argv[0]?.startsWith("generated-by:")) return [];
    const driver = driverOf(entry.argv);
    if (NOT_C.test(entry.source)) return leave(entry, "the source is not C or C++");
    if (!driver)
      return leave(entry, `${path.win32.basename(entry.argv[0] ?? "")} is not a compiler that ehmatrix knows`);
    // Bear also records what clang's driver starts.
    if (entry.argv[1] === "-cc1") return [];
    const command = readCommand(entry, driver);
    return isModuleUnit(command) ? leave(entry, "C++ modules are not supported") : command;
  });
  return { commands, leftOut };
}
