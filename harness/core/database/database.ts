import path from "node:path";
import * as z from "zod";
import { causeOf, InputError } from "../host/errors.js";
import { isFolder, MEGABYTE, readText, shownPath, slashed } from "../host/files.js";
import { ON_WINDOWS } from "../host/system.js";
import { splitCommand } from "./command-line.js";

// https://clang.llvm.org/docs/JSONCompilationDatabase.html

const MAX_DATABASE_BYTES = 500 * MEGABYTE;

const entrySchema = z
  .object(
    {
      directory: z.string({ error: '"directory" is missing, or is not text' }),
      file: z.string({ error: '"file" is missing, or is not text' }),
      command: z.string({ error: '"command" is not text' }).optional(),
      arguments: z
        .array(z.string({ error: '"arguments" holds something that is not text' }), {
          error: '"arguments" is not a list',
        })
        .optional(),
    },
    { error: "it is not an object" },
  )
  .refine((entry) => entry.arguments?.length || entry.command?.trim(), 'it has neither "command" nor "arguments"');

const databaseSchema = z.array(entrySchema, { error: "it is not a list" }).min(1, "it lists no commands");

export interface DatabaseEntry {
  cwd: string;
  /** The source, as an absolute path. */
  source: string;
  /** Without what stood in front of the compiler. */
  argv: string[];
  /** The variables that were set in front of it, as in `env CPATH=inc g++`. */
  variables: Record<string, string>;
  /** Where its response files are, if the build folder has been copied away from `cwd`. */
  responseFolder?: string;
}

/** Programs that only pass the command on. A cache would also be filled with objects that nobody wants. */
const LAUNCHER = /(^|[\\/])(s?ccache|buildcache|distcc|icecc|env)(\.exe)?$/i;
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)/s;
const WINDOWS_PATH = /^([A-Za-z]:[\\/]|\\\\)/;

function parse(file: string) {
  const refuse = (why: string) =>
    new InputError({
      at: { file: shownPath(file) },
      problem: `this is not a compilation database: ${why}`,
      fix: "CMake writes one if you configure with -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON. docs/size.md has other ways.",
    });
  const { text } = readText(file, MAX_DATABASE_BYTES);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw refuse(`it is not JSON (${causeOf(error)})`);
  }
  const { data, error } = databaseSchema.safeParse(json);
  if (data) return data;
  const [{ path: place = [], message = "" } = {}] = error.issues;
  throw refuse(typeof place[0] === "number" ? `in entry ${place[0] + 1}, ${message}` : message);
}

function entriesOf(written: ReturnType<typeof parse>, file: string): DatabaseEntry[] {
  const folder = path.dirname(file);
  const only = written.every(({ directory }) => directory === written[0]?.directory)
    ? written[0]?.directory
    : undefined;
  const isCopy = only !== undefined && !isFolder(path.resolve(folder, only));
  return written.map(({ directory, file: source, command = "", arguments: args }) => {
    const fromWindows = ON_WINDOWS || WINDOWS_PATH.test(directory);
    const { resolve } = fromWindows ? path.win32 : path;
    const cwd = resolve(folder, directory);
    const words = args?.length ? args : splitCommand(command, fromWindows);
    const start = words.findIndex((word) => !LAUNCHER.test(word) && !ASSIGNMENT.test(word));
    const assignments = words.slice(0, start).map((word) => ASSIGNMENT.exec(word)?.slice(1));
    const variables = Object.fromEntries(assignments.filter((pair) => pair !== undefined));
    const argv = words.slice(start).map((word) => (fromWindows && word.startsWith("@") ? slashed(word) : word));
    return { cwd, source: resolve(cwd, source), argv, variables, ...(isCopy && { responseFolder: folder }) };
  });
}

/** The commands of any machine. Those that were written on Windows keep its paths. */
export const readEntries = (file: string): DatabaseEntry[] => entriesOf(parse(file), file);

/** The commands of this machine. */
export function readDatabase(file: string): DatabaseEntry[] {
  const written = parse(file);
  const entries = entriesOf(written, file);
  if (entries.some(({ cwd }) => isFolder(cwd))) return entries;
  const directory = written[0]?.directory ?? "";
  const foreign = WINDOWS_PATH.test(directory) && !ON_WINDOWS;
  throw new InputError({
    at: { file: shownPath(file) },
    problem: `its commands run in ${directory}, and there is no such folder`,
    fix: foreign ? "It was made on Windows. Run this command there." : "Make the database again on this machine.",
  });
}
