import { installForTests, installPackages, prepare, tsx } from "./shared.js";

prepare();
installForTests();
installPackages({ "llvm-19-tools": "/usr/bin/FileCheck-19" });
process.exit(tsx("test/bench/main.js", ...process.argv.slice(2)));
