import type { Query } from "./family.js";

// What the families' install plans share.

export const isPinned = ({ version }: Query): boolean => version !== "latest" && version !== "all";

export const newestOnly = (query: Query): string[] =>
  isPinned(query) ? [`winget installs the newest ${query.compiler}, which may not be ${query.version}.`] : [];
