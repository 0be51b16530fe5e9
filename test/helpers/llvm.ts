import { execFileSync } from "node:child_process";
import { findPrograms } from "../../harness/core/host/system.js";
import "./integration.js";

/** A program that only tests need, or undefined so that its tests show as skipped. With CI=true a missing one fails them instead. */
export function needProgram(name) {
  const [tool] = findPrograms(new RegExp(`^${name}(-\\d+)?$`));
  if (!tool && process.env.CI === "true" && process.platform !== "win32") throw new Error(`${name} was not found`);
  return tool;
}

export const LLVM_SIZE = needProgram("llvm-size");

/** By name, where ehmatrix goes by a section's flags, so that the two do not share a mistake. */
const METRIC_OF_NAME = [
  [/^\.text/, "code"],
  [/^\.(pdata|xdata|sxdata|eh_frame|gcc_except_table)/, "eh"],
  [/^\.(data|rdata|rodata|bss|tls|CRT|ctors|init_array|note\.gnu\.property)/, "data"],
  [/^\.(drectve|debug|llvm_addrsig|chks64|voltbl|group|comment|note\.GNU-stack|llvm\.call-graph)/, "none"],
];

/** What `llvm-size` says of each object in the files, in their order. A file may be a static library. */
export function llvmMetrics(...files) {
  const printed = execFileSync(LLVM_SIZE, ["-A", ...files], { encoding: "utf8", maxBuffer: 1 << 28 });
  return printed
    .split(/^section +size +addr\r?$/m)
    .slice(1)
    .map((table) => {
      const sums = { code: 0, eh: 0, data: 0, none: 0 };
      for (const [, name, size] of table.matchAll(/^(\.\S+) +(\d+) +\d+\r?$/gm)) {
        const metric = METRIC_OF_NAME.find(([pattern]) => pattern.test(name))?.[1];
        if (!metric) throw new Error(`the test does not know the section ${name}`);
        sums[metric] += Number(size);
      }
      return { code: sums.code, eh: sums.eh, data: sums.data };
    });
}
