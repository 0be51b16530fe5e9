import path from "node:path";
import { isFile } from "../../host/files.js";
import type { Blame, BuildRequest, Rejection, Toolchain } from "../family.js";
import { MISSING_HEADER } from "./names.js";

// Off Windows we have less than a Windows user has. A rejection that comes from that is not the compiler's behaviour.

const words = (text: string) => new Set(text.trim().split(/\s+/));

const STANDARD_HEADERS = words(`
  algorithm any array atomic barrier bit bitset cassert ccomplex cctype cerrno cfenv cfloat charconv chrono cinttypes ciso646
  climits clocale cmath codecvt compare complex concepts condition_variable coroutine csetjmp csignal cstdalign cstdarg cstdbool
  cstddef cstdint cstdio cstdlib cstring ctgmath ctime cuchar cwchar cwctype deque exception execution expected filesystem flat_map
  flat_set format forward_list fstream functional future generator initializer_list iomanip ios iosfwd iostream istream iterator
  latch limits list locale map mdspan memory memory_resource mutex new numbers numeric optional ostream print queue random ranges
  ratio regex scoped_allocator semaphore set shared_mutex source_location span spanstream sstream stack stacktrace stdexcept
  stdfloat stop_token streambuf string string_view strstream syncstream system_error thread tuple type_traits typeindex typeinfo
  unordered_map unordered_set utility valarray variant vector version stdatomic.h stdalign.h stdnoreturn.h tgmath.h threads.h`);

const WINDOWS_HEADERS = words(`
  windows.h winbase.h windef.h winnt.h winerror.h winternl.h winuser.h winsock2.h ws2tcpip.h ntstatus.h minwindef.h minwinbase.h
  errhandlingapi.h processthreadsapi.h synchapi.h memoryapi.h handleapi.h debugapi.h fileapi.h heapapi.h libloaderapi.h
  dbghelp.h psapi.h tlhelp32.h werapi.h objbase.h comdef.h atlbase.h strsafe.h sal.h tchar.h excpt.h eh.h ehdata.h setjmpex.h
  intrin.h process.h io.h conio.h direct.h crtdbg.h corecrt.h new.h fpieee.h rtcapi.h vcruntime.h vcruntime_exception.h ppl.h`);

export const quoted = (message: string) => /'([^']+)'/.exec(message)?.[1] ?? message.split(":")[0] ?? "";

export const lacks = (what: string): string => `needs ${what}, which this host lacks`;

export const hasHeader = ({ includeFolders }: Toolchain, header: string): boolean =>
  includeFolders.some((folder) => isFile(path.join(folder, header)));

/** One mistake of the probe's is enough: no host would build it. */
export function together(blames: readonly Blame[]): Blame {
  const errors = blames.flatMap((blame) => ("errors" in blame ? blame.errors : []));
  const gaps = blames.filter((blame) => "gap" in blame);
  return (errors.length === 0 && (gaps.find(({ certain }) => certain) ?? gaps[0])) || { errors };
}

/** For a compiler that has its own headers: a real header that it lacks here, or has only in another letter case. */
export async function blameHeaders({ toolchain }: BuildRequest, { errors }: Rejection): Promise<Blame> {
  const missing = errors.filter(({ id }) => id === MISSING_HEADER && toolchain.platform !== "windows");
  for (const header of missing.map(({ message }) => quoted(message))) {
    const lower = header.toLowerCase();
    if (toolchain.platform === "wine" && hasHeader(toolchain, lower))
      return { gap: `needs <${header}>, which is spelt <${lower}> on this host`, certain: true };
    if (STANDARD_HEADERS.has(header) || WINDOWS_HEADERS.has(lower)) return { gap: lacks(`<${header}>`), certain: true };
  }
  return { errors };
}
