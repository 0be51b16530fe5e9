import path from "node:path";
import * as z from "zod";
import { isFile, shownPath, slashed } from "../../core/host/files.js";
import { readYaml, validateYaml } from "../../core/host/yaml.js";
import { choice, mapping, nonEmpty } from "../../core/model/fields.js";
import { type AuditFinding, RULE_NAMES } from "./result.js";

// The findings that a team has accepted. An entry names no line, so that it survives edits.

export const ACCEPTED_FILE = "audit-accepted.yaml";

const acceptedSchema = z.array(
  mapping({
    rule: choice("rule", RULE_NAMES),
    file: nonEmpty,
    function: nonEmpty.optional(),
    bug: nonEmpty.optional(),
    reason: nonEmpty,
  }),
);

export interface Accepted {
  file: string;
  entries: z.infer<typeof acceptedSchema>;
}

export function readAccepted(given: string | undefined): Accepted | undefined {
  if (given === undefined && !isFile(ACCEPTED_FILE)) return undefined;
  const file = path.resolve(given ?? ACCEPTED_FILE);
  const yaml = readYaml(file);
  return { file, entries: yaml.data === null ? [] : validateYaml(yaml, acceptedSchema) };
}

/** Letter case is ignored, as on Windows. */
const fullPath = (folder: string, file: string) =>
  slashed(/^[A-Za-z]:[\\/]/.test(file) ? file : path.resolve(folder, slashed(file)))
    .replace(/\/$/, "")
    .toLowerCase();

export function applyAccepted(all: readonly AuditFinding[], { file, entries }: Accepted = { file: "", entries: [] }) {
  const placed = entries.map((entry) => ({ ...entry, place: fullPath(path.dirname(file), entry.file), used: false }));
  const [findings, accepted]: [AuditFinding[], (AuditFinding & { reason: string })[]] = [[], []];
  for (const finding of all) {
    const fitting = placed.filter(
      ({ rule, place, function: name, bug }) =>
        rule === finding.rule &&
        (name === undefined || name === finding.function) &&
        (bug === undefined || bug === finding.bug) &&
        `${fullPath(".", finding.file)}/`.startsWith(`${place}/`),
    );
    for (const entry of fitting) entry.used = true;
    if (fitting[0]) accepted.push({ ...finding, reason: fitting[0].reason });
    else findings.push(finding);
  }
  const notes = placed
    .filter(({ used }) => !used)
    .map(
      (entry) =>
        `In ${shownPath(file)}, the entry for ${entry.rule} in ${entry.file}${entry.function ? `, ${entry.function}` : ""} matches no finding of this audit.`,
    );
  return { findings, accepted, notes };
}
