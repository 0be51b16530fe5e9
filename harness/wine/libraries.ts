import type { BuildRequest } from "../core/toolchains/family.js";
import { librariesOf } from "../core/toolchains/linkage.js";
import { splitAtLink } from "../core/toolchains/msvc/cl-style.js";
import { unique } from "../core/util/collections.js";

export const NAMED_LIBRARY = /^(?:[/-]defaultlib:)?(\w[\w.+-]*)\.lib$/i;
/** Our start-up code, libc++ and the libraries below take the place of these. */
const REPLACED = /^(msvcrt|msvcprt|ucrt|vcruntime|oldnames|legacy_stdio_definitions|comsuppw?)$/;

export function librariesOnWine(request: BuildRequest): string[] {
  const named = splitAtLink(request.flags).link.flatMap((word) => NAMED_LIBRARY.exec(word)?.[1]?.toLowerCase() ?? []);
  const asked = [...librariesOf(request), ...named].filter((name) => !REPLACED.test(name));
  return unique(["vcruntime140", "ucrtbase", "kernel32", ...asked, "uuid", "ntdll"]);
}
