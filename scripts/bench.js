import { installForTests, installPackages, prepare, tsx } from "./shared.js";

prepare();
installForTests();
installPackages("/usr/bin/FileCheck-19", "llvm-19-tools");
process.exit(tsx("test/bench/main.js", ...process.argv.slice(2)));
