// The last step of scripts/bundle.js.
import { loadCases } from "../core/cases/load.js";
import { writeSnapshot } from "../core/cases/snapshot.js";
import { InputError } from "../core/host/errors.js";

try {
  writeSnapshot(loadCases);
} catch (error) {
  // A mistake in a case does not stop the build. The command that needs the case reports it.
  if (!(error instanceof InputError)) throw error;
}
