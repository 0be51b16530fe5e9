export { type BlessedCase, type BlessOptions, type BlessResult, bless } from "./bless.js";
