import type { Compiler } from "../model/axes.js";
import { clangCl } from "./clang-cl.js";
import { clang, gcc } from "./control.js";
import type { Family } from "./family.js";
import { mingw } from "./mingw.js";
import { msvc } from "./msvc.js";

export const FAMILIES: Readonly<Record<Compiler, Family>> = { msvc, "clang-cl": clangCl, mingw, gcc, clang };
