// The bundle, and the declarations of the API's types.
import { createRequire } from "node:module";
import { node, orExit } from "./shared.js";

orExit(node("scripts/bundle.js"));
orExit(node(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--emitDeclarationOnly", "--noCheck"));
