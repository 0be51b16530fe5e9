/* Stands in front of each handler, to log that it was called and what it answered. The handler itself decides as before. */
enum { UNWINDING = 0x2 | 0x4, TARGET_FRAME = 0x20, MAX_STEPS = 400, STAND_INS = 16 };
#define GCC_CLEANUP 0x21474343 /* how gcc's unwinder gets to a cleanup */
#define EACH_STAND_IN(make) \
  make(0) make(1) make(2) make(3) make(4) make(5) make(6) make(7) make(8) make(9) make(10) make(11) make(12) make(13) make(14) make(15)

static volatile LONG calls, steps_since_raise, stopped;

static ULONG_PTR log_call(const char *kind, const EXCEPTION_RECORD *record, ULONG_PTR value, const void *address) {
  const ULONG_PTR id = (ULONG_PTR)InterlockedIncrement(&calls);
  if (!stopped) log_line(kind, record->ExceptionCode, id, value, address);
  return id;
}

static LONG log_answer(ULONG_PTR id, LONG answer) {
  if (!stopped) log_line("answer", (DWORD)answer, id, 0, NULL);
  return answer;
}

/* Vectored handlers and the top-level filter */

static LONG WINAPI on_exception(EXCEPTION_POINTERS *);
static PVECTORED_EXCEPTION_HANDLER vectored[STAND_INS];
static LPTOP_LEVEL_EXCEPTION_FILTER top_filter;
static void *own_registration;
static void *(WINAPI *really_add_vectored)(ULONG, PVECTORED_EXCEPTION_HANDLER);

static LONG call_vectored(int index, EXCEPTION_POINTERS *exception) {
  const ULONG_PTR id = log_call("vectored", exception->ExceptionRecord, 0, (void *)vectored[index]);
  return log_answer(id, vectored[index](exception));
}

#define DEFINE_VECTORED(n) static LONG WINAPI vectored_##n(EXCEPTION_POINTERS *exception) { return call_vectored(n, exception); }
#define LIST_VECTORED(n) vectored_##n,
EACH_STAND_IN(DEFINE_VECTORED)

static void *WINAPI add_vectored(ULONG first, PVECTORED_EXCEPTION_HANDLER handler) {
  static const PVECTORED_EXCEPTION_HANDLER stand_ins[] = {EACH_STAND_IN(LIST_VECTORED)};
  void *added, *earlier = own_registration;
  int index = 0;
  while (index < STAND_INS && vectored[index] && vectored[index] != handler) index++;
  if (index < STAND_INS) vectored[index] = handler;
  added = really_add_vectored(first, index < STAND_INS ? stand_ins[index] : handler);
  /* Ours stays the first, or it would not see what this one continues. */
  own_registration = really_add_vectored(1, on_exception);
  RemoveVectoredExceptionHandler(earlier);
  return added;
}

static LONG WINAPI call_top_filter(EXCEPTION_POINTERS *exception) {
  const ULONG_PTR id = log_call("top-filter", exception->ExceptionRecord, 0, (void *)top_filter);
  return log_answer(id, top_filter ? top_filter(exception) : EXCEPTION_CONTINUE_SEARCH);
}

static LPTOP_LEVEL_EXCEPTION_FILTER WINAPI set_top_filter(LPTOP_LEVEL_EXCEPTION_FILTER filter) {
  const LPTOP_LEVEL_EXCEPTION_FILTER earlier = top_filter;
  top_filter = filter;
  return earlier;
}

/* Makes the program's own calls of a function of kernel32 go to `stand_in`. */
static void redirect_import(const char *name, void *stand_in) {
  char *program = (char *)GetModuleHandleA(NULL);
  void *const real = (void *)GetProcAddress(GetModuleHandleA("kernel32.dll"), name);
  const IMAGE_IMPORT_DESCRIPTOR *dll = (void *)(program + directory_of(program, IMAGE_DIRECTORY_ENTRY_IMPORT).VirtualAddress);
  void **slot;
  for (; dll->Name; dll++) {
    for (slot = (void **)(program + dll->FirstThunk); *slot; slot++) {
      if (*slot == real) overwrite(slot, &stand_in, sizeof stand_in);
    }
  }
}

static void watch_global_handlers(void) {
  *(FARPROC *)&really_add_vectored = GetProcAddress(GetModuleHandleA("kernel32.dll"), "AddVectoredExceptionHandler");
  own_registration = really_add_vectored(1, on_exception);
  top_filter = SetUnhandledExceptionFilter(call_top_filter);
  redirect_import("AddVectoredExceptionHandler", (void *)add_vectored);
  redirect_import("SetUnhandledExceptionFilter", (void *)set_top_filter);
}

/* The handlers of frames. Only on x64 does a table name them, where we can put our own. */

#ifdef TRACE_X64

typedef int (*FrameHandler)(EXCEPTION_RECORD *, void *, CONTEXT *, DISPATCHER_CONTEXT *);
static struct {
  char *module;
  DWORD real, stand_in;
} frame_handlers[STAND_INS];

static int call_frame_handler(int index, EXCEPTION_RECORD *record, void *frame, CONTEXT *context, DISPATCHER_CONTEXT *dispatch) {
  const FrameHandler real = (FrameHandler)(frame_handlers[index].module + frame_handlers[index].real);
  const DWORD flags = record->ExceptionFlags;
  const char *kind = flags & TARGET_FRAME ? "target" : flags & UNWINDING ? "unwind" : "search";
  const void *place = (void *)dispatch->ControlPc;
  ULONG_PTR id;
  if (!(flags & TARGET_FRAME) && (record->ExceptionCode == GCC_CLEANUP || InterlockedIncrement(&steps_since_raise) > MAX_STEPS)) {
    /* An overflowed stack has thousands of frames. Of those past the limit, only one that continues is logged. */
    const int answer = real(record, frame, context, dispatch);
    return answer == ExceptionContinueExecution ? log_answer(log_call(kind, record, (ULONG_PTR)frame, place), answer) : answer;
  }
  id = log_call(kind, record, (ULONG_PTR)frame, place);
  return log_answer(id, real(record, frame, context, dispatch));
}

#define DEFINE_FRAME_HANDLER(n)                                                                                  \
  static int frame_handler_##n(EXCEPTION_RECORD *record, void *frame, CONTEXT *context, DISPATCHER_CONTEXT *dispatch) { \
    return call_frame_handler(n, record, frame, context, dispatch);                                              \
  }
#define LIST_FRAME_HANDLER(n) frame_handler_##n,
EACH_STAND_IN(DEFINE_FRAME_HANDLER)

/* A table holds offsets of 32 bits from its module, so a DLL reaches our code through a jump that lies close after it. */
static DWORD offset_from(char *module, FrameHandler handler) {
  static const unsigned char jump[] = {0xFF, 0x25, 0, 0, 0, 0};
  ULONG_PTR offset;
  if (module == (char *)GetModuleHandleA(NULL)) return (DWORD)((char *)handler - module);
  for (offset = 0x10000; offset < 0x7FFF0000; offset += 0x10000) {
    char *page = (char *)VirtualAlloc(module + offset, 16, MEM_RESERVE | MEM_COMMIT, PAGE_EXECUTE_READ);
    if (!page) continue;
    overwrite(page, jump, sizeof jump);
    overwrite(page + sizeof jump, &handler, sizeof handler);
    return (DWORD)offset;
  }
  return 0;
}

static DWORD stand_in_for(char *module, DWORD real) {
  static const FrameHandler stand_ins[] = {EACH_STAND_IN(LIST_FRAME_HANDLER)};
  int index;
  for (index = 0; index < STAND_INS; index++) {
    if (!frame_handlers[index].module) {
      frame_handlers[index].module = module;
      frame_handlers[index].real = real;
      frame_handlers[index].stand_in = offset_from(module, stand_ins[index]);
    }
    if (frame_handlers[index].module == module && (frame_handlers[index].real == real || frame_handlers[index].stand_in == real))
      return frame_handlers[index].stand_in;
  }
  return 0;
}

static void watch_frame_handler(char *module, const RUNTIME_FUNCTION *function) {
  enum { HAS_HANDLER = 1 | 2, CHAINED = 4 };
  const unsigned char *info = (unsigned char *)module + function->UnwindData;
  DWORD *after_codes = (DWORD *)(info + 4 + 2 * ((info[2] + 1) & ~1)), stand_in;
  if (function->UnwindData & 1) return;
  if (info[0] >> 3 & CHAINED) watch_frame_handler(module, (RUNTIME_FUNCTION *)after_codes);
  else if (info[0] >> 3 & HAS_HANDLER && (stand_in = stand_in_for(module, *after_codes)) != 0 && stand_in != *after_codes)
    overwrite(after_codes, &stand_in, sizeof stand_in);
}

#endif
