import path from "node:path";
import { isFile } from "../core/host/files.js";
import type { Probe, Source } from "../core/model/case.js";
import { languageOf } from "../core/model/standards.js";
import type { BuildRequest } from "../core/toolchains/family.js";
import { forcedLanguage } from "../core/toolchains/msvc/cl-style.js";
import { STAGED_SUPPORT } from "../core/toolchains/recipe.js";
import { unique } from "../core/util/collections.js";

// What a build must know of a probe before any compiler has read it. No #if is evaluated.

type Request = Pick<BuildRequest, "probe" | "flags">;

/** Every variant asks the same questions of a probe. */
function onceForEach<Answer>(ask: (probe: Probe) => Answer): (probe: Probe) => Answer {
  const answers = new WeakMap<Probe, Answer>();
  return (probe) => (answers.has(probe) ? answers : answers.set(probe, ask(probe))).get(probe) as Answer;
}

/** All of the probe's text, without its comments. */
const codeOf = onceForEach((probe) =>
  [probe.main, ...probe.files, ...probe.headers]
    .map(({ text }) => text.replace(/("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])')|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, "$1"))
    .join("\n"),
);

const mentions = (probe: Probe, pattern: RegExp): boolean => pattern.test(codeOf(probe));

/** The headers that the probe names and does not bring with it. */
export const outsideHeaders = onceForEach((probe): readonly string[] => {
  const named = codeOf(probe).matchAll(/(?:#[ \t]*include|__has_include[ \t]*\()[ \t]*["<]([^">\n]+)[">]/g);
  const isOwn = (name: string) =>
    probe.headers.some((own) => `/${own.path}`.endsWith(`/${name.replace(/^(\.+\/)+/, "")}`));
  return unique([...named].map(([, name = ""]) => name)).filter((name) => !isOwn(name));
});

/** Whether the probe may include a header of the C++ library. Where it reaches headers that we have not read, it may. */
export function mayUseCxxLibrary({ probe, flags }: Request): boolean {
  const forced = forcedLanguage({ probe, flags });
  return (
    [probe.main, ...probe.files].some((source) => (forced ?? languageOf(source.path)) === "c++") &&
    (outsideHeaders(probe).some((name) => !name.includes(".") || path.isAbsolute(name)) ||
      mentions(probe, /#[ \t]*include[ \t]*[A-Za-z_\\]/) ||
      probe.include.some((folder) => path.isAbsolute(folder)) ||
      flags.some((flag) => /^(@|[/-](I|FI|imsvc|external:I|isystem|include|clang:-[Ii]))/.test(flag)))
  );
}

/** Windows finds <DbgHelp.h> in any letter case. Under Wine each such spelling gets a header that leads to the real one. */
export function casedHeaders({ probe, toolchain }: BuildRequest): Source[] {
  const has = (name: string) => toolchain.includeFolders.some((folder) => isFile(path.join(folder, name)));
  return outsideHeaders(probe)
    .filter(
      (name) => /^\w[\w/]*\.\w+$/.test(name) && name !== name.toLowerCase() && !has(name) && has(name.toLowerCase()),
    )
    .map((name) => ({
      path: `${STAGED_SUPPORT}/${name}`,
      text: `#pragma GCC system_header\n#include_next <${name.toLowerCase()}>\n`,
    }));
}
