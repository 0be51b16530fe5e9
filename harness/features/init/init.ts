import fs from "node:fs";
import path from "node:path";
import { gather, InputError } from "../../core/host/errors.js";
import { checkWritable, packagePath, shownPath, writeAtomically } from "../../core/host/files.js";
import { jsonSchemas } from "../../core/model/json-schemas.js";
import { type Context, optionName } from "../../core/options/context.js";

export interface InitOptions extends Context {
  /** Where the workflow takes ehmatrix from: OWNER/REPOSITORY@REF, or ./FOLDER. */
  action?: string;
}

export interface InitResult {
  /** A file that was there already is `kept` as it was. */
  files: { file: string; kept: boolean }[];
  /** A workflow was written that does not say yet where it takes ehmatrix from. */
  hasPlaceholder: boolean;
}

export const PLACEHOLDER = "OWNER/ehmatrix@REF";
export const WORKFLOW = ".github/workflows/ehmatrix.yml";

const template = (name: string) => fs.readFileSync(packagePath("templates", name), "utf8");

/** Starts a project with a matrix, one case and a GitHub workflow. */
export async function init(folder = ".", options: InitOptions = {}): Promise<InitResult> {
  const { action = PLACEHOLDER } = options;
  options.signal?.throwIfAborted();
  if (!/^(\w[\w.-]*\/[\w./-]+@[\w./+-]+|\.\/[\w./-]*)$/.test(action)) {
    const fix = "Write OWNER/REPOSITORY@REF, or ./FOLDER for a copy inside your repository.";
    throw new InputError({ problem: `${optionName(options, "action")} ${action}: this does not name an action`, fix });
  }
  const starters = {
    "matrix.yaml": template("matrix.yaml"),
    "cases/example/throw.cpp": template("throw.cpp"),
    "cases/example/throw.yaml": template("throw.yaml"),
    "results/.gitignore": "latest.*\n",
    [WORKFLOW]: template("workflow.yml").replace(PLACEHOLDER, action),
  };
  // What the user may have edited is never replaced. The schemas are ours, so a later init brings them up to date.
  const files = [
    ...Object.entries(starters).map(([name, text]) => ({ name, text, kept: fs.existsSync(path.join(folder, name)) })),
    ...Object.entries(jsonSchemas()).map(([name, text]) => ({ name: `.ehmatrix/${name}`, text, kept: false })),
  ].map((entry) => ({ ...entry, file: path.join(folder, entry.name) }));

  const fresh = files.filter(({ kept }) => !kept);
  gather(
    fresh.map(
      ({ file }) =>
        () =>
          checkWritable(file),
    ),
  );
  for (const { file, text } of fresh) await writeAtomically(file, text);

  return {
    files: files.map(({ file, kept }) => ({ file: shownPath(file), kept })),
    hasPlaceholder: action === PLACEHOLDER && fresh.some(({ name }) => name === WORKFLOW),
  };
}
