import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { sumMetrics } from "../../../harness/core/model/metrics.js";
import { measureObjects, withSections } from "../../../harness/core/objects/measure.js";
import { partsOf } from "../../../harness/core/objects/parts.js";
import { project } from "../../helpers/project.js";
import { CLANG_CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const source = (...names) => `void work(); struct Guard { ~Guard(); };
  ${names.includes("plain") ? "int plain(int x) { return x + 1; }" : ""}
  ${names.includes("catches") ? "int catches() { Guard guard; try { work(); } catch (int) { return 1; } return 0; }" : ""}
  ${names.includes("inlined") ? "inline void inlined() { Guard guard; work(); } void (*kept)() = inlined;" : ""}
  #if defined _MSC_VER && ${Number(names.includes("filters"))}
  int filters(int x) { __try { work(); } __except (x) { return 1; } return 0; }
  #endif`;

/** Padding between functions and tables. */
const SLACK = 16;

for (const [name, compiler, flags] of [
  ["clang-cl, x64, one section", CLANG_CL, "/EHa /Od"],
  ["clang-cl, x64, COMDATs", CLANG_CL, "/EHa /O2"],
  ["clang-cl, x86, one section", CLANG_CL, "/EHa /Od -m32"],
  ["clang-cl, x86, COMDATs", CLANG_CL, "/EHa /O2 -m32"],
  ["MinGW", MINGW, "-O2"],
  ["ELF", ON_WINDOWS ? { missing: true } : NATIVE, "-O2"],
]) {
  test.skipIf(compiler.missing)(
    `${name}: a function is given the code and the tables that it adds to an object`,
    () => {
      const cwd = project();
      const compile = (...names) => {
        fs.writeFileSync(path.join(cwd, "a.cpp"), source(...names));
        const output = compiler === CLANG_CL ? ["/Foa.obj"] : ["-o", "a.obj"];
        execFileSync(compiler.toolchain.paths.compiler, ["-c", ...flags.split(" "), ...output, "a.cpp"], { cwd });
        return fs.readFileSync(path.join(cwd, "a.obj"));
      };
      const names = ["plain", "catches", "inlined", ...(compiler === CLANG_CL ? ["filters"] : [])];
      const whole = compile(...names);
      const parts = withSections(whole, partsOf);
      const { metrics } = measureObjects([whole]);
      expect(sumMetrics(parts.map((part) => part.metrics))).toEqual(metrics);
      expect(
        parts
          .filter(({ symbol }) => symbol)
          .map(({ symbol }) => /plain|catches|inlined|filters/.exec(symbol)[0])
          .sort(),
      ).toEqual(names.toSorted());

      for (const one of names.slice(1)) {
        const without = measureObjects([compile(...names.filter((other) => other !== one))]).metrics;
        const part = parts.find(({ symbol }) => symbol?.includes(one));
        expect(Math.abs(metrics.code - without.code - part.metrics.code), one).toBeLessThan(SLACK);
        expect(Math.abs(metrics.eh - without.eh - part.metrics.eh), one).toBeLessThan(SLACK);
        expect(part.metrics.eh, one).toBeGreaterThan(0);
        expect(Boolean(part.comdat), one).toBe(one === "inlined");
      }
    },
  );
}
