import type { Compiler } from "../model/families.js";
import { clangCl } from "./clang-cl/clang-cl.js";
import { clangMingw } from "./clang-mingw/clang-mingw.js";
import type { Family } from "./family.js";
import { clang, gcc } from "./gnu/control.js";
import { mingw } from "./gnu/mingw.js";
import { msvc } from "./msvc/msvc.js";

export const FAMILIES: Readonly<Record<Compiler, Family>> = {
  msvc,
  "clang-cl": clangCl,
  mingw,
  "clang-mingw": clangMingw,
  gcc,
  clang,
};
