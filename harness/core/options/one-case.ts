import { loadCases } from "../cases/load.js";
import { isSourceFile } from "../cases/snippet.js";
import { InputError } from "../host/errors.js";
import { isFile } from "../host/files.js";
import { firstFew } from "../util/text.js";
import { optionName } from "./context.js";
import type { Subject } from "./given-flags.js";
import { casesFolder } from "./locations.js";
import { type SnippetOptions, snippetOf } from "./snippet.js";

// The operand of a command that takes either a case or a source file.

type Options = SnippetOptions & { cases?: string; matrix?: string };

const FOR_SOURCE_FILES = ["include", "define", "lib", "flags", "std", "mask", "stderr", "timeout"] as const;

export const firstSnippetOption = (options: Options) =>
  FOR_SOURCE_FILES.find((option) => [options[option] || []].flat().length > 0);

export function caseOf(typed: string, options: Options): Subject {
  const hasYaml = [".yaml", ".yml"].some((extension) => isFile(typed.replace(/\.\w+$/, extension)));
  if (isSourceFile(typed) && !hasYaml) return snippetOf([typed], options);
  const [one, ...others] = loadCases(casesFolder(options.cases), [typed]);
  const unfit = firstSnippetOption(options);
  if (unfit) {
    const problem = `${optionName(options, unfit)} is for a source file, and ${typed} is a case`;
    throw new InputError({ problem, fix: "Put the setting into its YAML." });
  }
  if (one && others.length === 0) return one;
  const ids = firstFew(
    [one, ...others].flatMap((each) => each?.id ?? []),
    5,
  );
  throw new InputError({ problem: `${typed} does not name one case`, fix: `Name one: ${ids.join(", ")}` });
}
