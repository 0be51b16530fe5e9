import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { installForTests, node, prepare } from "./shared.js";

const DOWNLOADS = {
  // The oldest Node that ehmatrix supports.
  node: ["--platform", "win-64", "nodejs=20.20"],
  runtime: ["--platform", "win-64", "vc14_runtime=14.51", "ucrt"],
  "older-runtime": ["--platform", "win-64", "--no-deps", "vc14_runtime=14.44"],
  // For its static library, whose objects the real cl.exe made.
  zlib: ["--platform", "win-64", "--no-deps", "zlib=1.3"],
  asan: ["--no-deps", "compiler-rt22_win-64"],
  mingw: ["gxx_impl_win-64=15"],
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function install(folder, packages) {
  const stamp = path.join(folder, ".installed");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === packages.join(" ")) return;
  console.error(`Installing ${packages.join(" ")} from conda-forge into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  const args = ["create", "-y", "-q", "-p", folder, "-c", "conda-forge", ...packages];
  const { error, status } = spawnSync("micromamba", args, { stdio: "inherit" });
  if (error) {
    refuse(
      "These tests need micromamba on PATH, to install Windows Node, Microsoft's DLLs and a UCRT MinGW.\n" +
        "  Install it and try again. `npm test` does not need it.",
    );
  }
  if (status !== 0) refuse("micromamba could not install that.");
  writeFileSync(stamp, packages.join(" "));
}

if (process.platform !== "linux" || process.arch !== "x64") {
  refuse("These tests run Windows programs under Wine, on x64 Linux. On Windows, `npm test` uses the real compilers.");
}
prepare();
const { default: envPaths } = await import("env-paths");
process.env.EHMATRIX_TEST_DOWNLOADS ||= envPaths("ehmatrix-tests", { suffix: "" }).cache;
for (const [name, packages] of Object.entries(DOWNLOADS)) {
  install(path.resolve(process.env.EHMATRIX_TEST_DOWNLOADS, name), packages);
}
installForTests();
const config = ["--config", "test/windows/vitest.config.js"];
process.exit(node("node_modules/vitest/vitest.mjs", "run", ...config, ...process.argv.slice(2)));
