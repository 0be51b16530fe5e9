/*
 * The frame handler behind __try on x86, in place of Wine's. That one knows only the filter answers -1, 0 and 1,
 * and leaves the object of a C++ throw undestroyed. The unwinding itself stays the runtime's.
 */
enum { UNWINDING = 0x2 | 0x4, OUTSIDE_EVERY_TRY = -1 };

/* A __finally has no filter. */
struct Scope {
  int outer;
  void *filter, *body;
};

/* What a function with a __try links into its thread's chain. Filters and bodies expect ebp to point just past it. */
struct Registration {
  struct Registration *next;
  void *handler;
  const struct Scope *scopes;
  int level;
};

__declspec(dllimport) void __DestructExceptionObject(EXCEPTION_RECORD *, BOOL);
__declspec(dllimport) void _global_unwind2(struct Registration *);
__declspec(dllimport) void _local_unwind2(struct Registration *, int);

/* Such code need not keep any register. */
static __declspec(naked) LONG call_in_frame(void *code, void *frame) {
  __asm__("pushl %ebp; pushl %ebx; pushl %esi; pushl %edi\n"
          "movl 24(%esp), %ebp\n"
          "calll *20(%esp)\n"
          "popl %edi; popl %esi; popl %ebx; popl %ebp\n"
          "retl");
}

EXCEPTION_DISPOSITION _except_handler3(EXCEPTION_RECORD *record, struct Registration *frame, CONTEXT *context, void *dispatch) {
  if (record->ExceptionFlags & UNWINDING) {
    _local_unwind2(frame, OUTSIDE_EVERY_TRY);
    return ExceptionContinueSearch;
  }
  /* GetExceptionInformation reads the word before the registration. */
  EXCEPTION_POINTERS pointers = {record, context};
  ((EXCEPTION_POINTERS **)frame)[-1] = &pointers;

  for (int level = frame->level; level != OUTSIDE_EVERY_TRY; level = frame->scopes[level].outer) {
    const struct Scope *scope = &frame->scopes[level];
    LONG answer = scope->filter ? call_in_frame(scope->filter, frame + 1) : 0;
    if (answer < 0) return ExceptionContinueExecution;
    if (answer == 0) continue;
    if (record->ExceptionCode == 0xE06D7363) __DestructExceptionObject(record, TRUE);
    _global_unwind2(frame);
    _local_unwind2(frame, level);
    frame->level = scope->outer;
    call_in_frame(scope->body, frame + 1); /* It takes over the stack, and does not return. */
  }
  return ExceptionContinueSearch;
}
