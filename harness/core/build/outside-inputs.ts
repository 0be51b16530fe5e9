import fs from "node:fs";
import path from "node:path";
import { directivesOf, hasIncludeOperands } from "../cases/directives.js";
import { fill, type Step } from "../toolchains/recipe.js";

// How a command or a source can lead a tool to files that no list of ours holds.

/** Folders that a linker searches, and the files that it takes whole. */
const SEARCHED_OR_LINKED = /^(?:-[LB]|--library-path=|[/-](?:libpath|defaultlib|wholearchive):)?(?:[A-Za-z]:)?[\\/]/i;
/** These name a file that names more files, which may lie anywhere. */
const INDIRECT = /^(?:@|-(?:T(?!text|data|bss)|dT)|--?(?:script|default-script|specs|config|plugin|filelist|sysroot))/;
const CL_OPTION = /^\/[^\\/]*$/;
/** What `#pragma comment` leaves in an object for the linker. */
const DIRECTIVE_WITH_PATH = /[/-](?:defaultlib|libpath|wholearchive):(?:"[^"\0]{0,400}?|[^\s"\0]{0,400}?)[\\/]/i;
/** A thin archive holds only the paths of its members, and so does a linker script that goes by a library's name. */
const NAMES_OTHER_FILES = /^(?:!<thin>\n|(?!!<arch>\n)[\t\r\n -~]{8})/;

const UNREPEATABLE = /__(?:DATE|TIME|TIMESTAMP)__|\.incbin\b/;

/** The words of a command as the tool behind the driver gets them: `-Wl,a,b` is `a` and `b`. */
export const passedOnWords = (argument: string): string[] =>
  /^(?:\/clang:)?-W[lpa],/.test(argument) ? argument.split(",").slice(1) : [argument.replace(/^\/clang:/, "")];

/** The words that come from the user's flags and case. Paths of ours are placeholders. */
export const usersWords = ({ argv }: Step): string[] =>
  argv
    .filter((argument) => !/\{\w+\}/.test(argument.replaceAll("{{", "")))
    .flatMap((argument) => passedOnWords(fill(argument, {})));

/** What a word may name by an absolute path, alone or after an option of any spelling: -I/x, /libpath:C:\x, -idirafter/x. */
export function pathsIn(word: string): string[] {
  const starts = [/[A-Za-z]:[\\/]./, /[\\/]./, /(?<=^\/[^\\/]+)[\\/]./].map((start) => word.search(start));
  return starts.filter((at) => at >= 0).map((at) => word.slice(at));
}

export const readsResponseFile = (step: Step): boolean =>
  usersWords(step).some((word) => /^(@|--?(config|specs))/.test(word));

function namesOtherFiles(file: string): boolean {
  const head = Buffer.alloc(8);
  try {
    const descriptor = fs.openSync(file, "r");
    try {
      fs.readSync(descriptor, head);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return false;
  }
  return NAMES_OTHER_FILES.test(head.toString("latin1"));
}

/** Whether a link can read only `libraries` and those of its toolchain. No linker lists what it read in a way that all share. */
export function isLinkUnderstood(step: Step, inputs: readonly Buffer[], libraries: readonly string[]): boolean {
  const isPlain = (word: string) => !/[\\/]/.test(word) || CL_OPTION.test(word) || SEARCHED_OR_LINKED.test(word);
  const isDirective = (word: string) =>
    /^\/\w+:/.test(word) && !CL_OPTION.test(word) && !/^\/(libpath|defaultlib|wholearchive):/i.test(word);
  return (
    usersWords(step).every((word) => isPlain(word) && !INDIRECT.test(word) && !isDirective(word)) &&
    !inputs.some(
      (bytes, index) => /\.o(bj)?$/.test(step.reads[index] ?? "") && DIRECTIVE_WITH_PATH.test(bytes.toString("latin1")),
    ) &&
    !libraries.some(namesOtherFiles)
  );
}

export interface Queries {
  /** It reads the clock, or asks for a file whose name we cannot tell. */
  unrepeatable: boolean;
  /** The names that `__has_include` asks for. A header that was not there is in no list of what was read. */
  names: string[];
}

export function queriesIn(text: string): Queries {
  const operands = text.includes("__has_") ? directivesOf(text).flatMap(hasIncludeOperands) : [];
  return {
    unrepeatable: UNREPEATABLE.test(text) || operands.some((operand) => !/^["<]/.test(operand)),
    names: operands.map((operand) => path.normalize(operand.slice(1, -1).replaceAll("\\", "/"))),
  };
}
