import { installDependencies, node } from "./shared.js";

installDependencies();
process.exit(node("node_modules/vitest/vitest.mjs", "run", "--project", "unit", ...process.argv.slice(2)));
