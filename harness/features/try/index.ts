export { type TryOptions, type TryResult, tryProbe } from "./try.js";
