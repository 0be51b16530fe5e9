# Each compiler bug, and each way in which Wine differs from Windows, that a case of this catalogue shows.
# `when` names only the architectures on which it was seen. A bug that is still open has no upper version bound.
# A compiler's bug without a `link` is not known to be reported. harness/core/bugs/recognisers/ has the code that finds most of them in a program.

eha-ignored:
  title: /EHa is accepted but has no effect
  link: https://github.com/llvm/llvm-project/issues/62606
  when: { compiler: clang-cl, version: "<17", arch: [x64, x86] }
  workaround: Use clang-cl 17 or later. With 16, put __try and __except or __finally round a call.
  case: unwinding/fault-through-frames
  msvc: run the destructors and the catch(...) block

eha-drops-noexcept:
  title: Under /EHa a throw can leave a noexcept function
  when: { compiler: clang-cl, version: ">=17", arch: [x64, x86], eh: a }
  note: clang leaves out the check altogether, so that faults can pass.
  workaround: Put the function's body in a try block whose catch(...) calls std::terminate.
  case: cxx/noexcept
  msvc: call terminate

eha-drops-cleanup:
  title: Under /EHa an optimised function that has a fault itself may skip its destructors
  when: { compiler: clang-cl, version: ">=17", arch: [x64, x86], eh: a, opt: [O1, O2] }
  note: The optimiser moves a plain read past the end of the object's scope. A volatile read stays inside it.
  workaround: Read through a pointer to volatile.
  case: unwinding/fault-in-owning-frame
  msvc: run the destructor

eha-x86-drops-cleanup:
  title: Under /EHa a function that has a fault itself skips its destructors, even without optimisation
  link: https://github.com/llvm/llvm-project/issues/90946
  when: { compiler: clang-cl, version: ">=17 <20", arch: x86, eh: a, opt: O0 }
  workaround: Use clang-cl 20 or later.
  case: unwinding/fault-in-owning-frame
  msvc: run the destructor

eha-ended-try-catches:
  title: Under /EHa a try block that has ended can still catch
  link: https://github.com/llvm/llvm-project/issues/62723
  when: { compiler: clang-cl, version: ">=17", arch: x64, eh: a }
  note: The function's state table keeps the code after the try block inside it.
  workaround: Move the try block and its handlers into a function that is not inlined.
  case: found/throw-after-try
  msvc: pass the exception to the outer handler

noexcept-checked-late:
  title: A throw out of a noexcept function reaches the top-level filter before terminate
  when: { compiler: clang-cl, arch: [x64, x86], not: { version: ">=17", eh: a } }
  note: clang checks noexcept in clean-up code, which runs only after some handler has been found.
  workaround: Put the function's body in a try block whose catch(...) calls std::terminate.
  case: handlers/top-filter-misses-noexcept
  msvc: call terminate first

asan-moves-catch-parameter:
  title: Under AddressSanitizer a handler's parameter holds garbage
  link: https://github.com/google/sanitizers/issues/749
  when: { compiler: clang-cl, version: "<22", arch: [x64, x86], flags: /fsanitize=address }
  note: The fix is https://github.com/llvm/llvm-project/pull/159618.
  workaround: Use clang-cl 22 or later.
  case: sanitizers/caught-object
  unrecognised: ehmatrix does not read the code that the sanitizer adds.
  msvc: give the handler the object that was thrown

asan-breaks-rethrow:
  title: Under AddressSanitizer an exception that leaves a catch block crashes the program
  link: https://github.com/llvm/llvm-project/issues/215376
  when: { compiler: clang-cl, arch: x64, flags: /fsanitize=address }
  workaround: Compile with -fsanitize-address-use-after-return=never.
  case: sanitizers/rethrow
  unrecognised: ehmatrix does not read the code that the sanitizer adds.
  msvc: pass the exception to the outer handler

longjmp-terminates:
  title: longjmp out of a noexcept function calls terminate
  when: { compiler: clang-cl, arch: x64, not: { version: ">=17", eh: a } }
  note: clang checks noexcept in clean-up code, which longjmp runs too.
  workaround: Remove noexcept from the functions that longjmp leaves.
  case: unwinding/longjmp-from-noexcept
  msvc: make the jump

ehr-rejected:
  title: /EHr is rejected
  when: { compiler: clang-cl, arch: [x64, x86], flags: /EHr }
  workaround: Use /EHs, which keeps the checks round calls of extern "C" functions.
  case: flags/ehr
  msvc: accept it
  diagnostic: "r' in '/EH'"

try-guards-only-calls:
  title: Without /EHa, __try misses a fault in its own function
  link: https://github.com/llvm/llvm-project/issues/117420
  when: { compiler: clang-cl, arch: [x64, x86], eh: [none, s, sc] }
  workaround: Move the guarded code into a function that is not inlined.
  case: seh/except-in-frame
  msvc: run the handler, with any /EH flag

try-beside-destructor-accepted:
  title: __try is accepted in a function that has an object to destroy
  link: https://github.com/llvm/llvm-project/pull/172287
  when: { compiler: clang-cl, version: "<23", arch: [x64, x86], eh: [s, sc, a] }
  workaround: Move the __try into a function of its own.
  case: mixing/seh-beside-destructor
  msvc: refuse it with error C2712, at least without optimisation

break-from-finally-crashes-compiler:
  title: break out of a __finally crashes the compiler
  link: https://github.com/llvm/llvm-project/issues/116925
  when: { compiler: clang-cl, arch: [x64, x86] }
  workaround: Set a flag in the __finally block, and jump after it.
  case: seh/break-from-finally
  msvc: make the jump

goto-from-finally-crashes-compiler:
  title: goto out of a __finally crashes the compiler
  link: https://github.com/llvm/llvm-project/issues/116923
  when: { compiler: clang-cl, arch: [x64, x86] }
  workaround: Set a flag in the __finally block, and jump after it.
  case: seh/goto-from-finally
  msvc: make the jump

return-from-finally-traps:
  title: return out of a __finally is compiled to a trap
  link: https://github.com/llvm/llvm-project/issues/116930
  when: { compiler: clang-cl, arch: [x64, x86] }
  workaround: Set a flag in the __finally block, and jump after it.
  case: seh/return-from-finally
  msvc: return

break-counts-as-normal:
  title: AbnormalTermination is false after a break
  when: { compiler: clang-cl, arch: [x64, x86], not: { version: ">=18", opt: O0 } }
  workaround: Keep a flag of your own, which the last statement of the guarded block sets.
  case: found/abnormal-termination-after-break
  msvc: say abnormal

return-counts-as-normal:
  title: AbnormalTermination is false after a return through two __finally blocks
  when: { compiler: clang-cl, arch: [x64, x86] }
  workaround: Keep a flag of your own, which the last statement of the guarded block sets.
  case: found/abnormal-termination-after-return
  msvc: say abnormal in both blocks

return-beside-local-counts-as-normal:
  title: AbnormalTermination is false after a return, if the function has a local variable
  when: { compiler: clang-cl, arch: [x64, x86], not: { version: ">=18", opt: O0 } }
  note: >-
    It happens when the guarded block always returns. clang then passes a constant 0 to the __finally block if other
    clean-up follows, and in optimised code the end of a variable's life counts as such. Versions 16 and 17 are wrong at O0 too.
  workaround: Keep a flag of your own, which the last statement of the guarded block sets.
  case: found/abnormal-termination-beside-local
  msvc: say abnormal

eha-loses-variable:
  title: Under /EHa a nested catch block reads a variable that was never stored
  when: { compiler: clang-cl, version: ">=17", arch: [x64, x86], eh: a, opt: [O1, O2] }
  note: The catch block reads a stack slot that is written only in another catch block, which did not run.
  workaround: Make the variables that the catch blocks change volatile.
  case: found/variable-lost-in-nested-catch
  msvc: keep the value

finally-runs-twice:
  title: A __finally can run twice when an inner guarded block ends with a call
  link: https://github.com/llvm/llvm-project/issues/54922
  when: { compiler: clang-cl, version: "<22", arch: x64, opt: [O1, O2] }
  note: >-
    The call's return address is also the first byte of the next range in the scope table, so both ranges apply.
    The fix puts a nop after the call.
  workaround: Write to a volatile variable after that call, or use clang-cl 22 or later.
  case: found/finally-runs-twice
  msvc: run it once

catch-compiled-to-trap:
  title: A catch block that sets an argument of the next call is compiled to a trap
  when: { compiler: clang-cl, version: ">=19", arch: [x64, x86], opt: O2 }
  note: The optimiser copies the call into the handler, and does not mark it as the handler's own.
  workaround: Compile with -mllvm -callsite-splitting-duplication-threshold=0.
  case: found/variable-set-in-catch
  msvc: run the catch block and go on

eha-inlined-try-catches:
  title: Under /EHa the try block of an inlined function can catch what its caller throws later
  link: https://github.com/llvm/llvm-project/issues/164169
  when: { compiler: clang-cl, version: ">=17", arch: x64, eh: a, opt: [O1, O2] }
  workaround: Mark the function that has the try block __declspec(noinline).
  case: found/throw-after-inlined-try
  msvc: pass the exception to the outer handler

eha-delete-beside-try-crashes-compiler:
  title: Under /EHa, delete in a function that has a __try can crash the compiler
  link: https://github.com/llvm/llvm-project/issues/109576
  when: { compiler: clang-cl, version: ">=17 <23", arch: [x64, x86], eh: a }
  note: The back end reads outside a table, so small changes to the function decide whether it crashes. googletest has such a function.
  workaround: Move the delete into a function that is not inlined, or use clang-cl 23 or later.
  case: mixing/delete-in-except
  msvc: compile and run it

exception-copied-by-template:
  title: An exception object is copied by a constructor template, and not by its copy constructor
  link: https://github.com/llvm/llvm-project/issues/191462
  when: { compiler: clang-cl, arch: x64 }
  note: Microsoft's throw_with_nested throws such a type, so current_exception can overflow the stack.
  workaround: Throw a class of your own that derives from std::nested_exception and has no such template.
  case: cxx/nested-with-forwarding-constructor

wine-divide-overflow:
  title: Wine reports INT_MIN / -1 as a division by zero
  in: wine
  when: { platform: wine }

wine-catches-breakpoint:
  title: Wine's runtime lets catch(...) take a breakpoint under /EHa
  in: wine
  when: { crt: wine-ucrt, eh: a }

wine-invalid-parameter-raises:
  title: Wine's runtime raises an exception for a bad argument, where Microsoft's fast-fails
  in: wine
  when: { crt: wine-ucrt }

wine-destructor-runs-again:
  title: Wine's runtime runs a destructor again if an exception leaves it during unwinding
  in: wine
  when: { crt: wine-ucrt, driver: cl }

wine-abort-exits-3:
  title: On Wine's runtime, abort exits with 3 and not with 0xC0000409
  in: wine
  when: { crt: wine-ucrt }

wine-purecall-exits:
  title: On Wine's runtime, a pure virtual call exits with 255 and does not abort
  in: wine
  when: { crt: wine-ucrt }

wine-copies-overlap:
  title: After a rethrow, Wine's runtime copies the exception object before it destroys the earlier copy
  in: wine
  when: { crt: wine-ucrt }

wine-rethrows-translation:
  title: Wine's runtime rethrows the translated object and not the original fault
  in: wine
  when: { crt: wine-ucrt }

wine-exception-per-thread:
  title: Wine's runtime keeps the current exception for each thread and not for each fiber
  in: wine
  when: { crt: wine-ucrt }

eha-coroutine-parameter-crashes-compiler:
  title: Under /EHa a coroutine whose parameter has a destructor crashes the optimiser
  when: { compiler: clang-cl, version: ">=17", arch: [x64, x86], eh: a, opt: [O1, O2] }
  note: https://github.com/llvm/llvm-project/pull/149691 is about what seems to be the same bug.
  workaround: Compile that file with /EHsc.
  case: coroutines/parameter-with-destructor
  msvc: compile and run it

atexit-throw-escapes:
  title: A throw from an atexit function can be caught around exit
  when: { compiler: mingw, arch: x64, crt: [ucrt, wine-ucrt] }
  note: The handler in the UCRT's exit knows only Microsoft's exceptions.
  case: startup/atexit-throws
  unrecognised: The cause lies between gcc's exceptions and the C runtime, so nothing in the compiler's output shows it.

thread-local-throw-escapes:
  title: A throw from the initialiser of a global thread_local can be caught
  when: { compiler: [mingw, gcc, clang], arch: [x64, x86], not: { compiler: [gcc, clang], arch: x86 } }
  note: The variable is initialised at its first use, with no check around the initialiser.
  case: startup/thread-local-constructor-throws
  unrecognised: ehmatrix reads only the IR of clang-cl, which does not have this bug.

wine-always-suppresses-timer-faults:
  title: Wine cannot be told to let an exception out of a TimerProc
  in: wine
  when: { platform: wine }

wine-detaches-after-exception:
  title: Wine sends DLL_PROCESS_DETACH to a DllMain that ended with an exception
  in: wine
  when: { platform: wine }

wine-load-error-is-the-fault:
  title: After a fault in DllMain, Wine's LoadLibrary reports the fault's own error instead of 1114
  in: wine
  when: { platform: wine }

wine-exit-passes-throw:
  title: Wine's runtime lets a throw from an atexit function out of exit
  in: wine
  when: { crt: wine-ucrt }
