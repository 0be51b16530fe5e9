export { failures, type RunOptions, run } from "./run.js";
export { type WatchOptions, type WatchUpdate, watch } from "./watch.js";
