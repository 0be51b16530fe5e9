import os from "node:os";
import pLimit from "p-limit";
import { openBuildCache } from "../../core/build/cache.js";
import { buildLibrary } from "../../core/build/library.js";
import { HostError } from "../../core/host/errors.js";
import { isFolder } from "../../core/host/files.js";
import { Scratch } from "../../core/host/scratch.js";
import { probeOf } from "../../core/model/case.js";
import { optionName } from "../../core/options/context.js";
import { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { discover } from "../../core/toolchains/discovery/discover.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import type { Query, Toolchain } from "../../core/toolchains/family.js";
import { allFinished } from "../../core/util/memo.js";
import { listWords } from "../../core/util/text.js";
import { forgetLibcxxFailures, supportsLibcxx } from "../../wine/libcxx.js";
import { downloadLibcxx, LIBCXX_ORIGINS } from "../../wine/libcxx-source.js";
import { findConda, HOW_TO_GET_CONDA } from "../../wine/setup/conda.js";
import { libcxxSourceFolder, microsoftRuntimeFolder, wineX86Folder } from "../../wine/setup/folders.js";
import { installMicrosoftRuntime, RUNTIME_LICENCES, RUNTIME_PACKAGES } from "../../wine/setup/microsoft-runtime.js";
import { installWineX86, WINE_X86_PACKAGES } from "../../wine/setup/x86.js";
import type { SetupContext, SetupState } from "./packages.js";
import "../../wine/index.js";

// The parts of `setup` that go into our own folder, and need no root.

async function userOfLibcxx(queries: readonly Query[], signal: AbortSignal): Promise<Toolchain | undefined> {
  const discoveryCache = new DiscoveryCache(openBuildCache(), signal);
  const found = await allFinished(queries.map((query) => discover(query, discoveryCache)));
  return found.flatMap(({ toolchains }) => toolchains).find(supportsLibcxx);
}

function libraryOf(toolchain: Toolchain) {
  const probe = probeOf({ path: "probe.cpp", text: "#include <vector>" });
  return FAMILIES[toolchain.compiler].recipe({ toolchain, flags: [], opt: "O0", probe }).library;
}

/** For toolchains of one architecture. Undefined if none of them needs libc++. */
export async function setUpLibcxx(queries: readonly Query[], context: SetupContext): Promise<SetupState | undefined> {
  const { signal, onProgress, onNotice } = context;
  const before = await userOfLibcxx(queries, signal);
  if (!before) return undefined;
  if (isFolder(libraryOf(before)?.folder ?? "")) return "present";
  const hasSource = isFolder(libcxxSourceFolder());
  onProgress?.(
    hasSource
      ? "clang-cl's C++ library, libc++, is not built yet."
      : `clang-cl needs a C++ library. The source of libc++ is downloaded from ${LIBCXX_ORIGINS}, into ${libcxxSourceFolder()}.`,
  );
  if (context.dryRun) return "planned";

  const scratch = new Scratch();
  try {
    await downloadLibcxx(signal);
    forgetLibcxxFailures();
    const toolchain = (await userOfLibcxx(queries, signal)) ?? before;
    const library = libraryOf(toolchain);
    const limit = pLimit(os.availableParallelism());
    if (library) await buildLibrary(toolchain, library, { scratch, limit, signal, onNotice: onProgress });
    onProgress?.("Installed libc++.");
    return "installed";
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    onNotice?.(`libc++ could not be installed: ${error.message}.`);
    onNotice?.("Without it, a probe that needs the C++ library is not tested on clang-cl. Everything else still runs.");
    if (!hasSource && !findConda()) onNotice?.(`It can also come from conda-forge. ${HOW_TO_GET_CONDA}`);
    return "missing";
  } finally {
    scratch.close();
  }
}

export async function setUpWineX86(context: SetupContext): Promise<SetupState> {
  const { signal, onProgress, onNotice } = context;
  const folder = wineX86Folder();
  if (isFolder(folder)) return "present";
  onProgress?.(
    `x86 programs need a 32-bit Wine. The system's i386 packages ${listWords(WINE_X86_PACKAGES)} are downloaded (about 110 MB) and unpacked into ${folder} (about 700 MB). They are not installed, so the system and its Wine stay as they are.`,
  );
  if (context.dryRun) return "planned";
  try {
    await installWineX86(signal);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    onNotice?.(`The 32-bit Wine could not be installed: ${error.message}.`);
    return "missing";
  }
  onProgress?.(
    "Installed the 32-bit Wine. To use it, add `arch: x86` or `arch: [x64, x86]` to a toolchain in matrix.yaml.",
  );
  return "installed";
}

export async function setUpRuntime(context: SetupContext): Promise<SetupState> {
  const { signal, onProgress, onNotice } = context;
  const folder = microsoftRuntimeFolder();
  if (isFolder(folder)) return "present";
  onProgress?.(
    `Microsoft's runtime DLLs come from conda-forge's packages ${listWords(RUNTIME_PACKAGES)}, and go into ${folder}.`,
  );
  onProgress?.(
    `They are not open source. By installing them you accept:\n${RUNTIME_LICENCES.map((one) => `  ${one}`).join("\n")}`,
  );
  if (!findConda()) {
    onNotice?.(`That needs micromamba, mamba or conda, and none of them is on PATH. ${HOW_TO_GET_CONDA}`);
    return "missing";
  }
  if (context.dryRun) return "planned";
  // Being root is no agreement to a licence.
  if (!context.yes && !(await context.confirm?.())) {
    onNotice?.(
      `Microsoft's runtime was not installed. To accept the licences without a question, add ${optionName(context, "yes")}.`,
    );
    return "missing";
  }
  await installMicrosoftRuntime(signal);
  onProgress?.("Installed Microsoft's runtime. To run on it, add `runtime: microsoft` to a toolchain in matrix.yaml.");
  return "installed";
}
