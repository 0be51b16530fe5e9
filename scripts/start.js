import { ehmatrix, prepare } from "./shared.js";

prepare();
// On Windows a toolchain is gigabytes, so one that is there is enough to start with.
const status = ehmatrix("setup", ...(process.platform === "win32" ? ["--if-none"] : []));
if (status === 130) process.exit(status);
if (status !== 0) console.error("Not everything could be installed, so this runs on what is there.");
process.exit(ehmatrix("run", "--from-clone", "--report", "results/latest.html", ...process.argv.slice(2)));
