/*
 * The frame handler behind __try, in place of Wine's. That one hands no code to an __except body, knows only the
 * filter answers -1, 0 and 1, and leaves the object of a C++ throw undestroyed. On Microsoft's DLLs theirs is used.
 */
enum { UNWINDING = 0x2 | 0x4, UNWINDING_TARGET_FRAME = 0x20, ALWAYS_HANDLE = 1 };

/* A __finally has no `target`. For an __except, `handler` is the filter and `target` the body. Innermost come first. */
struct Scope {
  DWORD begin, end, handler, target;
};
struct Scopes {
  DWORD count;
  struct Scope at[];
};

__declspec(dllimport) void __DestructExceptionObject(EXCEPTION_RECORD *, BOOL);

static BOOL covers(const struct Scope *scope, ULONG64 address) { return scope->begin <= address && address < scope->end; }

/* One __try may be split over several entries. */
static BOOL stays_inside(const struct Scopes *scopes, const struct Scope *scope, ULONG64 destination) {
  for (const struct Scope *part = scopes->at; part < scopes->at + scopes->count; part++) {
    if (part->handler == scope->handler && part->target == scope->target && covers(part, destination)) return TRUE;
  }
  return FALSE;
}

EXCEPTION_DISPOSITION __C_specific_handler(EXCEPTION_RECORD *record, void *frame, CONTEXT *context, DISPATCHER_CONTEXT *dispatch) {
  const struct Scopes *scopes = dispatch->HandlerData;
  const ULONG64 base = dispatch->ImageBase, here = dispatch->ControlPc - base, destination = dispatch->TargetIp - base;

  for (DWORD i = dispatch->ScopeIndex; i < scopes->count; i++) {
    const struct Scope *scope = &scopes->at[i];
    if (!covers(scope, here)) continue;
    if (record->ExceptionFlags & UNWINDING) {
      BOOL arrived = destination == scope->target || stays_inside(scopes, scope, destination);
      if ((record->ExceptionFlags & UNWINDING_TARGET_FRAME) && arrived) break;
      if (scope->target) continue;
      dispatch->ScopeIndex = i + 1;
      ((void (*)(BOOLEAN, void *))(base + scope->handler))(TRUE, frame);
    } else if (scope->target) {
      EXCEPTION_POINTERS pointers = {record, context};
      LONG answer = scope->handler == ALWAYS_HANDLE ? 1 : ((LONG(*)(void *, void *))(base + scope->handler))(&pointers, frame);
      if (answer < 0) return ExceptionContinueExecution;
      if (answer == 0) continue;
      if (record->ExceptionCode == 0xE06D7363) __DestructExceptionObject(record, TRUE);
      RtlUnwindEx(frame, (void *)(base + scope->target), record, (void *)(ULONG_PTR)record->ExceptionCode,
                  dispatch->ContextRecord, dispatch->HistoryTable);
    }
  }
  return ExceptionContinueSearch;
}
