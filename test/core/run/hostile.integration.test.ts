import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { leftIn, PORTABLE, pathFor, RUNNERS, runningUnder } from "../../helpers/processes.js";
import { makeFolder, observeOnce, removeFolder } from "../../helpers/project.js";

describe.each(RUNNERS)("the $runner runner", ({ missing, entry, toolchain }) => {
  describe.skipIf(missing)("with hostile probes", () => {
    const outside = makeFolder();
    afterAll(() => removeFolder(outside));
    const file = (name) => pathFor(toolchain, path.join(outside, name));
    const probe = (body, yaml) => [`${PORTABLE}\nint main(int count, char **words) { ${body} }`, yaml];

    const cellsOf = observeOnce(
      [entry],
      (seconds) => ({
        "loops.c": probe('puts("before"); for (;;) {}', `timeout: ${seconds}`),
        "sleeps.c": probe("nap(600000);", `timeout: ${seconds}`),
        "reads.c": probe("return getchar() == EOF ? 0 : 1;"),
        "endless.c": probe(
          "static char line[8192]; memset(line, 120, 8191); for (;;) puts(line);",
          `timeout: ${seconds}`,
        ),
        "long.c": probe(
          "static char lines[400001]; for (int i = 0; i < 400000; i++) lines[i] = i % 100 == 99 ? 10 : 120; fputs(lines, stdout); fputs(lines, stderr);",
        ),
        "cut-at-an-event.c": probe(
          'static char rest[400001]; memset(rest, 120, 400000); puts("only"); fputs(rest, stdout);',
          "outcomes: { short: { exit: 0, events: [only] } }\nexpect: [{ then: short }]",
        ),
        "bytes.c": probe('fwrite("\\xFF\\xC3\\xA9\\xC3\\n\\x1B[2J\\0\\n", 1, 11, stdout);'),
        "leaves-child.c": probe('if (count > 1) for (;;) nap(10); start_copy(words[0]); puts("left");'),
        "hangs-with-child.c": probe("if (count == 1) start_copy(words[0]); for (;;) nap(10);", `timeout: ${seconds}`),
        "writes-a.c": probe('puts(fopen("mine", "r") ? "shared" : "own"); fclose(fopen("mine", "w"));'),
        "writes-b.c": probe('puts(fopen("mine", "r") ? "shared" : "own"); fclose(fopen("mine", "w")); return 1;'),
        "slow-once.c": probe(
          `if (!fopen(${file(`ran-${seconds}`)}, "r")) { fclose(fopen(${file(`ran-${seconds}`)}, "w")); nap(600000); } puts("done");`,
          `timeout: ${seconds}`,
        ),
        "plain.c": probe('puts("fine");'),
      }),
      {
        env: { TMPDIR: outside, TEMP: outside, TMP: outside },
        hadTime: (of) => {
          const [loops, endless, slowOnce] = ["loops", "endless", "slow-once"].map((name) => of(name)[0].observed);
          return loops?.events.length > 0 && endless?.truncated && slowOnce?.kind === "exit";
        },
      },
    );
    const seen = (name) => cellsOf(name)[0].observed ?? cellsOf(name)[0];

    test("one that loops or sleeps is a timeout, with its events so far", () => {
      expect(seen("loops")).toEqual({ kind: "timeout", events: ["before"] });
      expect(seen("sleeps")).toEqual({ kind: "timeout", events: [] });
    });

    test("one that waits on stdin finds it at its end", () => {
      expect(seen("reads")).toMatchObject({ kind: "exit", code: 0 });
    });

    test("output past the limit is cut and marked", () => {
      expect(seen("endless")).toMatchObject({ kind: "timeout", truncated: true });
      expect(seen("long")).toMatchObject({
        kind: "exit",
        code: 0,
        truncated: true,
        stderr: expect.stringMatching(/\[cut\]$/),
      });
      expect(new Set(seen("long").events)).toEqual(new Set(["x".repeat(99)]));
      expect(JSON.stringify(seen("long")).length).toBeLessThan(300_000);
    });

    test("cut output never passes an exact check of events", () => {
      expect(cellsOf("cut-at-an-event")[0]).toMatchObject({
        verdict: "fail",
        observed: { events: ["only"], truncated: true },
      });
    });

    test("bytes that are not UTF-8 are kept as escapes", () => {
      expect(seen("bytes").events).toEqual(["\\xFFé\\xC3", "\x1B[2J\0"]);
    });

    test("a child that holds the pipes neither stalls the cell nor outlives the run", async () => {
      expect(seen("leaves-child")).toEqual({ kind: "exit", code: 0, events: ["left"] });
      expect(seen("hangs-with-child").kind).toBe("timeout");
      expect(runningUnder(outside)).toEqual([]);
    });

    test("each has a folder of its own, and none is left", () => {
      expect([seen("writes-a").events, seen("writes-b").events]).toEqual([["own"], ["own"]]);
      expect(leftIn(outside).filter((name) => !name.startsWith("ran-"))).toEqual([]);
    });

    test("one that was slow only once is not a timeout", () => {
      expect(seen("slow-once")).toEqual({ kind: "exit", code: 0, events: ["done"] });
    });

    test("the other cells are unaffected", () => {
      expect(seen("plain")).toEqual({ kind: "exit", code: 0, events: ["fine"] });
    });
  });
});
