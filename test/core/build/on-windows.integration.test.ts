import { test } from "vitest";
import { expectFreshAnswers } from "../../helpers/invalidation.js";
import { ownBuildCache } from "../../helpers/processes.js";
import { project, run } from "../../helpers/project.js";
import { ALL, ON_WINDOWS } from "../../helpers/toolchains.js";

// Elsewhere cache.test.ts covers this through a shell script, and test/windows runs the same steps under Windows Node.
test.skipIf(!ON_WINDOWS).for(ALL)("the cache gives no old answer with $name", async ({ missing, entry }, { skip }) => {
  skip(missing);
  const folder = project();
  const env = ownBuildCache(folder);
  await expectFreshAnswers(entry, { folder, spelt: folder, run: async () => (await run(folder, [], env)).results });
});
