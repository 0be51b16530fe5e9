import fs from "node:fs";
import path from "node:path";
import { decodeText } from "../host/decode.js";
import { isFolder, namesIn } from "../host/files.js";
import { Stamps, sha256 } from "../host/stamps.js";
import type { Source } from "../model/case.js";
import type { Toolchain } from "../toolchains/family.js";
import { fill, fillEnv, type Step } from "../toolchains/recipe.js";
import { unique } from "../util/collections.js";
import {
  isLinkUnderstood,
  passedOnWords,
  pathsIn,
  type Queries,
  queriesIn,
  readsResponseFile,
  usersWords,
} from "./outside-inputs.js";

/** What a linker looks for. A libc.so.6 is reached through the libc.so that links to it. */
const LIBRARY = /\.(lib|a|o|obj|so|dylib|tbd|dll)$/i;

function isUnder(file: string, folders: readonly string[]): boolean {
  const tidy = path.resolve(file).toLowerCase();
  return folders.some((folder) => tidy.startsWith(path.join(folder, path.sep).toLowerCase()));
}

const filesIn = (folder: string, pattern: RegExp) =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => folder + path.sep + name);

const filledWords = (toolchain: Toolchain, { argv }: Step) =>
  argv.slice(1).flatMap((argument) => passedOnWords(fill(argument, toolchain.paths)));

function cached<Key extends object, Value>(map: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

/** The text of a key before and after its sources and inputs. */
interface Command {
  head: string;
  tail: string;
  /** The files whose stamps are in `tail`. */
  dependencies: Dependencies[];
}

/** Some files and folders, and one stamp of how they all were. */
export interface Dependencies {
  watched: readonly string[];
  stamp: string;
}

/** Says what a step's result depends on. Whatever is left out here could make the cache give a wrong answer. */
export class Keys {
  readonly #stamps = new Stamps();
  readonly #toolchains = new WeakMap<Toolchain, string>();
  readonly #commands = new WeakMap<Toolchain, Map<string, Command>>();
  readonly #sources = new WeakMap<Source, string>();
  readonly #queries = new WeakMap<Source, Queries>();
  readonly #headerQueries = new Map<string, Queries>();
  readonly #libraryFolders = new Map<string, Dependencies>();
  readonly #holding = new Set<string>();

  #identity(toolchain: Toolchain): string {
    return cached(this.#toolchains, toolchain, () => {
      // PATH only leads to the compiler's parts, which are here themselves; and npm changes it for each script.
      const { PATH: _, ...env } = fillEnv(toolchain.env, toolchain.paths);
      return sha256(JSON.stringify([toolchain.banner, env]), this.#stamps.of(toolchain.parts));
    });
  }

  /** Every library in the folder counts, since objects name libraries of their own. In a user's folder, -l: may name any file. */
  #librariesIn(folder: string, pattern: RegExp): Dependencies {
    const key = `${pattern}${folder}`;
    const libraries = this.#libraryFolders.get(key) ?? this.stamped([folder, ...filesIn(folder, pattern)]);
    this.#libraryFolders.set(key, libraries);
    return libraries;
  }

  #namedPaths(words: readonly string[]): string[] {
    return words.flatMap((word, index) => {
      const named = pathsIn(word).find((file) => this.#stamps.exists(file));
      if (!named) return [];
      // -B names a folder whose programs replace the compiler's own.
      const holdsTools = word.startsWith("-B") || words[index - 1] === "-B";
      return [named, ...(holdsTools ? namesIn(named).map((name) => path.join(named, name)) : [])];
    });
  }

  #describeCommand(toolchain: Toolchain, step: Step): Command {
    const argv = step.argv.map((argument) => fill(argument, toolchain.paths));
    const named = this.#namedPaths(filledWords(toolchain, step));
    const libraries =
      step.kind === "link"
        ? [
            ...[...toolchain.libraryFolders, ...named].map((folder) => this.#librariesIn(folder, LIBRARY)),
            ...this.#namedPaths(usersWords(step)).map((folder) => this.#librariesIn(folder, /./)),
          ]
        : [];
    const ofNamed = this.stamped(named);
    return {
      head: JSON.stringify([this.#identity(toolchain), argv]).slice(0, -1),
      tail: `${JSON.stringify(libraries.map(({ stamp }) => stamp))}]${ofNamed.stamp}`,
      dependencies: [...libraries, ofNamed],
    };
  }

  /** Most cells of a column have the same commands. */
  #commandOf(toolchain: Toolchain, step: Step): Command {
    const commands = cached(this.#commands, toolchain, () => new Map<string, Command>());
    const written = `${step.kind}\0${step.argv.join("\0")}`;
    const command = commands.get(written) ?? this.#describeCommand(toolchain, step);
    commands.set(written, command);
    return command;
  }

  /** The libraries and other files that the key of the step covers. */
  dependenciesOf(toolchain: Toolchain, step: Step): Dependencies[] {
    return this.#commandOf(toolchain, step).dependencies;
  }

  /** Covers the compiler, the environment, the command, the sources, the inputs and the libraries. Headers are checked apart. */
  of(toolchain: Toolchain, step: Step, inputHashes: readonly string[]): string {
    const command = this.#commandOf(toolchain, step);
    const sources = step.sources.map((source) =>
      cached(this.#sources, source, () => sha256(source.path, "\0", source.text)),
    );
    return sha256(`${command.head},${JSON.stringify(sources)},${JSON.stringify(inputHashes)},${command.tail}`);
  }

  /** The key of a link covers its libraries, so nothing more is watched. Undefined if the linker may have read other files. */
  linkWatchList(step: Step, inputs: readonly Buffer[]): [] | undefined {
    const named = this.#namedPaths(usersWords(step));
    const libraries = [...named, ...named.flatMap((folder) => filesIn(folder, LIBRARY))];
    return isLinkUnderstood(step, inputs, libraries) ? [] : undefined;
  }

  #queriesOfHeader(header: string): Queries {
    let queries = this.#headerQueries.get(header);
    try {
      queries ??= queriesIn(decodeText(fs.readFileSync(header)).text);
    } catch {
      queries = { unrepeatable: true, names: [] };
    }
    this.#headerQueries.set(header, queries);
    return queries;
  }

  /** Those of the flags, the sources and the user's headers. The toolchain's own headers are trusted. */
  #queriesOf(toolchain: Toolchain, step: Step, headers: readonly string[]): Queries[] {
    const words = usersWords(step);
    const named = this.#namedPaths(words);
    const isUsers = (header: string) => isUnder(header, named) || !isUnder(header, toolchain.includeFolders);
    return [
      queriesIn(words.map((word) => `#define ${word}`).join("\n")),
      ...step.sources.map((source) => cached(this.#queries, source, () => queriesIn(source.text))),
      ...headers.filter(isUsers).map((header) => this.#queriesOfHeader(header)),
    ];
  }

  /**
   * What must stay as it is for a compile to hold: the headers that it read or asked for, and each folder where a new
   * header would be found before one of them. Undefined if the compile cannot be vouched for.
   */
  watchList(toolchain: Toolchain, step: Step, headers: readonly string[], startedMs: number): string[] | undefined {
    const queries = this.#queriesOf(toolchain, step, headers);
    if (readsResponseFile(step) || queries.some(({ unrepeatable }) => unrepeatable)) return undefined;
    if (!headers.every((header) => this.#stamps.exists(header))) return undefined;
    const named = this.#namedPaths(filledWords(toolchain, step));
    const searched = unique([...toolchain.includeFolders, ...named.filter(isFolder)]);
    const holders = unique(headers.map((header) => path.dirname(header)));
    const below = holders.flatMap((holder) => searched.map((folder) => path.relative(folder, holder)));
    const subfolders = unique([
      "",
      ...below.filter((relative) => !relative.startsWith("..") && !path.isAbsolute(relative)),
    ]);
    const asked = unique(queries.flatMap(({ names }) => names));
    const watched = unique([
      ...headers,
      ...asked.flatMap((name) => [...searched, ...holders].map((folder) => path.resolve(folder, name))),
      ...holders,
      ...searched.flatMap((folder) => subfolders.map((sub) => path.join(folder, sub))),
    ]);
    return this.#stamps.settledBefore(watched, startedMs) ? watched : undefined;
  }

  stamped(watched: readonly string[]): Dependencies {
    return { watched, stamp: this.#stamps.of(watched) };
  }

  /** Whether none of the files has changed. Many compiles read the same long list of headers, so it is checked only once. */
  holds({ watched, stamp }: Dependencies): boolean {
    if (!this.#holding.has(stamp) && stamp === this.#stamps.of(watched)) this.#holding.add(stamp);
    return this.#holding.has(stamp);
  }
}
