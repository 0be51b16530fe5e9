import type { Blame, BuildRequest, Rejection } from "../family.js";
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

export const missingHeaders = ({ errors }: Rejection): string[] =>
  errors.filter(({ id }) => id === MISSING_HEADER).map(({ message }) => quoted(message));

/** For a compiler that has its own headers: a real header that it lacks here. */
export async function blameHeaders({ toolchain }: BuildRequest, rejection: Rejection): Promise<Blame> {
  const isReal = (header: string) => STANDARD_HEADERS.has(header) || WINDOWS_HEADERS.has(header.toLowerCase());
  const header = toolchain.platform !== "windows" && missingHeaders(rejection).find(isReal);
  return header ? { gap: lacks(`<${header}>`), certain: true } : { errors: rejection.errors };
}
