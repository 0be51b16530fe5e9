import fs from "node:fs";
import path from "node:path";
import { type CompileOptions, compile } from "../../core/database/compile.js";
import { fitsLanguage, isLinkTime, parseOptions, withoutOutputs, wordsOf } from "../../core/database/options.js";
import { InputError } from "../../core/host/errors.js";
import { absenceOf } from "../../core/matrix/columns.js";
import type { GivenFlags } from "../../core/matrix/given-flags.js";
import { identifyCompilers, type NamedCompiler } from "../../core/matrix/named-compilers.js";
import type { Arch } from "../../core/model/axes.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import type { Language } from "../../core/model/standards.js";
import { saysFlagIsIgnored, saysFlagIsRejected } from "../../core/toolchains/diagnostics/flag-complaints.js";
import type { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { discover } from "../../core/toolchains/discovery/discover.js";
import { HOST_ARCH } from "../../core/toolchains/discovery/machine.js";
import { remembering } from "../../core/util/collections.js";
import type { Change, Job } from "./plan.js";

// The other compiler and the other flags that the user asks about.

export async function findOtherCompiler(named: NamedCompiler, cache: DiscoveryCache): Promise<Change["compiler"]> {
  const [one] = await identifyCompilers([named], cache);
  if (!one) return undefined;
  const programFor = remembering(async (arch: Arch) => {
    if (one.path) return one.path;
    // One clang-cl builds for every processor.
    const wanted = { version: one.version?.[0] ?? "latest", arch: one.compiler === "clang-cl" ? HOST_ARCH : arch };
    const query = { compiler: one.compiler, ...wanted };
    const [found] = (await discover(query, cache)).toolchains;
    if (found) return found.paths.compiler;
    throw new InputError({ problem: `${named.where}: it was not found for ${arch}: ${absenceOf(query).remedy}` });
  });
  return { compiler: one.compiler, programFor };
}

/** A flag that the compiler ignores would seem to change nothing, so the flags are first tried on a trivial file. */
export async function checkFlags({ tool, args }: Job, language: Language, to: GivenFlags, options: CompileOptions) {
  const cwd = options.scratch.newFolder();
  const source = language === "c" ? "flags.c" : "flags.cpp";
  fs.writeFileSync(path.join(cwd, source), "extern int nothing;\n");
  const flags = to.flags.filter((flag) => fitsLanguage(flag, language));
  const given = withoutOutputs(parseOptions(flags, FAMILY_FACTS[tool.compiler].driver)).filter(
    (one) => !isLinkTime(one),
  );
  // Some flags exist for one target only.
  const target = args.filter((word) => /^(--driver-mode=|--target=|-m32$)/.test(word));
  const { diagnostics } = await compile({ tool, cwd, source }, [...target, ...wordsOf(given)], options);
  const complaint = diagnostics.find(saysFlagIsRejected) ?? diagnostics.find(saysFlagIsIgnored);
  if (!complaint) return;
  const verb = saysFlagIsRejected(complaint) ? "rejects" : "ignores";
  throw new InputError({ problem: `${tool.compiler} ${tool.version} ${verb} ${to.where}: ${complaint.message}` });
}
