import { expect, test } from "vitest";
import { callSiteAt, landingPadCode } from "../../../harness/features/inspect/call-sites.js";
import { readClListing, readListing } from "../../../harness/features/inspect/listing.js";
import { scopesAt, stateTables } from "../../../harness/features/inspect/microsoft-tables.js";
import { isCall } from "../../../harness/features/inspect/routine-view.js";
import { functionName } from "../../../harness/features/inspect/symboliser.js";

/** A listing in which every instruction takes two bytes. Its lines are parted by `|`. */
function listingOf(text) {
  const listing = readListing(text.replace(/\s*\|\s*/g, "\n"));
  for (const { instructions } of listing.routines)
    for (const [index, one] of instructions.entries()) Object.assign(one, { start: 2 * index, end: 2 * index + 2 });
  return [listing, listing.routines[0]];
}

const longs = (...values) => values.map((value) => `.long ${value}`).join(" | ");

test("a state leads to its cleanups and handlers from the inside out", () => {
  const tables = stateTables(
    ...listingOf(`f: | .Lbegin: | nop | .La: | call g | .Lb: | ret | .seh_handlerdata | .long ($info)@IMGREL | .text |
      $info: | ${longs(1, 4, "$unwind@IMGREL", 1, "$tries@IMGREL", 3, "$ips@IMGREL", 0, 0, 5)} |
      $unwind: | ${longs(-1, '"outer"@IMGREL', 0, 0, 1, '"inner"@IMGREL # a comment', 0, 0)} |
      $tries: | ${longs(1, 2, 3, 1, "$handlers@IMGREL")} | $handlers: | ${longs(64, 0, 0, "catcher@IMGREL", 0)} |
      $ips: | ${longs(".Lbegin@IMGREL", -1, ".La@IMGREL+1", 2, ".Lb@IMGREL+1", -1)}`),
  );
  expect([2, 3, 4, 5].map(tables.stateAt)).toEqual([-1, 2, 2, -1]);
  expect(tables.entriesOf(2).map(({ label }) => label)).toEqual(["inner", "catcher", "outer"]);
  expect(tables.entriesOf(3).map(({ label }) => label)).toEqual(["outer"]);
  expect(tables).toMatchObject({ onlyCxx: true, noexcept: true });
});

test.each(['.set ".Lf$offset", 48', '".Lf$offset" = 48'])(
  "a __try covers only its own range, after %s",
  (assignment) => {
    const listing =
      listingOf(`f: | nop | .La: | call g | .Lb: | nop | .Lbody: | ret | .seh_handlerdata | ${assignment} |
    .long 2 | .Ltable: | ${longs(".La@IMGREL", ".Lb@IMGREL+1", "fin@IMGREL", 0, ".La@IMGREL", ".Lb@IMGREL+1", 1, ".Lbody@IMGREL")} | .text`);
    expect([0, 4, 5].map((offset) => scopesAt(...listing, offset).map(({ kind }) => kind))).toEqual([
      [],
      ["finally", "except"],
      [],
    ]);
  },
);

test("a call site leads to its landing pad and the types that it catches", () => {
  const sites = [".La-.Lf", ".Lb-.La", ".Lpad-.Lf", 3, ".Lb-.Lf", ".Lc-.Lb", 0, 0].map((value) => `.uleb128 ${value}`);
  const listing = listingOf(`f: | .Lf: | call a | .La: | call b | .Lb: | call c | .Lc: | ret | .Lpad: | nop |
    ${sites.join(" | ")} | .Lend: | .byte 2 | .byte 0 | .byte 0x1 | .byte 0x7d | .align 4 | .long 0 | .long .Lref-. |
    .Ltypes: | .data | .Lref: | .quad _ZTIi`);
  expect([0, 4].map((offset) => callSiteAt(...listing, offset))).toEqual([undefined, []]);
  expect(callSiteAt(...listing, 2)).toMatchObject([{ kind: "cleanup" }, { type: "_ZTIi" }, { type: null }]);
});

test("a listing in the style of cl.exe gives each instruction its offset", () => {
  const text = [
    "?f@@YAHXZ PROC\t\t\t\t\t; f",
    "; 3    : int f() {",
    "$LN3:",
    "  00020\t48 83 ec 38\t sub\t rsp, 56\t\t\t; 00000038H",
    "  00024\t48 c7 44 24 20",
    "\t00 00 00 00\t mov\t QWORD PTR x$[rsp], 0",
    "  0002d\t03 00\t\t add\t eax, DWORD PTR [rax]",
    "?f@@YAHXZ ENDP\t\t\t\t\t; f",
  ].join("\n");
  expect(readClListing(text).routines[0].instructions).toMatchObject([
    { op: "sub", operands: "rsp, 56", start: 0, end: 4 },
    { op: "mov", start: 4, end: 13 },
    { op: "add", start: 13, end: 15 },
  ]);
});

test("on x86, the cleanups that follow a procedure of cl.exe in another segment are not taken for its code", () => {
  const text = [
    "_f\tPROC",
    "  00000\teb 00\t\t jmp\t SHORT $LN2@f",
    "$LN2@f:",
    "__catch$_f$0:",
    "; File a.cpp:",
    "  00002\tf3 ab\t\t rep stosd",
    "_TEXT\tENDS",
    "text$x\tSEGMENT",
    "__unwindfunclet$_f$0:",
    "  00000\tc3\t\t ret\t 0",
    "text$x\tENDS",
    "_f\tENDP",
  ].join("\n");
  expect(readClListing(text).routines[0].instructions).toMatchObject([
    { op: "jmp", operands: "$LN2@f" },
    { op: "rep", labels: ["$LN2@f", "__catch$_f$0"], start: 2, end: 4 },
  ]);
});

test.each([
  ["`A::f<int>'::`1'::catch$12", "A::f<int>"],
  ["``main'::`2'::<lambda_1>::operator()'::`1'::dtor$0", "`main'::`2'::<lambda_1>::operator()"],
  ["int `void __cdecl f(int)'::`1'::fin$0", "f"],
  ["main$filt$0", "main"],
  ["?fin$0@0@close@File@@", "File::close"],
  ["int __cdecl parse(int const *)", "parse"],
  ["A::f(void (*)(int)) const [clone .cold]", "A::f"],
  ["A::operator()(int) const", "A::operator()"],
  ["A::operator()", "A::operator()"],
  ["(anonymous namespace)::g", "(anonymous namespace)::g"],
])("%s is named %s", (symbol, name) => expect(functionName(symbol)).toBe(name));

test("a landing pad ends at std::terminate, and not at a function with a similar name", () => {
  const [listing] = listingOf(
    "f: | nop | .Lpad: | call _ZN3Job9terminateEv | blendps xmm0, xmm1, 1 | call _ZN4LockD1Ev | call _ZSt9terminatev | call g",
  );
  const calls = landingPadCode(listing, ".Lpad").filter(({ instruction }) => isCall(instruction));
  expect(calls.map(({ instruction }) => instruction.operands)).toEqual([
    "_ZN3Job9terminateEv",
    "_ZN4LockD1Ev",
    "_ZSt9terminatev",
  ]);
});
