import { packagePath } from "../../core/host/files.js";
import type { Source } from "../../core/model/case.js";
import { supportSource } from "../../core/toolchains/recipe.js";

/** A source of the tracer or of the symboliser. */
export const tracerSource = (name: string): Source =>
  supportSource(packagePath("harness", "features", "inspect", "support", name));
