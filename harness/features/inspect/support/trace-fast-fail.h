/*
 * A fast fail, `int 29h`, ends the process without calling any handler. To see where, each one gets a breakpoint, which
 * is taken out again when it is reached. This is only done for a program that is known to end by a fast fail.
 */
enum { MAX_BREAKPOINTS = 512 };
static unsigned char *breakpoints[MAX_BREAKPOINTS];
static int breakpoint_count;

/* The same two bytes may be part of other instructions. A real one follows a write to ecx, which holds the reason. */
static BOOL is_fast_fail(const unsigned char *at) {
  if (at[0] != 0xCD || at[1] != 0x29) return FALSE;
  return (at[-5] == 0xB9 && !at[-2] && !at[-1]) || (at[-3] == 0x6A && at[-1] == 0x59) ||   /* a constant */
         ((at[-3] == 0x8B || at[-3] == 0x8D) && (at[-2] & 0xF8) == 0x48) ||                /* [reg+n] */
         (at[-4] == 0x8B && at[-3] == 0x4C) || (at[-6] == 0x8B && at[-5] == 0x0D) ||       /* [rsp+n], a global */
         ((at[-2] == 0x89 || at[-2] == 0x31) && (at[-1] & 0xC7) == 0xC1) ||                /* a register */
         ((at[-2] == 0x8B || at[-2] == 0x33) && (at[-1] & 0xF8) == 0xC8) || (at[2] == 0x0F && at[3] == 0x0B); /* or ud2 follows */
}

static void break_at_fast_fails(char *module) {
  const IMAGE_SECTION_HEADER *section;
  int left;
  if (!module) return;
  section = IMAGE_FIRST_SECTION(headers_of(module));
  for (left = headers_of(module)->FileHeader.NumberOfSections; left > 0; left--, section++) {
    unsigned char *start = (unsigned char *)module + section->VirtualAddress;
    DWORD at;
    if (!(section->Characteristics & IMAGE_SCN_MEM_EXECUTE)) continue;
    for (at = 0; at + 4 <= section->Misc.VirtualSize && breakpoint_count < MAX_BREAKPOINTS; at++) {
      if (is_fast_fail(start + at)) overwrite(breakpoints[breakpoint_count++] = start + at, "\xCC", 1);
    }
  }
}

static void watch_fast_fails(void) {
  char *name, *end;
  break_at_fast_fails((char *)GetModuleHandleA("ucrtbase.dll"));
  break_at_fast_fails((char *)GetModuleHandleA("vcruntime140.dll"));
  for (name = own_modules + 1; (end = strchr(name, '/')) != NULL; name = end + 1) {
    *end = '\0';
    break_at_fast_fails((char *)GetModuleHandleA(name));
    *end = '/';
  }
}

static BOOL is_our_breakpoint(const EXCEPTION_RECORD *record) {
  int index = breakpoint_count;
  while (index-- > 0) {
    if (record->ExceptionCode == 0x80000003 && record->ExceptionAddress == breakpoints[index]) return TRUE;
  }
  return FALSE;
}

static LONG pass_fast_fail(EXCEPTION_POINTERS *exception) {
  void *place = exception->ExceptionRecord->ExceptionAddress;
  CONTEXT *context = exception->ContextRecord;
#ifdef TRACE_X64
  const DWORD reason = (DWORD)context->Rcx;
  context->Rip = (ULONG_PTR)place;
#else
  const DWORD reason = context->Ecx;
  context->Eip = (ULONG_PTR)place;
#endif
  if (begin_writing()) {
    write_line("fast-fail", 0xC0000409, 0, reason, NULL, NULL);
    write_stack(context, place);
    end_writing();
  }
  overwrite(place, "\xCD", 1);
  return EXCEPTION_CONTINUE_EXECUTION;
}
