import fs from "node:fs";
import path from "node:path";
import { includesOf } from "../../core/cases/includes.js";
import { loadCaseFiles, loadCases } from "../../core/cases/load.js";
import { ownPathsOf } from "../../core/cases/own-paths.js";
import { isFile } from "../../core/host/files.js";
import type { Case } from "../../core/model/case.js";
import { groupBy, unique } from "../../core/util/collections.js";

/** Where the headers that it includes in quotes are looked for. One that is missing may come. */
export function soughtPathsOf({ id, file = id, probe }: Case, casesFolder: string): string[] {
  const folder = path.dirname(path.resolve(casesFolder, file));
  const quoted = includesOf(probe).named.filter((header) => header.quoted);
  return quoted.flatMap(({ places }) => places.map((place) => path.resolve(folder, place)));
}

/** Such as the draft that an editor writes and renames. A YAML file that has gone may have been known-bugs.yaml. */
const cameAndWent = (file: string) => !/\.ya?ml$/i.test(file) && !fs.existsSync(file);

/** Loads some cases again and again. Reading a large folder takes longer than a compile, so it reads only what was edited. */
export class CaseReloader {
  readonly #folder: string;
  readonly #patterns: readonly string[];
  #cases: Case[] | undefined;
  #changed: string[] = [];

  constructor(folder: string, patterns: readonly string[] = []) {
    this.#folder = folder;
    this.#patterns = patterns;
  }

  /** Takes the absolute paths of files that have changed, come or gone. */
  note(changed: readonly string[]): void {
    this.#changed = [...this.#changed, ...changed];
  }

  /** For when files may have changed that `note` was not told of. */
  forget(): void {
    this.#cases = undefined;
  }

  /** Undefined if a change may concern any case: a new header, for one, may be found before another. */
  #editedAmong(cases: readonly Case[], changed: readonly string[]): Case[] | undefined {
    // Headers are found in any letter case.
    const uses = cases.flatMap((one) => ownPathsOf(one, this.#folder).map((file) => ({ one, file })));
    const users = groupBy(uses, ({ file }) => file.toLowerCase());
    const usersOf = (file: string) => users.get(file.toLowerCase())?.map(({ one }) => one) ?? [];
    const isPlain = (file: string) => (usersOf(file).length > 0 ? isFile(file) : cameAndWent(file));
    return changed.every(isPlain) ? unique(changed.flatMap(usersOf)) : undefined;
  }

  load(): Case[] {
    const [before, changed] = [this.#cases, this.#changed];
    const edited = before && this.#editedAmong(before, changed);
    // After a mistake all is read again.
    [this.#cases, this.#changed] = [undefined, []];
    if (before && edited) {
      const files = edited.flatMap(({ file }) => file ?? []);
      const fresh = new Map(loadCaseFiles(this.#folder, files).map((one) => [one.id, one]));
      this.#cases = before.map((one) => fresh.get(one.id) ?? one);
    }
    this.#cases ??= loadCases(this.#folder, this.#patterns);
    return this.#cases;
  }
}
