import { installForTests, installPackages, node, prepare } from "./shared.js";

prepare();
installForTests();
installPackages("/usr/bin/FileCheck-19", "llvm-19-tools");
process.exit(node("test/bench/main.js", ...process.argv.slice(2)));
