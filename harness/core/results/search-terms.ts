// Turns the text of a case, and a question, into the terms that the search compares.
import { stemmer } from "stemmer";
import { formatStatus, parseCode, STATUSES, statusBySymbol } from "../model/status.js";
import { unique } from "../util/collections.js";

const FILLERS = new Set(
  `a about after all am an and any anywhere are as at be been between but by can cannot could did didn difference do does doesn doing don even for from get
  gets give gives had happen happens has have how i if in instead into is isn it its me my no not of on one or out s should
  so some still studio t than that the their then there this to too up use used uses using visual vs was we what when where which while
  who why will with won work works would you your`.split(/\s+/),
);

/** What people write, and what the cases call it. Each phrase on the right is one way to say it. */
const OTHER_WORDS: [theirs: string, ours: string][] = [
  ["segfault segv segmentation sigsegv av", "access violation, null write, null read"],
  ["nullptr dereference", "null"],
  ["seh structured hardware asynchronous", "fault, __except"],
  ["crash", "fault"],
  ["leak raii mutex lock unlock lock_guard unique_ptr cleanup", "destructor skipped"],
  ["skip", "leaked"],
  ["raii cleanup dtor destroy", "destructor"],
  ["ctor", "constructor"],
  ["thrown threw exception", "throw"],
  ["exe application app", "program"],
  ["worker background", "another thread"],
  ["caught", "catch"],
  ["unhandled uncaught nobody", "uncaught, unhandled, nothing handles"],
  ["terminate kill die", "abort, terminate"],
  ["divide", "division"],
  ["division", "divide"],
  ["double float", "floating point"],
  ["convert", "translator"],
  ["library plugin", "dll"],
  ["static", "global"],
  ["ellipsis", "catch(...)"],
];

/** A word, `catch(...)` or a negative status. A flag needs no more, since no word is spelt like EHsc. */
const WORD = /catch\s*\(\s*\.\.\.\s*\)|-\d{9,10}\b|[\p{L}\p{N}_]*[\p{L}\p{N}]_*/giu;

/** Every spelling of a status is one term. */
function statusTerm(word: string): string | undefined {
  const isCode = /^(-?\d{9,10}|(0x)?[48ce][\da-f]{7})$/i.test(word);
  const code = isCode ? parseCode(word) : /^(status|exception)_/i.test(word) ? statusBySymbol(word)?.code : undefined;
  return code === undefined ? undefined : formatStatus(code);
}

function termOf(word: string): string {
  if (word.includes("(")) return "catch(...)";
  return statusTerm(word) ?? (/^\p{L}+$/u.test(word) ? stemmer(word) : word.toLowerCase());
}

/** The words in an identifier, so that "translator" finds `_set_se_translator`. */
function partsOf(word: string): string[] {
  const parts = word.split(/[^\p{L}\p{N}]+|(?<=[a-z])(?=[A-Z])/u).filter(Boolean);
  return parts[0] === word || statusTerm(word) ? [] : parts.filter((part) => !FILLERS.has(part.toLowerCase()));
}

const wordsIn = (text: string): string[] => text.match(WORD) ?? [];

export const termsOf = (text: string): string[] =>
  unique(unique(wordsIn(text)).flatMap((word) => [word, ...partsOf(word)].map(termOf)));

const phraseTerms = (phrase: string) => wordsIn(phrase).map(termOf);

/** One word of a question. A case has it if it has the term, or all the terms of one of the other phrases. */
export interface Sought {
  term: string;
  weight: number;
  others: string[][];
}

/** The place at the start of a pasted diagnostic, such as `main.cpp(14)`. */
const PLACE = /\S+\.(c|cc|cpp|cxx|h|hpp)[(:]\d\S*/gi;

/** A status or the number of a diagnostic says more than the words that are pasted with it. */
const CODE = /^(0x\w{8}|[a-z]{1,3}\d{4})$/;

const NOT_RUN = /(\bnot|n['’]t|\bnever)( be| being| gets?| getting)? (runs?|running|called|invoked|executed)\b/gi;

export function soughtIn(question: string): Sought[] {
  const words = wordsIn(question.replace(PLACE, "").replace(NOT_RUN, " skipped"));
  const telling = words.filter((word) => !FILLERS.has(word.toLowerCase()));
  const byTerm = new Map((telling.length > 0 ? telling : words).map((word) => [termOf(word), word]));
  return [...byTerm].map(([term, word]) => {
    const listed = OTHER_WORDS.flatMap(([theirs, ours]) => (phraseTerms(theirs).includes(term) ? ours.split(",") : []));
    const status = STATUSES.find(({ code }) => formatStatus(code) === term);
    const phrases = [...listed, status?.name ?? "", partsOf(word).join(" ")];
    return {
      term,
      weight: CODE.test(term) ? 3 : 1,
      others: phrases.map(phraseTerms).filter(({ length }) => length > 0),
    };
  });
}
