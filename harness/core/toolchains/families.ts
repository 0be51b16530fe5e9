import type { Compiler } from "../model/families.js";
import { clangCl } from "./clang-cl/clang-cl.js";
import { clangMingw } from "./clang-mingw/clang-mingw.js";
import type { Family } from "./family.js";
import { clang, gcc } from "./gnu/control.js";
import { mingw } from "./gnu/mingw.js";
import { msvc } from "./msvc/msvc.js";

/** As they are on their own systems. A compatibility layer replaces those that it brings to another. */
export const FAMILIES: Record<Compiler, Family> = {
  msvc,
  "clang-cl": clangCl,
  mingw,
  "clang-mingw": clangMingw,
  gcc,
  clang,
};
