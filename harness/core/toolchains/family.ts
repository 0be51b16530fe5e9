import type { Scratch } from "../host/scratch.js";
import type { Arch, Crt, Opt, Platform, Stdlib } from "../model/axes.js";
import type { Probe } from "../model/case.js";
import type { Compiler } from "../model/families.js";
import type { Diagnostic } from "../model/observation.js";
import type { Language } from "../model/standards.js";
import type { DiscoveryCache } from "./discovery/cache.js";
import type { Recipe, Step, SupportUnit } from "./recipe.js";

/** One installed compiler, for one architecture, with all that it takes to drive it. */
export interface Toolchain {
  compiler: Compiler;
  version: string;
  arch: Arch;
  platform: Platform;
  crt: Crt;
  host: string;
  /** Left out where there is no whole C++ library. */
  stdlib?: Stdlib;
  /** Why there is none, and how to get one. */
  noStdlib?: string;
  toolset?: string;
  sdk?: string;
  /** The Windows code page of what its tools print, where that is not UTF-8. */
  codePage?: string;
  /** What the placeholders in its commands stand for on this machine. */
  paths: Record<string, string> & { compiler: string };
  /** The whole environment of its commands, with placeholders. */
  env: Record<string, string>;
  /** What the compiler says of itself, and its files. A change in either makes it another compiler to the cache. */
  banner: string;
  parts: string[];
  /** Its program is a script or a shim, which may come to stand for another compiler without changing. */
  wrapped?: boolean;
  includeFolders: string[];
  libraryFolders: string[];
  /** Where its programs find their DLLs. */
  runPath: string[];
  /** Set where a compatibility layer runs its programs. Toolchains with the same value share one instance of it. */
  layer?: string;
  /** More start-up code that its programs need on this host. */
  startUp?: SupportUnit[];
  /** The DLLs of a matrix entry's `runtime`, to be put beside each program. */
  runtime?: { version: string; arch: Arch; dlls: string[] };
  /** The runtime DLLs of its MSVC toolset. Windows looks in System32 before PATH, so they too go beside each program. */
  redistributable?: string[];
  /** Why this host cannot run its programs. */
  unsupported?: string;
  /** Why its canary is likely to fail, and what to do about that. */
  doubt?: { cause: string; cure: string };
}

/** Where and on what a toolchain's programs run. */
export type Setting = Pick<Toolchain, "platform" | "host" | "crt" | "arch" | "unsupported" | "startUp">;

/** A compiler that was seen. Making it ready can take seconds, so that waits until it is wanted. */
export interface Candidate {
  version: string;
  toolset?: string;
  /** Where one version comes in builds for several C runtimes. */
  crt?: string;
  path: string;
  /** `latest` takes it even if another is newer. */
  preferred?: boolean;
  /** Throws a HostError that says why it is not usable. */
  prepare(): Promise<Toolchain>;
}

export interface Unusable {
  path: string;
  why: string;
}

export interface SearchResult {
  /** Of two with one version, the first is preferred. */
  candidates: Candidate[];
  unusable: Unusable[];
}

export interface Wanted {
  arch: Arch;
  /** Look at this compiler alone. */
  path?: string;
}

export interface BuildRequest {
  toolchain: Toolchain;
  flags: readonly string[];
  opt: Opt;
  probe: Probe;
  /** Known once the probe's sources have compiled. It changes only the steps that follow them. */
  linkage?: Linkage | undefined;
}

export const ENTRY_POINTS = ["main", "wmain", "WinMain", "wWinMain"] as const;

/** What the objects of a Windows program ask of its link. */
export interface Linkage {
  entry: (typeof ENTRY_POINTS)[number];
  /** In lower case, without .lib. */
  libraries: string[];
}

export interface Family {
  /** Why it cannot exist on this machine at all. */
  impossible?: string;
  find(wanted: Wanted, discoveryCache: DiscoveryCache): Promise<SearchResult>;

  /** The one spelling of a flag that has several. `map` gives it the flags round it. */
  spell(flag: string, at?: number, all?: readonly string[]): string;
  /** The C++ library that the flags choose in place of the toolchain's. */
  stdlibOf?(flags: readonly string[]): Stdlib | undefined;
  /** The optimisation level that the flags set by themselves. */
  optOf(flags: readonly string[]): Opt | undefined;
  /** Whether the flag would hide the compiler's word that it ignores another. */
  silences(flag: string): boolean;
  /** Why this host cannot build what another could. */
  hostLimit?(request: BuildRequest): string | undefined;
  /** Why the compiler or the flags cannot be combined with the probe, on any host. */
  cannotBuild(request: BuildRequest): string | undefined;

  recipe(request: BuildRequest): Recipe;
  read(step: Step, output: ToolOutput): Reading;
  /** Tells the probe's mistakes from what only this host lacks. Left out, every error is the probe's. */
  blame?(request: BuildRequest, rejection: Rejection, inquiry: Inquiry): Promise<Blame>;
  install: Installation;
  explorer: Explorer;
}

export interface Rejection {
  step: Step;
  errors: readonly Diagnostic[];
  /** All that the tool printed, with its notes. */
  text: string;
  /** The compiles of the probe's own sources. */
  compiles: readonly Step[];
}

export type Blame =
  /** Those of the errors that another host would give too. */
  | { errors: readonly Diagnostic[] }
  /** Why the cell is untested. If that is not `certain`, the probe may be at fault after all. */
  | { gap: string; certain: boolean };

/** The means to ask a compiler more than a build does. */
export interface Inquiry {
  /** Undefined if the tool crashed or ran out of time. */
  run(toolchain: Toolchain, step: Step): Promise<{ text: string; file: Buffer | undefined } | undefined>;
  discoveryCache: DiscoveryCache;
  scratch: Scratch;
}

export interface Query {
  compiler: Compiler;
  /** `latest`, `all`, a version or a range. */
  version: string;
  arch: Arch;
  path?: string;
}

export interface WingetPackage {
  id: string;
  options?: string[];
  /** Parts of Visual Studio. Those of several toolchains are installed by one command. */
  components?: string[];
}

/** A compiler from conda-forge, which goes into a folder of our own. */
export interface CondaInstall {
  packages: string[];
  folder: string;
  install(signal: AbortSignal): Promise<void>;
}

/** How a family is installed. */
export interface Installation {
  /** With `numbered`, there is one set of packages for each major version, and `suffix` is such as "-19". */
  apt?: { numbered?: string; packages(suffix: string, arch: Arch): string[] };
  /** For a version that the system's packages lack. It still needs the rest of `apt` from them. */
  conda?(query: Query): CondaInstall | undefined;
  /** `notes` say what cannot be installed, or why there is more than was asked for. */
  winget?(query: Query, discoveryCache: DiscoveryCache): Promise<{ packages: WingetPackage[]; notes: string[] }>;
}

/** A variant that need not exist on this machine. */
export interface Target {
  compiler: Compiler;
  version: string;
  arch: string;
  flags: readonly string[];
  opt: Opt;
  /** The link that ran here, if one did. */
  link?: readonly string[] | undefined;
}

export interface ExplorerRelease {
  version: string;
  /** The site's C++ library refuses a compiler this old. */
  lacksCxxLibrary?: boolean;
  id(language: Language, arch: string): string;
}

/** A family on Compiler Explorer, from its etc/config/*.properties of late 2026. */
export interface Explorer {
  /** The oldest first. */
  releases: ExplorerRelease[];
  /** The architectures that it builds for, and those whose programs it also runs. */
  builds: readonly string[];
  runs: readonly string[];
  options(target: Target, probe: Probe): string[];
}

export interface ToolOutput {
  code: number;
  /** Both streams. */
  text: string;
}

export type Reading =
  | { kind: "accepted" | "rejected"; diagnostics: Diagnostic[] }
  | { kind: "crashed" }
  /** `held`: it could not open a file, which a virus scanner may soon let go of. */
  | { kind: "host-error"; cause: string; held?: boolean };
