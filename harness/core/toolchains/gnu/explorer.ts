import type { Probe } from "../../model/case.js";
import { explorerFlags } from "../explorer.js";
import type { Target } from "../family.js";
import { isForLinker, type StandardName, unitFlags } from "./gcc-style.js";

export function gccExplorerOptions({ flags, opt }: Target, whole: Probe, standardName: StandardName): string[] {
  return [
    ...explorerFlags(whole, (unit, probe) => unitFlags(unit, { flags, opt, probe }, standardName)),
    ...flags.filter(isForLinker),
  ];
}
