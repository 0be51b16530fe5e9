import { installForTests, node, prepare } from "./shared.js";

prepare();
installForTests();
process.exit(node("node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)));
