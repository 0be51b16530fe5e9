import path from "node:path";
import * as z from "zod";
import { namesIn, packagePath, readText, shownPath } from "../host/files.js";
import type { Complaint } from "../host/schema-issues.js";
import { readYaml, validateYaml, YAML_LIMITS } from "../host/yaml.js";
import { SOURCE_EXTENSIONS } from "../model/case.js";
import { isBugId, KNOWN_BUGS_STEM, type KnownBug, knownBugsFileSchema } from "../model/known-bugs.js";
import { unique } from "../util/collections.js";
import { suggest } from "../util/text.js";

/** The folder's known-bugs.yaml. With a source of the same name beside it, that file is an ordinary case. */
export function knownBugsFileIn(folder: string): string | undefined {
  const namesakes = namesIn(folder).filter((name) => path.parse(name).name.toLowerCase() === KNOWN_BUGS_STEM);
  if (namesakes.some((name) => SOURCE_EXTENSIONS.includes(path.extname(name).toLowerCase()))) return undefined;
  const name = namesakes.sort().find((one) => /\.ya?ml$/i.test(one));
  return name && path.join(folder, name);
}

export function isKnownBugsFile(file: string): boolean {
  return path.parse(file).name.toLowerCase() === KNOWN_BUGS_STEM && knownBugsFileIn(path.dirname(file)) !== undefined;
}

function parseKnownBugs(file: string): KnownBug[] {
  const yaml = readYaml(file);
  if (yaml.data === null) return [];
  const ids = Object.keys(z.record(z.string(), z.unknown()).safeParse(yaml.data).data ?? {});
  const badIds = ids
    .filter((id) => !isBugId(id))
    .map((id) => ({
      path: [id],
      atKey: true,
      problem: `${JSON.stringify(id)} is not an id for a known bug`,
      fix: "Use lower-case letters, digits and hyphens, as in eha-ignored.",
    }));
  const entries = Object.entries(validateYaml(yaml, knownBugsFileSchema, badIds));
  return entries.map(([id, entry]) => ({ id, ...entry, in: entry.in ?? "compiler" }));
}

/** The bundled file is long, and is read for every project and after every edit under `--watch`. */
const parsed = new Map<string, { text: string; bugs: KnownBug[] }>();

export function readKnownBugs(file: string): KnownBug[] {
  const { text } = readText(file, YAML_LIMITS.bytes);
  const before = parsed.get(path.resolve(file));
  const bugs = before?.text === text ? before.bugs : parseKnownBugs(file);
  parsed.set(path.resolve(file), { text, bugs });
  return structuredClone(bugs);
}

/** The entries of the catalogue that comes with ehmatrix. */
export function bundledKnownBugs(): KnownBug[] {
  const file = knownBugsFileIn(packagePath("cases"));
  return file ? readKnownBugs(file) : [];
}

interface KnownBugsFile {
  file: string;
  bugs: KnownBug[];
}

const usesSchema = z.object({
  expect: z.array(z.object({ known: z.object({ bug: z.string() }).optional() }).catch({})),
});

/** Finds the entries that cases name. Each file is read once. */
export class KnownBugFinder {
  readonly #byFolder = new Map<string, KnownBugsFile[]>();
  #bundled: KnownBug[] | undefined;

  /** Reads the folder's own file at once, so that its mistakes are reported once, and even if no case names an entry. */
  constructor(casesFolder: string) {
    if (knownBugsFileIn(casesFolder)) this.#filesFor(path.resolve(casesFolder));
  }

  /** The nearest first. The search goes on upwards, since `--cases` may name one group of a folder of cases. */
  #filesFor(folder: string): KnownBugsFile[] {
    let files = this.#byFolder.get(folder);
    if (!files) {
      const [file, parent] = [knownBugsFileIn(folder), path.dirname(folder)];
      files = [
        ...(file ? [{ file, bugs: readKnownBugs(file) }] : []),
        ...(parent === folder ? [] : this.#filesFor(parent)),
      ];
      this.#byFolder.set(folder, files);
    }
    return files;
  }

  /** The entries for a program in `folder` that say how they are recognised. */
  recognisableIn(folder: string): KnownBug[] | undefined {
    const entries = this.#filesFor(path.resolve(folder)).flatMap(({ bugs }) => bugs);
    const recognisable = entries.filter(({ signature, diagnostic }) => signature ?? diagnostic);
    return recognisable.length > 0 ? recognisable : undefined;
  }

  /** The entries that a case in `folder` names, from its unchecked YAML, and the names that must be mistakes. */
  namedBy(data: unknown, folder: string): { bugs: KnownBug[]; complaints: Complaint[] } {
    const uses = (usesSchema.safeParse(data).data?.expect ?? []).flatMap(({ known }, index) =>
      known && isBugId(known.bug) ? [{ id: known.bug, index }] : [],
    );
    if (uses.length === 0) return { bugs: [], complaints: [] };

    const files = this.#filesFor(path.resolve(folder));
    // A case that was copied from the bundled catalogue keeps its meaning.
    this.#bundled ??= bundledKnownBugs();
    const entries = [...files.flatMap(({ bugs }) => bugs), ...this.#bundled];
    const entryOf = (id: string) => entries.find((entry) => entry.id === id);
    // With no file of entries, an unknown name is the plain text that `bug` has always allowed.
    const [nearest] = files;
    const complaints = uses
      .filter(({ id }) => nearest && !entryOf(id))
      .map(({ id, index }) => ({
        path: ["expect", index, "known", "bug"],
        problem: `${shownPath(nearest?.file ?? "")} has no entry ${JSON.stringify(id)}`,
        fix: suggest(id, unique(entries.map((entry) => entry.id))),
      }));
    return { bugs: unique(uses.flatMap(({ id }) => entryOf(id) ?? [])), complaints };
  }
}
