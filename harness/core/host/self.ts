import { createRequire } from "node:module";

export function ehmatrixVersion(): string {
  return (createRequire(import.meta.url)("ehmatrix/package.json") as { version: string }).version;
}
