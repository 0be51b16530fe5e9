import { shownPath } from "../core/host/files.js";
import { visible } from "../core/util/text.js";

export function runHint(folder: string): string {
  const shown = visible(shownPath(folder));
  return `Run them with: ehmatrix run --cases ${/^[\w./:-]+$/.test(shown) ? shown : `"${shown}"`}`;
}
