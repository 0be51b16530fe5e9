import path from "node:path";
import { ROOT, readJson } from "../helpers/project.js";

function release(name: string) {
  const at = (...parts) => path.join(ROOT, "test", "released", name, ...parts);
  return { name, at, pinned: readJson(at("interface.json")) };
}

/**
 * Each folder holds files as that release shipped, read or wrote them. They are never edited: users have the same ones.
 * `pinned` has its exports, the flags of each command, and the hash of each case.
 */
export const RELEASES = ["a5fbe56", "5be78ab"].map(release);
export const [FIRST, SECOND] = RELEASES;
