/* Logs a stack, and has the handlers of the probe's frames on it watched. */
enum { INNERMOST = 60, OUTERMOST = 20 };

/* The file names of the probe's program and DLLs, each between slashes. */
static char own_modules[2048];

static BOOL is_own(const char *module) {
  const char *name = name_of(module), *at;
  int length;
  for (at = own_modules; *name && *at; at++) {
    if (*at != '/') continue;
    for (length = 0; name[length] && (name[length] | 0x20) == (at[length + 1] | 0x20);) length++;
    if (!name[length] && at[length + 1] == '/') return TRUE;
  }
  return FALSE;
}

#ifdef TRACE_X64

/* The name of a DLL's function, if it is exported. */
static const char *export_at(const void *address) {
  ULONG64 base;
  const RUNTIME_FUNCTION *function = RtlLookupFunctionEntry((ULONG_PTR)address, &base, NULL);
  char *module = (char *)base;
  const IMAGE_EXPORT_DIRECTORY *exports;
  DWORD index;
  if (!function || !module_at(address) || !directory_of(module, IMAGE_DIRECTORY_ENTRY_EXPORT).Size) return NULL;
  exports = (void *)(module + directory_of(module, IMAGE_DIRECTORY_ENTRY_EXPORT).VirtualAddress);
  for (index = exports->NumberOfNames; index-- > 0;) {
    const WORD ordinal = ((WORD *)(module + exports->AddressOfNameOrdinals))[index];
    const char *name = module + ((DWORD *)(module + exports->AddressOfNames))[index];
    const BOOL is_alias = name[0] == '?' || (name[0] == '_' && name[1] == 'o' && name[2] == '_');
    if (((DWORD *)(module + exports->AddressOfFunctions))[ordinal] == function->BeginAddress && !is_alias) return name;
  }
  return NULL;
}

/* Makes `context` the caller's, and gives the place in it. */
static void *step_out(CONTEXT *context, ULONG_PTR depth) {
  static ULONG64 last_base;
  static BOOL last_is_own;
  const NT_TIB *thread = (NT_TIB *)NtCurrentTeb();
  ULONG64 base, frame;
  void *handler_data;
  RUNTIME_FUNCTION *function = RtlLookupFunctionEntry(context->Rip, &base, NULL);
  if (context->Rsp + 8 > (ULONG_PTR)thread->StackBase || (!function && depth > 0)) return NULL;
  if (!function) { /* a leaf */
    context->Rip = *(ULONG64 *)context->Rsp;
    context->Rsp += 8;
    return (void *)context->Rip;
  }
  if (base != last_base) last_is_own = is_own((char *)(last_base = base));
  if (last_is_own) watch_frame_handler((char *)base, function);
  RtlVirtualUnwind(0, base, context->Rip, function, context, &handler_data, &frame, NULL);
  return (void *)context->Rip;
}
#define PLACE_OF(context) (void *)(context)->Rip

#elif defined _M_IX86 || defined __i386__

#define export_at(address) NULL
#define PLACE_OF(context) (void *)(context)->Eip

/* x86 has no tables to unwind by, so this finds only the functions that keep a frame pointer. */
static void *step_out(CONTEXT *context, ULONG_PTR depth) {
  const NT_TIB *thread = (NT_TIB *)NtCurrentTeb();
  const DWORD *frame = (DWORD *)context->Ebp;
  (void)depth;
  if (context->Ebp < context->Esp || context->Ebp & 3 || (void *)(frame + 2) > thread->StackBase) return NULL;
  context->Esp = context->Ebp + 8;
  context->Ebp = frame[0];
  return (void *)frame[1];
}

#else

#define export_at(address) NULL
#define PLACE_OF(context) (void *)(context)->Pc
#define step_out(context, depth) NULL

#endif

static void write_frame(ULONG_PTR depth, const void *place) { write_line("frame", 0, depth, 0, place, export_at(place)); }

/* Of a deep stack only the two ends are written. `place` is the instruction itself, and all others are return addresses. */
static void write_stack(const CONTEXT *innermost, const void *place) {
  static CONTEXT context;
  static const void *outermost[OUTERMOST];
  ULONG_PTR depth = 0, index;
  context = *innermost;
  do {
    if (depth < INNERMOST) write_frame(depth, place);
    outermost[depth % OUTERMOST] = place;
    place = step_out(&context, depth);
  } while (++depth < 1000000 && place);
  for (index = depth < INNERMOST + OUTERMOST ? INNERMOST : depth - OUTERMOST; index < depth; index++)
    write_frame(index, outermost[index % OUTERMOST]);
}
