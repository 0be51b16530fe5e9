import path from "node:path";
import { InputError } from "../host/errors.js";
import { MEGABYTE } from "../host/files.js";
import { Store } from "../host/store.js";
import { cacheFolder } from "../host/system.js";

const DEFAULT_MEGABYTES = 2048;

export const buildCacheFolder = (): string => path.join(cacheFolder(), "builds");

export const openBuildCache = (maxBytes?: number): Store => new Store(buildCacheFolder(), maxBytes);

export function buildCacheLimit(): number {
  const megabytes = Number(process.env.EHMATRIX_CACHE_MB || DEFAULT_MEGABYTES);
  if (megabytes >= 0) return megabytes * MEGABYTE;
  throw new InputError({
    problem: `EHMATRIX_CACHE_MB is "${process.env.EHMATRIX_CACHE_MB}"`,
    fix: "Set it to a number of megabytes.",
  });
}
