import type { Column } from "../matrix/columns.js";
import { inVersionRange, shortVersion } from "../model/version.js";
import { HOST_ARCH } from "../toolchains/discovery/machine.js";
import type { Query, Toolchain } from "../toolchains/family.js";
import { isPinned } from "../toolchains/installation.js";
import { lastOfEach } from "../util/collections.js";

// A toolchain that cannot build even the canary would give the same error in every one of its cells.

export interface UnusableToolchain {
  name: string;
  path: string;
  cause: string;
  cure: string;
}

const USUAL_CURE = "Repair it, or leave it out of the matrix";

function answers({ compiler, version, arch, toolset, paths }: Toolchain, query: Query): boolean {
  return (
    query.compiler === compiler &&
    query.arch === arch &&
    (!isPinned(query) || inVersionRange(query.version, { compiler, version, toolset })) &&
    (!query.path || paths.compiler.includes(query.path))
  );
}

function nameOf({ variant }: Column): string {
  const { compiler, arch, label } = variant;
  return [compiler, shortVersion(variant), label, arch !== HOST_ARCH && `for ${arch}`].filter(Boolean).join(" ");
}

/**
 * Columns that cannot build are left out of the run, with three exceptions whose cells become errors:
 * the toolchain works with other flags; it is required, and no other toolchain meets that requirement; no column works.
 */
export function leaveOut(
  columns: readonly Column[],
  causeFor: (column: Column) => string | undefined,
  required: readonly Query[],
): { variants: Set<string>; toolchains: UnusableToolchain[] } {
  const working = columns.filter((column) => causeFor(column) === undefined);
  const unmet = required.filter((query) => !working.some(({ toolchain }) => answers(toolchain, query)));
  const left = columns.flatMap((column) => {
    const cause = causeFor(column);
    const partlyWorks = working.some((other) => nameOf(other) === nameOf(column));
    const stays = working.length === 0 || partlyWorks || unmet.some((query) => answers(column.toolchain, query));
    return cause === undefined || stays ? [] : [{ column, cause }];
  });
  const toolchains = left.map(({ column, cause }) => {
    const { paths, doubt = { cause, cure: USUAL_CURE } } = column.toolchain;
    return { name: nameOf(column), path: paths.compiler, ...doubt };
  });
  return {
    variants: new Set(left.map(({ column }) => column.variant.id)),
    toolchains: lastOfEach(toolchains, ({ name }) => name),
  };
}

export const unusableNotice = ({ name, path, cause, cure }: UnusableToolchain): string =>
  `${name} (${path}) is not usable, so it has no columns: ${cause.replace(/\.$/, "")}. ${cure}.`;
