export { type AuditOptions, audit, reportAudit } from "./audit.js";
export type { AuditedBinary, AuditedFile, AuditFinding, AuditResult, AuditSite } from "./result.js";
