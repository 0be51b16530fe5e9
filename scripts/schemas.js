import { writeFileSync } from "node:fs";
import path from "node:path";
import { node, orExit, root } from "./shared.js";

orExit(node("scripts/build.js"));
const { jsonSchemas } = await import("../harness/core/model/json-schemas.ts");
for (const [name, text] of Object.entries(jsonSchemas())) writeFileSync(path.join(root, "schemas", name), text);
