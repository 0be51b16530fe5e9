// Questions in the manner of public threads, each with the cases that answer it. A model wrote and labelled them,
// from the ids of the cases alone. Do not add their sentences to a case.

/** The search was tuned on these. */
export const QUESTIONS = {
  "why did my destructor not run":
    "unwinding/fault-to-except unwinding/fault-in-owning-frame unwinding/fault-in-catching-frame unwinding/fault-through-frames unwinding/uncaught-throw-destructors unwinding/unhandled-fault-destructors flags/no-eh-throw startup/exit-skips-locals threads/end-thread-skips-destructors",
  "Can catch(...) catch a segfault in Visual Studio?":
    "faults/null-write faults/null-read faults/null-write-in-callee faults/null-read-in-callee",
  "main.cpp(14): error C2712: Cannot use __try in functions that require object unwinding":
    "mixing/seh-beside-destructor",
  "error C2713: Only one form of exception handling permitted per function": "mixing/both-in-one-function",
  "warning C4530: C++ exception handler used, but unwind semantics are not enabled. Specify /EHsc":
    "flags/no-eh-throw flags/no-eh-fault",
  "warning C4535: calling _set_se_translator() requires /EHa": "handlers/translator",
  "process exits with STATUS_STACK_BUFFER_OVERRUN but there is no buffer anywhere":
    "errors/abort-exit-code faults/fast-fail errors/invalid-parameter cxx/uncaught",
  "Process finished with exit code -1073740791":
    "errors/abort-exit-code faults/fast-fail errors/invalid-parameter errors/gs-buffer-overrun cxx/uncaught",
  "app dies with 0xC00000FD, can I recover and keep going?": "seh/stack-overflow-recovery faults/stack-overflow",
  "exit code -1073741676": "faults/divide-by-zero faults/modulo-by-zero faults/literal-divide-by-zero seh/safe-divide",
  "what does /EHscr do": "flags/ehr",
  "difference between /EHs and /EHsc": "flags/extern-c-throws cxx/throw-through-c-callback flags/ehsc-minus",
  "is it safe to throw from a qsort comparator": "cxx/throw-through-c-callback",
  "mutex stays locked after __except handles a crash":
    "unwinding/fault-to-except unwinding/fault-through-frames unwinding/fault-in-owning-frame",
  "does RAII cleanup work with longjmp on Windows": "unwinding/longjmp-over-object",
  "memory leak when a constructor throws after new": "unwinding/new-constructor-throws unwinding/constructor-throws",
  "How do I convert an SEH exception into a C++ exception?": "handlers/translator",
  "SetUnhandledExceptionFilter handler never gets called for some crashes":
    "handlers/top-filter-misses-noexcept threads/std-thread-top-filter faults/fast-fail errors/invalid-parameter errors/raise-fail-fast errors/gs-buffer-overrun",
  "exceptions thrown in my WndProc silently disappear on 64-bit":
    "callbacks/window-procedure-throw callbacks/window-procedure-fault",
  "can I throw an exception from a DLL and catch it in the exe": "flags/throw-across-dll dlls/catch-unexported-class",
  "LoadLibrary fails with error 1114 when a static object throws": "dlls/global-constructor-throw dlls/dllmain-throw",
  "try/catch in main doesn't catch the exception from my worker thread": "cxx/throw-on-thread threads/std-thread-throw",
  "dividing a double by zero gives inf instead of throwing": "faults/float-divide-masked faults/float-divide-unmasked",
  "catch (std::exception&) doesn't catch access violations even with /EHa": "faults/typed-catch",
  "R6025 pure virtual function call": "errors/pure-virtual-call errors/purecall-handler",
  "strcpy_s kills my program instead of returning an error":
    "errors/invalid-parameter errors/invalid-parameter-handler",
  "set_terminate has no effect in other threads on MSVC": "threads/terminate-handler-per-thread",
  "which runs first, AddVectoredExceptionHandler or __except?": "handlers/vectored-order",
  "Does __finally run if nobody handles the exception?": "seh/finally-when-unhandled",
  "0xE06D7363 shows up in my __except filter": "mixing/except-catches-throw",
  "linking a library built with /EHa into a project that uses /EHsc":
    "flags/linked-with-eha flags/linked-with-ehsc flags/fault-across-dll",
  "does -fnon-call-exceptions work with MinGW": "flags/fnon-call-exceptions",
  "what happens to try and throw in the STL with _HAS_EXCEPTIONS=0": "flags/has-exceptions-0",
  "how to pass an exception from one thread to another with a future":
    "threads/async-throw threads/exception-ptr-twice",
  "throwing from a destructor during stack unwinding": "unwinding/destructor-throws",
  "memory-mapped file on a network share crashes with EXCEPTION_IN_PAGE_ERROR": "faults/in-page-error",
  "release build optimizes away my try/catch around *(int*)0 = 1": "faults/literal-null-write faults/null-write",
  "co_await rethrows but the exception is lost in unhandled_exception":
    "coroutines/throw-in-body coroutines/rethrow-to-resumer coroutines/rethrow-before-suspension",
  "operator new out of memory: bad_alloc or null?": "errors/new-fails",
  "can I put __try inside a catch block":
    "mixing/seh-in-catch mixing/seh-in-catch-by-helper mixing/seh-in-catch-by-lambda",
};

/** Written at the same time, and never used for tuning. */
export const HELD_OUT = {
  "my program crashes before main and the try block doesn't help": "startup/global-constructor-throws",
  "signal(SIGSEGV) handler on Windows, does it work?": "handlers/signal-sigsegv",
  "Unhandled exception 0xC000001D: Illegal Instruction": "faults/illegal-instruction",
  "__debugbreak without a debugger attached closes the app": "faults/debug-break",
  "is a static local initialised again if its ctor threw the first time": "startup/local-static-throws",
  "calling exit() doesn't clean up stack objects": "startup/exit-skips-locals",
  "error: exception handling disabled, use '-fexceptions' to enable": "flags/fno-exceptions",
  "Command line error D8016: '/clr' and '/EHs' options are incompatible": "flags/clr-with-ehs",
  "what is the point of __leave instead of return": "seh/leave seh/abnormal-termination",
  "resume execution after fixing the page protection in the filter":
    "seh/filter-continue-execution handlers/top-filter-continue-execution seh/guard-page",
  "object slicing when catching by value and rethrowing": "cxx/rethrow-after-catch-by-value cxx/catch-by-value-copies",
  "a bare throw; outside of any catch": "cxx/rethrow-nothing",
  "dynamic_cast on a dangling pointer throws __non_rtti_object": "cxx/dynamic-cast-bad-pointer",
  "FreeLibrary while an exception from the plugin is in flight": "dlls/unloaded-while-unwinding",
  "access violation inside a noexcept function with /EHa calls terminate?":
    "unwinding/fault-through-noexcept unwinding/fault-through-noexcept-to-except",
  "INT_MIN / -1 crashes": "faults/int-min-by-minus-one",
  "null function pointer call, can it be caught": "faults/call-through-null",
  "writing to a string literal crashes": "faults/read-only-write",
  "clang-cl executes my __finally block two times": "found/finally-runs-twice",
  "SetTimer callback swallows crashes":
    "callbacks/timer-fault callbacks/timer-throw callbacks/timer-fault-not-suppressed",
};
