import type { Driver } from "../model/axes.js";
import { anyOf, type Option } from "./options.js";

// A database's commands run in the user's tree, and compilers have too many ways to write there for any list of them.
// So an option is passed on only if it is of a kind that writes nothing, or writes only beside the object.

/** In gcc's style. A switch of these families cannot name a file. One with a value must be named here, or take a number. */
const GNU_SWITCH = /^-(?:[fm][\w+.-]+(?:=\d+)?|[WO][^,]*|g(?!en-).*)$/;
const GNU = anyOf(String.raw`
  -[DUIFBx].* -i(nclude|macros|system|quote|dirafter|sysroot|prefix|withprefix|framework|vfsoverlay).* --?std(lib)?=.* -no-?[a-z+-]+
  -(w|ansi|pedantic.*|pthread|pipe|pg|trigraphs|undef|Qunused-arguments) -?-coverage -emit-llvm -target -arch -resource-dir.*
  --(target|sysroot|param|driver-mode|gcc-toolchain|gcc-install-dir|rtlib|system-header-prefix)(=.*)?
  -m(arch|tune|cpu|fpu|fpmath|abi|float-abi|cmodel|asm|tls-dialect|stack-protector-.*|branch-protection|indirect-branch|function-return|.*-min)=.*
  -f(no-)?(sanitize(?!.*-(log|path|file)=).*|visibility|.*-prefix-map|.*-charset|fp-.*|denormal-.*|excess-precision|cf-protection|tls-model)=.*
  -f(ms-compatibility-version|gnuc-version|.*abi.*|openmp|trivial-auto-var-init|zero-call-used-regs|patchable-function-entry|vect-cost-model)=.*
  -f(lto.*|(auto-)?profile(-instr|-sample)?(-use|-generate|-update)?|.*-compilation-dir|module-(map-)?file|prebuilt-module-path)=.*
  -(Wp,|Xpreprocessor)(-[DUI].+|-fopenmp) -(Wa,|Xassembler)(-m[\w=+-]+|-I.+|--(no)?(execstack|compress-debug-sections.*)|--g.+)
  -mllvm-[\w-]+=(\d+|true|false)`);

/** cl's options that write start with /F, or have a long name. */
const CL = anyOf(String.raw`
  /[DUIOGQWwZ].* /F[IUC].* /AI.* /T[CP] /EH.* /(M[DT]|LD)d? /(RTC|v[dm]|fp|fsanitize|fno-sanitize|clr|openmp|await|permissive|sdl).*
  /(std|arch|favor|guard|volatile|constexpr|external|pathmap|(source|execution)-charset):.* /d[12][A-Za-z]+\d*-?
  /(J|X|u|utf-8|validate-charset|bigobj|kernel|JMC|hotpatch|homeparams|Brepro|options:strict|experimental:(?!log)\w+)-?
  /(imsvc|winsys|winsdk|vctools|reference|headerUnit|ifcSearchDir).*`);

/** What follows these goes to another tool, whose options they say nothing about. */
const PASSES_ON = /^-(Xpreprocessor|Xassembler|mllvm)$/;

function isVouchedFor({ flag, value = "" }: Option, driver: Driver): boolean {
  if (PASSES_ON.test(flag)) return GNU.test(flag + value);
  if (flag.startsWith("-")) return GNU.test(flag) || GNU_SWITCH.test(flag);
  return driver === "cl" && CL.test(flag);
}

/** `-Wp,-DA,-MD,a.d` as `-Wp,-DA` and `-Wp,-MD,a.d`, which mean the same. */
export function splitLists(options: readonly Option[]): Option[] {
  return options.flatMap((option) => {
    const [, lead, list = ""] = /^(-W[ap],)(.*)/s.exec(option.flag) ?? [];
    if (!lead) return option;
    return (list.match(/--?M(?:M?D|[FTQ]),[^,]*|[^,]+/g) ?? []).map((item) => ({
      flag: lead + item,
      words: option.words.map((word) => word.replace(option.flag, () => lead + item)),
    }));
  });
}

/** A word that is no option is the value of the one before it, which is then not the switch that it seemed to be. */
export function vouchFor(options: readonly Option[], driver: Driver): { kept: Option[]; unknown: Option[] } {
  const isValue = (option: Option | undefined) => option && !(driver === "cl" ? /^[/-]/ : /^-/).test(option.flag);
  const kept = options.filter((option, at) => isVouchedFor(option, driver) && !isValue(options[at + 1]));
  return { kept, unknown: options.filter((option) => !kept.includes(option)) };
}
