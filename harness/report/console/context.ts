import type { Context } from "../../core/options/context.js";
import { tell } from "./output.js";

const flagOf = (option: string) => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** What a command adds to its flags to make the options of an operation. */
export const commandContext = (signal: AbortSignal): Context => ({ signal, onNotice: tell, spellOption: flagOf });
