// The one line that says how a build differs from the command or the flags that were given.

import path from "node:path";
import type { Probe } from "../model/case.js";
import { hasGnuSyntax } from "../model/eh-models.js";
import { FAMILY_FACTS } from "../model/families.js";
import { DEFAULT_CXX_STANDARD, languagesOf } from "../model/standards.js";
import { shortVersion } from "../model/version.js";
import { forcedLanguage } from "../toolchains/source-flags.js";
import { groupBy, unique } from "../util/collections.js";
import { firstFew, listWords, visible } from "../util/text.js";
import type { GivenFlags } from "./given-flags.js";
import type { Pasted, Variants } from "./pasted-command.js";

const MAX_LEFT_OUT = 12;

function ranOn({ toolchains }: Pasted): string {
  const families = [...groupBy(toolchains, ({ compiler }) => compiler)].map(
    ([compiler, like]) => `${compiler} ${unique(like.map((one) => shortVersion(one))).join("/")}`,
  );
  return listWords(families);
}

function added({ entries, variants }: Pasted, probe: Probe): string[] {
  const ofVariant = ({ compiler: [compiler = "msvc"], flags = [], opt }: Variants[number]) => {
    const has = (pattern: RegExp) => flags.some((flag) => pattern.test(flag));
    const isCl = FAMILY_FACTS[compiler].driver === "cl" && !hasGnuSyntax(flags);
    const isCxx = (forcedLanguage({ probe, flags }) ?? languagesOf(probe)[0]) === "c++";
    const standard = probe.std ?? (isCxx ? DEFAULT_CXX_STANDARD : isCl ? undefined : "c17");
    const levels = unique(entries.flatMap((entry) => (entry.compiler === compiler ? (entry.opt ?? ["O0"]) : [])));
    const spellLevel = (level: string) => (isCl ? `/${level.replace("0", "d")}` : `-${level}`);
    return [
      isCl && !has(/^\/M[DT]d?$/) && "/MD",
      hasGnuSyntax(flags) && !has(/^-fms-runtime-lib=/) && "the DLL runtime (/MD)",
      compiler.endsWith("mingw") && !has(/^-static$/) && "-static on MinGW",
      standard &&
        !has(/^(\/clang:)?[/-]std[:=]/) &&
        (isCl ? `/std:${standard}` : `-std=${standard.replace(/^c/, "gnu")}`),
      opt
        ? isCl && !has(/^\/O.*[12xd]/) && has(/^\/O/) && opt.map(spellLevel).join()
        : levels.map(spellLevel).join(" or "),
    ];
  };
  return unique(variants.flatMap(ofVariant).filter((word) => typeof word === "string"));
}

/** `pasted` is left out for flags with no compiler in front. Undefined where there is nothing to say. */
export function noteOn(given: GivenFlags, probe: Probe, pasted?: Pasted): string | undefined {
  const nameOf = (file: string) => path.win32.basename(file);
  const files = [probe.main, ...probe.files].map((source) => nameOf(source.path));
  const others = given.sources.filter((source) => !files.includes(nameOf(source)));
  const isRenamed = others.length > 0 && !given.sources.some((source) => nameOf(source) === files[0]);
  const additions = pasted ? added(pasted, probe) : [];
  const leftOut = [...others.slice(isRenamed ? 1 : 0), ...(pasted?.ignored ?? []), ...given.leftOut];
  const parts = [
    pasted &&
      (pasted.whyReplaced ? `runs on ${ranOn(pasted)}, because ${pasted.whyReplaced}` : `runs on ${ranOn(pasted)}`),
    isRenamed && `replaced ${others[0]} by ${files[0]}`,
    additions.length > 0 && `added ${additions.join(", ")}`,
    leftOut.length > 0 && `left out ${firstFew(leftOut, MAX_LEFT_OUT).join(", ")}`,
  ].filter(Boolean);
  return parts.length > 0 ? visible(parts.join("; ")) : undefined;
}
