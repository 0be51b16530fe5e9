import { createHash } from "node:crypto";
import * as z from "zod";
import { compareText } from "../util/text.js";
import { ARCHES } from "./axes.js";
import { COMPILERS } from "./families.js";
import { compareVersions } from "./version.js";

/** The axes are plain strings here, so that a file naming a compiler or platform that we do not know still opens. */
export const variantSchema = z.looseObject({
  id: z.string().min(1),
  compiler: z.string(),
  version: z.string(),
  arch: z.string(),
  flags: z.array(z.string()),
  eh: z.string(),
  opt: z.string(),
  platform: z.string(),
  crt: z.string(),
  host: z.string(),
  /** On Windows: the MSVC toolset and the Windows SDK that it builds against. */
  toolset: z.string().optional(),
  sdk: z.string().optional(),
  /**
   * The runtime DLLs that its canary loaded, with their file versions. It is no part of the id.
   * Where merged runs differ, it has the version of each, with ", " between.
   */
  loaded: z.record(z.string(), z.string()).optional(),
  /** Under Wine on Microsoft's DLLs: the version of vcruntime140.dll. */
  runtime: z.string().optional(),
  /** The matrix entry's name for it, which tells two builds of one version apart. */
  label: z.string().optional(),
  /** The C++ library. It is no part of the id. */
  stdlib: z.string().optional(),
  /** In the stored runs from Windows: the day on which it was measured. It is no part of the id. */
  date: z.string().optional(),
});
export type Variant = z.infer<typeof variantSchema>;

export function shortHash(text: string, length: number): string {
  return createHash("sha256").update(text).digest("hex").slice(0, length);
}

/** Characters that no shell treats specially. */
function slug(text: string): string {
  return text.replace(/[^A-Za-z0-9.+-]+/g, "-").replace(/^-+/, "");
}

function flagsSlug(flags: readonly string[]): string {
  const readable = flags.map(slug).join("+");
  const lossless = flags.every((flag) => /^[/-][A-Za-z][A-Za-z0-9-]*$/.test(flag));
  return lossless ? readable : `${readable.slice(0, 40)}+${shortHash(JSON.stringify(flags), 6)}`;
}

type Axes = Pick<Variant, Exclude<keyof typeof variantSchema.shape, "id">>;

export function withId(axes: Axes): Variant {
  const { compiler, version, label, arch, flags, opt, crt, runtime, toolset, sdk, host } = axes;
  const words = (...parts: (string | undefined)[]) => slug(parts.filter(Boolean).join("-"));
  const parts = [
    words(compiler, version, label),
    arch,
    flagsSlug(flags),
    opt,
    words(crt, runtime),
    words(toolset, sdk),
    words(host),
  ];
  return { id: parts.filter(Boolean).join("_"), ...axes };
}

function compareRank(order: readonly string[], a: string, b: string): number {
  const rank = (value: string) => (order.includes(value) ? order.indexOf(value) : order.length);
  return rank(a) - rank(b) || compareText(a, b);
}

const EH_ORDER = ["none", "s", "sc", "a", "sync", "non-call"];

/** The fixed order of columns. It depends on the variants alone, so merged files have it too. */
export function compareVariants(a: Variant, b: Variant): number {
  return (
    compareRank(COMPILERS, a.compiler, b.compiler) ||
    compareVersions(a.version, b.version) ||
    compareRank(ARCHES, a.arch, b.arch) ||
    compareRank(EH_ORDER, a.eh, b.eh) ||
    compareText(a.flags.join(" "), b.flags.join(" ")) ||
    compareText(a.opt, b.opt) ||
    compareText(a.id, b.id)
  );
}

/** "clang-cl 19.1.7 x64 /EHa O2". */
export function variantName(variant: Variant): string {
  const { compiler, version, label, arch, flags, opt, runtime } = variant;
  return [compiler, version, label, arch, ...flags, opt, runtime && `on runtime ${runtime}`].filter(Boolean).join(" ");
}
