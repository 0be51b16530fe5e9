import path from "node:path";
import { isSourceFile } from "../../core/cases/snippet.js";
import { findFile, readSource } from "../../core/cases/sources.js";
import { block } from "../../core/cases/yaml-text.js";
import { InputError } from "../../core/host/errors.js";
import { checkWritable, shownPath, slashed, writeAtomically } from "../../core/host/files.js";
import { remove } from "../../core/host/remove.js";
import { type Case, DEFAULT_TIMEOUT_SECONDS, SOURCE_EXTENSIONS, type Source } from "../../core/model/case.js";
import { lastOfEach } from "../../core/util/collections.js";

const MAX_ID_CHARACTERS = 120;
const CASE_EXTENSIONS = [".yaml", ".yml", ...SOURCE_EXTENSIONS];

function problemWithId(id: string): string | undefined {
  const parts = id.split("/");
  if (parts.length < 2) return "a case's id has a group and a name";
  if (id.length > MAX_ID_CHARACTERS) return `it is longer than ${MAX_ID_CHARACTERS} characters`;
  if (CASE_EXTENSIONS.includes(path.extname(id).toLowerCase())) return "an id has no extension";
  const odd = parts.find((part) => !/^[\p{L}\p{N}_][\p{L}\p{N}_.+-]*(?<!\.)$/u.test(part));
  if (odd !== undefined) return `${JSON.stringify(odd)} is not a name that every system allows`;
  const reserved = parts.find((part) => /^((con|prn|aux|nul|(com|lpt)[\d¹²³])(\..*)?|node_modules)$/i.test(part));
  return reserved && `${JSON.stringify(reserved)} is a reserved name`;
}

/** The snippet as it will be once it is saved under that id. */
export function named(snippet: Case, typed: string): Case {
  const id = slashed(typed);
  const fault = problemWithId(id);
  if (fault) {
    const fix = 'Write group/name, such as faults/null-read, in letters, digits, "-", "_", "+" and ".".';
    throw new InputError({ problem: `--save ${typed}: ${fault}`, fix });
  }
  const { main } = snippet.probe;
  const renamed = { ...main, path: path.posix.basename(id) + path.extname(main.path).toLowerCase() };
  return { ...snippet, id, file: `${id}.yaml`, probe: { ...snippet.probe, main: renamed } };
}

/** The files that saving would add to `folder`, the YAML last. Throws if one would replace a file or leave the folder. */
export function filesToSave(folder: string, { id, title, probe, timeoutSeconds, variants }: Case): Source[] {
  const refuse = (file: string, problem: string, fix: string) =>
    new InputError({ at: { file: shownPath(file) }, problem, fix });
  const [taken] = CASE_EXTENSIONS.flatMap((extension) => findFile(folder, id + extension) ?? []);
  if (taken) throw refuse(taken, `there is already a case ${id}`, "Give --save another name. Nothing was written.");

  const inGroup = (source: Source) => ({ ...source, path: path.posix.join(path.posix.dirname(id), source.path) });
  const main = inGroup(probe.main);
  const headers = lastOfEach([...probe.files, ...probe.headers], (source) => source.path)
    .map(inGroup)
    .filter((header) => {
      const file = path.join(folder, header.path);
      const fix = "Rename or move the probe's file, or save into another group.";
      if (header.path.startsWith("../"))
        throw refuse(
          file,
          "this file would lie outside the folder of cases",
          "Save into a deeper group, such as a/b/name, or move the file.",
        );
      if (header.path === main.path && header.text === main.text) return false;
      if (CASE_EXTENSIONS.some((extension) => header.path.toLowerCase() === (id + extension).toLowerCase()))
        throw refuse(file, "this file would be taken for the case's own source", fix);
      const there = findFile(folder, header.path);
      if (there && readSource(folder, header.path, there).text !== header.text)
        throw refuse(there, `the probe has another ${isSourceFile(there) ? "source" : "header"} of this name`, fix);
      return !there;
    });
  const timeout = timeoutSeconds === DEFAULT_TIMEOUT_SECONDS ? undefined : timeoutSeconds;
  const listed = <T>(items: readonly T[] | undefined) => (items?.length ? items : undefined);
  const keys = {
    title,
    std: probe.std,
    "compile-only": probe.compileOnly,
    timeout,
    stderr: probe.stderr,
    mask: probe.mask,
    files: listed(probe.files.map((file) => ({ path: file.path }))),
    include: listed(probe.include),
    defines: listed(probe.defines),
    libs: listed(probe.libs),
    variants: variants?.map(({ compiler, flags, opt, only }) => ({ compiler, flags: listed(flags), opt, only })),
  };
  const yaml = { path: `${id}.yaml`, text: `${block(keys).join("\n")}\n` };
  const files = [...headers, main, yaml].map((source) => ({ ...source, path: path.join(folder, source.path) }));
  for (const file of files) checkWritable(file.path);
  return files;
}

/** Writes the case, or none of it, and returns its files. */
export async function saveCase(folder: string, one: Case): Promise<string[]> {
  const written: string[] = [];
  try {
    for (const file of filesToSave(folder, one)) {
      await writeAtomically(file.path, file.text);
      written.push(file.path);
    }
  } catch (error) {
    for (const file of written) remove(file);
    throw error;
  }
  return written;
}
