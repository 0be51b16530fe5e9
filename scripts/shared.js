// Plain Node with no dependencies: on a fresh clone this runs before any are installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

// As the disk spells it: after `cd c:\...` Node would take c: and C: for two copies of each module.
export const root = realpathSync.native(fileURLToPath(new URL("..", import.meta.url)));

/** Runs a script with this Node, in the checkout, and returns its exit code. */
export function node(script, ...args) {
  // The script gets Ctrl-C too, and saves what it has finished. On Windows it would be killed with us if we ended first.
  const wait = () => {};
  process.on("SIGINT", wait);
  const { status } = spawnSync(process.execPath, [path.resolve(root, script), ...args], {
    cwd: root,
    stdio: "inherit",
  });
  process.off("SIGINT", wait);
  return status ?? 130;
}

export function orExit(status) {
  if (status !== 0) process.exit(status);
}

/** For a script that imports the source, which is TypeScript. */
export const tsx = (...args) => node("node_modules/tsx/dist/cli.mjs", ...args);

export const ehmatrix = (...args) => node("dist/cli/main.js", ...args);

/** Installs the dependencies, unless those of this very lock file are there. */
export function installDependencies() {
  const stamp = path.join(root, "node_modules", ".ehmatrix-lock");
  const wanted = createHash("sha256")
    .update(readFileSync(path.join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  // On Windows npm is a batch file, which Node will not start; npm tells its scripts where its own JavaScript is.
  const npm = process.env.npm_execpath;
  if (!npm) {
    console.error("Start this through npm: npm start, or npm test.");
    process.exit(2);
  }
  // Unlike `npm ci` this keeps what is already there, so it also works offline after a manual install.
  const args = [
    "install",
    "--no-save",
    "--include=dev",
    "--ignore-scripts",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
  ];
  console.error("Installing the npm packages...");
  const { status, output } = spawnSync(process.execPath, [npm, ...args], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) {
    console.error(`${output?.join("") ?? ""}npm install failed.`);
    process.exit(status ?? 130);
  }
  writeFileSync(stamp, wanted);
}

export function prepare() {
  installDependencies();
  orExit(node("scripts/bundle.js"));
}

/** Debian's packages that only tests need, each with a file that shows that it is there. */
const TEST_PACKAGES = {
  llvm: "/usr/bin/llvm-size",
  cvise: "/usr/bin/cvise",
  git: "/usr/bin/git",
  cmake: "/usr/bin/cmake",
  "ninja-build": "/usr/bin/ninja",
  chromium: "/usr/bin/chromium",
  "nlohmann-json3-dev": "/usr/include/nlohmann",
  "libfmt-dev": "/usr/include/fmt",
};

/** Installs those of `packages` that are missing, and ends the script if that fails. */
export function installPackages(packages) {
  const missing = Object.keys(packages).filter((name) => !existsSync(packages[name]));
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0 || !existsSync("/usr/bin/apt-get")) {
    console.error(`Some tests need these Debian packages, which only root can install: ${missing.join(" ")}`);
    return;
  }
  console.error(`Installing these packages with apt-get, for the tests: ${missing.join(" ")}`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  for (const args of [["update"], ["install", "-y", "--no-install-recommends", ...missing]]) {
    const { status, output } = spawnSync("/usr/bin/apt-get", args, { env, encoding: "utf8", maxBuffer: 2 ** 28 });
    if (status === 0) continue;
    console.error(`${output?.join("") ?? ""}apt-get ${args[0]} failed.`);
    process.exit(2);
  }
}

export function installForTests() {
  if (process.platform === "win32") return;
  console.error("The tests need clang-cl 16, 19 and 22, MinGW and gcc, for x64 and x86. What is missing is installed.");
  orExit(ehmatrix("setup", "clang-cl@16", "clang-cl@19", "clang-cl@22", "mingw", "gcc"));
  orExit(ehmatrix("setup", "x86", "clang-cl@19", "mingw"));
  installPackages(TEST_PACKAGES);
}
