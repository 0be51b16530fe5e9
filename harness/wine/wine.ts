export interface Wine {
  loader: string;
  server: string;
  version: string;
  /** All that it says of its version, with the distribution's revision. */
  build: string;
  /** x86 programs have a Wine of their own. */
  arch: "x64" | "x86";
}

declare module "../core/toolchains/family.js" {
  interface Toolchain {
    /** Set where a Unix host runs its programs through Wine. */
    wine?: Wine;
    /** It builds for another architecture, and only gives this one its untested columns. */
    ofOtherArch?: boolean;
  }
}
