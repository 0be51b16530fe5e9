export const DRIVERS = ["cl", "gnu"] as const;
export const ARCHES = ["x64", "x86", "arm64"] as const;
export const OPTS = ["O0", "O1", "O2"] as const;
/** `unknown` is for flags whose sum the compiler's maker does not document, such as cl's `/EHa /EHs`. */
export const EH_MODELS = ["none", "s", "sc", "a", "sync", "non-call", "unknown"] as const;
export const PLATFORMS = ["windows", "wine", "linux", "macos"] as const;
export const CRTS = ["ucrt", "msvcrt", "wine-ucrt", "wine-msvcrt", "libc"] as const;
export const STDLIBS = ["microsoft", "libc++", "libstdc++"] as const;

export type Driver = (typeof DRIVERS)[number];
export type Arch = (typeof ARCHES)[number];
export type Opt = (typeof OPTS)[number];
export type EhModel = (typeof EH_MODELS)[number];
export type Platform = (typeof PLATFORMS)[number];
export type Crt = (typeof CRTS)[number];
export type Stdlib = (typeof STDLIBS)[number];

export const isWinesCrt = (crt: string): boolean => crt.startsWith("wine-");
