import { PLATFORMS } from "../../core/model/axes.js";
import { compareVariants, type Variant, variantName } from "../../core/model/variant.js";
import { shortVersion } from "../../core/model/version.js";
import { isExpected } from "../../core/results/expected.js";
import { unique } from "../../core/util/collections.js";
import { visible } from "../../core/util/text.js";
import { compilerTitle, valueName } from "../rule-words.js";
import { addressable } from "./nodes.js";
import type { PageVariant } from "./page-data.js";
import { variantKey } from "./shown.js";

const words = (parts: readonly (string | undefined | false)[], separator = " ") =>
  visible(parts.filter(Boolean).join(separator));

/** The usual order, but with all of a compiler's columns on Windows before those under Wine. */
export function compareColumns(a: Variant, b: Variant): number {
  const rank = ({ platform }: Variant) => (PLATFORMS as readonly string[]).indexOf(platform);
  return (a.compiler === b.compiler && rank(a) - rank(b)) || compareVariants(a, b);
}

/** The variants as the page names them. */
export function pageVariantsOf(all: readonly { variant: Variant; side?: string }[]): PageVariant[] {
  const measured = all.map(({ variant }) => variant).filter((variant) => !isExpected(variant));
  const severalRuntimes = unique(measured.flatMap(({ runtime }) => runtime ?? [])).length > 1;

  const runtimeOf = ({ crt, runtime }: Variant) => {
    if (runtime) return words(["Microsoft's runtime", severalRuntimes && runtime]);
    if (crt === "ucrt") return "Microsoft's runtime";
    return crt === "wine-ucrt" ? "Wine's runtime" : visible(valueName("crt", crt));
  };

  return all.map(({ variant, side }) => {
    const { id, compiler, label, arch, flags, opt, platform, host, toolset, sdk, date } = variant;
    const expected = isExpected(variant);
    const versions = measured.filter((other) => other.compiler === compiler).map(({ version }) => version);
    // The rules seldom tell MSVC's releases apart, and a number would look like a measurement.
    const release = expected && compiler === "msvc" ? undefined : shortVersion(variant, versions);
    const title = visible(compilerTitle(compiler));
    const place = words(
      [host, toolset && `toolset ${toolset}`, sdk && `SDK ${sdk}`, date && `measured on ${date}`],
      ", ",
    );
    const named = { ...variant, compiler: title, runtime: undefined };
    return {
      key: addressable(variantKey({ variant, side })),
      id: visible(id),
      name: expected
        ? `${words([title, release, arch, ...flags, opt])} (expected, not measured)`
        : `${visible(variantName(named))} (${words([place, runtimeOf(variant)], ", ")})`,
      named: {
        id: visible(id),
        compiler,
        version: visible(release ?? ""),
        label: label && visible(label),
        flags: flags.map(visible),
        opt: visible(opt),
        arch: visible(arch),
        crt: runtimeOf(variant),
        host: place,
      },
      title,
      platform: visible(valueName("platform", platform)),
      expected,
      side: side ?? "",
      compiler: visible(compiler),
      version: words([release, label]),
      flags: words(flags) || "no flags",
      opt: visible(opt),
      arch: visible(arch),
      runtime: expected ? "" : runtimeOf(variant),
      host: expected ? "" : place,
      run: date ? { toolset: words(toolset?.split(".").slice(0, 2) ?? [], "."), date: visible(date) } : undefined,
    };
  });
}
