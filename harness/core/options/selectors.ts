import { gather, InputError } from "../host/errors.js";
import { SELECTOR_KEYS, type Selector, type SelectorKey, selectorValues } from "../model/selector.js";
import { suggest } from "../util/text.js";
import { parseWord } from "./parse.js";

/** A comma parts two flags, except in a flag such as -Wl,--gc-sections, whose commas are its own. */
function splitFlags(text: string): string[] {
  const flags: string[] = [];
  for (const piece of text.split(/,(?=[/-]|EH)/)) {
    const continues = /(^|\s|:)-?W[alp](,\S*)?$/.test(flags.at(-1) ?? "") && !/^-W[alp](,|$)/.test(piece);
    flags.push(continues ? `${flags.pop()},${piece}` : piece);
  }
  return flags;
}

function splitValues(key: SelectorKey, text: string): string[] {
  // Git Bash turns /EHa into C:/Program Files/Git/EHa on its way here.
  if (key === "flags") return splitFlags(text.replace(/^[A-Za-z]:\/.*\/(?=[^/]+$)/, "/"));
  // PowerShell turns an unquoted comma into a space.
  return text.split(key === "version" ? "," : /[, ]+/);
}

function parseTerm(option: string, term: string) {
  const refuse = (problem: string, fix?: string) => new InputError({ problem: `${option} ${term}: ${problem}`, fix });
  const [, not, typed, unequal, text] = /^(not[.:])?([^=!]+)(!)?=(.*)$/is.exec(term) ?? [];
  if (typed === undefined || text === undefined)
    throw refuse("expected KEY=VALUE", `For example: ${option} compiler=clang-cl`);
  const key = SELECTOR_KEYS.find((known) => known === typed.toLowerCase());
  if (!key) throw refuse(`unknown key "${typed}"`, suggest(typed, SELECTOR_KEYS));
  const values = splitValues(key, text).map((value) =>
    parseWord<string>(selectorValues[key], `${option} ${term}`, value),
  );
  return { key, values, negated: Boolean(not) !== Boolean(unequal) };
}

/** Reads the `KEY=VALUE`, `KEY!=VALUE` and `not.KEY=VALUE` terms of an option such as `--only`. */
export function parseSelector(option: string, terms: readonly string[] = []): Selector {
  const selector: Selector = {};
  for (const { key, values, negated } of gather(terms.map((term) => () => parseTerm(option, term)))) {
    if (negated) selector.not = [...(selector.not ?? []), { [key]: values }];
    else selector[key] = [...(selector[key] ?? []), ...values];
  }
  return selector;
}
