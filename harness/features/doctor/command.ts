import path from "node:path";
import { unique } from "../../core/util/collections.js";
import { visible } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { MATRIX_OPTION } from "../../report/console/options.js";
import { print } from "../../report/console/output.js";
import { type DoctorOptions, type DoctorResult, doctor } from "./doctor.js";

function toolchainLines(toolchain: DoctorResult["toolchains"][number]): string[] {
  const { compiler, version, arch, toolset, sdk, crt, host, paths, unsupported, doubt, stdlib, noStdlib } = toolchain;
  const { redistributable } = toolchain;
  const details = [arch, toolset && `toolset ${toolset}`, sdk && `SDK ${sdk}`, crt, `on ${host}`].filter(Boolean);
  return [
    `${compiler} ${version}: ${details.join(", ")}`,
    `  ${paths.compiler}`,
    `  ${noStdlib ?? `C++ library: ${stdlib}`}`,
    ...(redistributable
      ? [
          `  runtime DLLs: ${redistributable[0] ? path.dirname(redistributable[0]) : "none of its own, so this machine's"}`,
        ]
      : []),
    ...(unsupported ? [`  skipped: ${unsupported}`] : []),
    ...(doubt ? [`  not usable: ${doubt.cause}. ${doubt.cure}.`] : []),
  ];
}

const section = (heading: string, lines: readonly string[]) =>
  lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`), ""] : [];

const action: Action<DoctorOptions> = async (_, flags, signal) => {
  const { toolchains, unusable, absent, variants, buildCache } = await doctor({ ...flags, signal });
  const wines = toolchains.flatMap(({ wine }) =>
    wine ? `${wine.version}${wine.arch === "x86" ? " for x86" : ""}: ${wine.loader}` : [],
  );
  const lines = [
    ...section("Found", toolchains.flatMap(toolchainLines)),
    ...section("Wine", unique(wines)),
    ...section(
      "Seen, but not usable",
      unusable.map(({ path, why }) => `${path}: ${why}`),
    ),
    ...section(
      "Missing",
      absent.map(({ name, remedy }) => `${name}: ${remedy}`),
    ),
    ...section(
      "Variants of the matrix",
      variants.map(({ id }) => id),
    ),
    ...section("Build cache", [buildCache]),
  ];
  print(lines.map(visible).join("\n"));
  return variants.length > 0 ? 0 : 1;
};

export default {
  usage: "doctor",
  description: "List the toolchains that were found and where, and what is missing",
  group: "machine",
  options: [MATRIX_OPTION],
  examples: ["doctor"],
  action,
} satisfies Command;
