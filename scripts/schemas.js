import { writeFileSync } from "node:fs";
import path from "node:path";
import { jsonSchemas } from "../harness/core/model/json-schemas.ts";
import { root } from "./shared.js";

for (const [name, text] of Object.entries(jsonSchemas())) writeFileSync(path.join(root, "schemas", name), text);
