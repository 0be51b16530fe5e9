// Runs the header tests and a sample of the catalogue on Debian 13, whose Wine 10 has other headers than Debian 12's Wine 8.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { installPackages, orExit, prepare, root } from "./shared.js";

const DEBOOTSTRAP = "/usr/sbin/debootstrap";
const TESTS = [
  "test/wine/win32-",
  "test/wine/cxx-library.integration.test.ts",
  "test/wine/windows-runtime.integration.test.ts",
];
const SAMPLE = ["--only", "opt=O2", "--only", "eh!=s", "--shard", "2/16"];
const RESULTS = "/tmp/results.json";

// The mounts and the processes are in namespaces of their own, so they end with the command, Wine's server included.
const ENTER = `
  system=$1 node=$2 checkout=$3 modules=$4
  shift 4
  mount -t proc proc "$system/proc"
  mount --rbind /dev "$system/dev"
  touch "$system/usr/local/bin/node"
  mount --bind "$node" "$system/usr/local/bin/node"
  for folder in "$checkout" "$modules"; do
    mkdir -p "$system$folder"
    mount --bind "$folder" "$system$folder"
  done
  chroot "$system" env --chdir="$checkout" "$@"`;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** The Debian mirror that this machine uses. With none, debootstrap takes its own default. */
function mirror() {
  const args = ["indextargets", "--format", "$(REPO_URI)", "Label: Debian", "Created-By: Packages"];
  return (spawnSync("apt-get", args, { encoding: "utf8" }).stdout ?? "").split("\n").filter(Boolean).slice(0, 1);
}

function makeSystem(system) {
  const stamp = path.join(system, ".installed");
  if (existsSync(stamp)) return;
  installPackages({ debootstrap: DEBOOTSTRAP, "debian-archive-keyring": "/usr/share/doc/debian-archive-keyring" });
  if (!existsSync(DEBOOTSTRAP)) refuse("These tests need debootstrap. Install it and try again.");
  console.error(`Installing Debian 13 into ${system}`);
  rmSync(system, { recursive: true, force: true });
  mkdirSync(system, { recursive: true });
  const command = [DEBOOTSTRAP, "--variant=minbase", "--include=libatomic1", "trixie", system, ...mirror()];
  const { status } = spawnSync("unshare", ["--mount", ...command], { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) refuse(`debootstrap could not install that. Its log is in ${path.join(system, "debootstrap")}.`);
  // A throwaway system need not wait for the disk after every file.
  writeFileSync(path.join(system, "etc/dpkg/dpkg.cfg.d/unsafe-io"), "force-unsafe-io\n");
  writeFileSync(stamp, "");
}

/** Runs this Node in the checkout, on `system`, and returns its exit code. */
function nodeOn(system, ...args) {
  const places = [system, process.execPath, root, realpathSync(path.join(root, "node_modules"))];
  const proxies = Object.entries(process.env).filter(([name]) => /^(https?|no)_proxy$/i.test(name));
  // CI is left out, since it would make the tests ask for versions of clang-cl that are not installed there.
  const env = { PATH: "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", HOME: "/root", LANG: "C.UTF-8" };
  const command = ["--mount", "--pid", "--kill-child", "sh", "-ec", ENTER, "sh", ...places, "node", ...args];
  const options = { env: { ...env, ...Object.fromEntries(proxies) }, stdio: "inherit" };
  return spawnSync("unshare", command, options).status ?? 130;
}

if (process.platform !== "linux" || process.arch !== "x64" || process.getuid() !== 0) {
  refuse("These tests install Debian 13 into a folder and run there, which takes root on x64 Linux.");
}
prepare();
const { default: envPaths } = await import("env-paths");
const downloads = process.env.EHMATRIX_TEST_DOWNLOADS || envPaths("ehmatrix-tests", { suffix: "" }).cache;
const system = path.resolve(downloads, "debian-13");
makeSystem(system);
for (const file of ["/etc/hosts", "/etc/resolv.conf"].filter(existsSync)) copyFileSync(file, path.join(system, file));

const ehmatrix = (...args) => orExit(nodeOn(system, "dist/cli/main.js", ...args));
ehmatrix("setup", "--yes", "clang-cl@19", "mingw");
// The tests skip a compiler that is missing, so this run comes first and requires both.
ehmatrix("run", "--require", "clang-cl,mingw", "--only", "platform=wine", "--out", RESULTS, ...SAMPLE);
if (!readFileSync(path.join(system, RESULTS), "utf8").includes("Wine 10.")) refuse("That run was not on Wine 10.");
process.exit(nodeOn(system, "node_modules/vitest/vitest.mjs", "run", ...TESTS));
