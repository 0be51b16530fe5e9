import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { node, orExit, root } from "./shared.js";

rmSync(path.join(root, "dist"), { recursive: true, force: true, maxRetries: 5 });
orExit(node(createRequire(import.meta.url).resolve("typescript/bin/tsc")));
chmodSync(path.join(root, "dist", "cli", "main.js"), 0o755);
