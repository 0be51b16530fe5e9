import { installForTests, node, orExit, prepare } from "./shared.js";

prepare();
// The declarations are a part of what the releases promise.
orExit(node("scripts/build.js"));
installForTests();
process.exit(node("node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)));
