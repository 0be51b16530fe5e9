/*
 * On x86 a function keeps, just before its registration, the stack pointer with which it goes on after a catch block.
 * clang's catch blocks overwrite that word. Microsoft's runtime puts it back however the block ends, but Wine's only if the
 * block returns. So a function that caught what one of its own catch blocks had thrown would crash.
 * This only keeps the stack right. Finding the catch block, unwinding and destroying stay Wine's.
 */

/* What the compiler writes about the catch blocks of a function. */
struct CatchBlock {
  DWORD matching[3];
  void *code;
};
struct TryBlock {
  int states[3], count;
  struct CatchBlock *catches;
};
struct FunctionInfo {
  DWORD unwinding[3], count;
  struct TryBlock *tries;
  DWORD rest[4];
};

/* What Wine puts into the thread's chain while a catch block runs. `frame` is the function's registration. */
struct WinesCatch {
  struct WinesCatch *next;
  EXCEPTION_DISPOSITION (*handler)(EXCEPTION_RECORD *, struct WinesCatch *, CONTEXT *, void *);
  void **frame;
  struct FunctionInfo *info;
};

/* It starts with a copy of the description, so that Wine's pointer to that can lead us to it. */
struct RunningCatch {
  struct FunctionInfo info;
  struct WinesCatch before;
  void *earlier_stack;
};

enum { STACK_FROM_FRAME = -1, EBP_FROM_FRAME = 3 };

unsigned long __readfsdword(unsigned long);
static struct WinesCatch *newest_in_chain(void) { return (struct WinesCatch *)__readfsdword(0); }
static EXCEPTION_DISPOSITION on_exception_in_catch(EXCEPTION_RECORD *, struct WinesCatch *, CONTEXT *, void *);

/* The search for a handler has come as far as `reached`, so the function's catch blocks before that are about to be left. */
static void put_back_stack(const EXCEPTION_RECORD *record, const void *reached, void **frame) {
  if (record->ExceptionFlags & UNWINDING) return;
  for (struct WinesCatch *one = newest_in_chain(); (const void *)one < reached; one = one->next) {
    if (one->handler == on_exception_in_catch && one->frame == frame)
      frame[STACK_FROM_FRAME] = ((struct RunningCatch *)one->info)->earlier_stack;
  }
}

static EXCEPTION_DISPOSITION on_exception_in_catch(EXCEPTION_RECORD *record, struct WinesCatch *wines, CONTEXT *context, void *dispatch) {
  put_back_stack(record, wines, wines->frame);
  return ((struct RunningCatch *)wines->info)->before.handler(record, wines, context, dispatch);
}

LONG ehmatrix_run_catch(void **ebp, void *block) {
  struct WinesCatch *wines = newest_in_chain();
  struct RunningCatch running;
  if (wines->frame + EBP_FROM_FRAME == ebp) {
    running = (struct RunningCatch){*wines->info, *wines, wines->frame[STACK_FROM_FRAME]};
    wines->info = &running.info;
    wines->handler = on_exception_in_catch;
  }
  return call_in_frame(block, ebp);
}

/* The address of the catch block is on top of the stack. */
static __declspec(naked) void run_catch(void) { __asm__("pushl %ebp; calll _ehmatrix_run_catch; addl $8, %esp; retl"); }

/* push block; push run_catch; ret */
struct __attribute__((packed)) Thunk {
  BYTE push_block;
  void *block;
  BYTE push_runner;
  void *runner;
  BYTE go;
};

struct Redirected {
  struct Redirected *next;
  const struct FunctionInfo *original;
  struct FunctionInfo copy;
};

static void *kept_copy(const void *bytes, SIZE_T size) {
  static HANDLE heap;
  if (!heap) heap = HeapCreate(HEAP_CREATE_ENABLE_EXECUTE, 0, 0);
  return __builtin_memcpy(HeapAlloc(heap, 0, size), bytes, size);
}

/* A copy of the description in which every catch block is entered through run_catch. */
static const struct FunctionInfo *redirected(const struct FunctionInfo *info) {
  static struct Redirected *all;
  static SRWLOCK lock;
  AcquireSRWLockExclusive(&lock);
  struct Redirected *found = all;
  while (found && found->original != info) found = found->next;
  if (!found) {
    found = all = kept_copy(&(struct Redirected){all, info, *info}, sizeof *found);
    struct TryBlock *tries = found->copy.tries = kept_copy(info->tries, info->count * sizeof *tries);
    for (struct TryBlock *block = tries; block < tries + info->count; block++) {
      block->catches = kept_copy(block->catches, block->count * sizeof *block->catches);
      for (struct CatchBlock *one = block->catches; one < block->catches + block->count; one++)
        one->code = kept_copy(&(struct Thunk){0x68, one->code, 0x68, (void *)run_catch, 0xC3}, sizeof(struct Thunk));
    }
  }
  ReleaseSRWLockExclusive(&lock);
  return &found->copy;
}

const struct FunctionInfo *ehmatrix_before_handler(const struct FunctionInfo *info, void *caller, EXCEPTION_RECORD *record, void **frame) {
  if (info->count == 0) return info;
  put_back_stack(record, frame, frame);
  return redirected(info);
}

/* The description comes in eax. Wine's handler has a second name, by which we reach it. */
__declspec(naked) void __CxxFrameHandler3(void) {
  __asm__("pushl %eax; calll _ehmatrix_before_handler; addl $4, %esp\n"
          "jmpl *__imp____CxxFrameHandler");
}
