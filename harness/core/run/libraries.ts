import path from "node:path";
import { namesIn } from "../host/files.js";

export const SHARED_LIBRARY = /\.(dll|so(\.[\d.]+)?)$/i;
/** The loader, and the libraries that take part in exceptions. */
export const RUNTIME_LIBRARY =
  /^(ntdll|kernel|wow64|apiset|ucrtbase|vcruntime|msvc|concrt|vcomp|ld-|lib(c\.|m\.|c\+\+|stdc|gcc|unwind|pthread|winpthread))/i;

export const filesIn = (folder: string, pattern: RegExp) =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => path.join(folder, name));

export const allLibrariesIn = (folder: string) => filesIn(folder, SHARED_LIBRARY);

/** A system folder has thousands of libraries. An installer replaces one by renaming, which the folder's own stamp shows. */
export const systemLibrariesIn = (folder: string) => [
  folder,
  ...filesIn(folder, RUNTIME_LIBRARY).filter((file) => !/\.(a|o|lib)$/.test(file)),
];
