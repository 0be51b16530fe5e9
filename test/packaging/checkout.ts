import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { execa } from "execa";
import { afterAll } from "vitest";
import { packagePath } from "../../harness/core/host/files.js";
import { removeFolder } from "../helpers/project.js";

/** A folder outside the checkout, with a name that needs quoting. It goes when the file's tests end. */
export function outsideFolder(): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ehmatrix (test) ")));
  afterAll(() => removeFolder(folder));
  return folder;
}

/** What a fresh clone would hold once the working tree is committed: no build and no dependencies. */
export async function copyCheckout(to: string): Promise<void> {
  const { stdout } = await execa("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: packagePath(),
  });
  for (const file of stdout.split("\0").filter((name) => name && fs.existsSync(packagePath(name)))) {
    fs.cpSync(packagePath(file), path.join(to, file));
  }
}

/** The environment of a user's own shell: without what `npm run` and an outer CI job have added. */
export function plainEnvironment(): Record<string, string | undefined> {
  const added = /^(npm_(?!config_(registry|cache|userconfig)$)|GITHUB_|INIT_CWD$|NODE_ENV$|FORCE_COLOR$)/i;
  const { PATH = "", ...rest } = Object.fromEntries(
    Object.entries(process.env).map(([name, value]) => [name === "Path" ? "PATH" : name, value]),
  );
  return {
    ...Object.fromEntries(Object.entries(rest).filter(([name]) => !added.test(name))),
    PATH: PATH.split(path.delimiter)
      .filter((folder) => !folder.endsWith(".bin"))
      .join(path.delimiter),
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
  };
}
