/*
 * Writes the trace, which inspect/trace-file.ts reads. A line has these fields, between tabs:
 *   kind, thread, bytes printed so far, code, id, value, module, offset in the module, text
 * It may run on the last page of a stack or inside the C runtime, so it uses neither the heap nor stdio.
 */
enum { MAX_LINE = 1024, PATIENCE_MS = 2000 };

static HANDLE trace_file, output;
static volatile LONG writer;
static char line[MAX_LINE + 1];
static DWORD line_length;

/* False if the thread is writing already. A writer that ExitProcess has ended is not waited for. */
static BOOL begin_writing(void) {
  const LONG self = (LONG)GetCurrentThreadId();
  const DWORD began = GetTickCount();
  if (writer == self) return FALSE;
  while (InterlockedCompareExchange(&writer, self, 0) != 0 && GetTickCount() - began < PATIENCE_MS) Sleep(0);
  return TRUE;
}

static void end_writing(void) { InterlockedExchange(&writer, 0); }

static void put_text(const char *text) {
  for (; text && *text && line_length < MAX_LINE - 200; text++) line[line_length++] = (unsigned char)*text < ' ' ? '?' : *text;
  line[line_length++] = '\t';
}

static void put_number(ULONG_PTR number) {
  int shift = (int)sizeof number * 8;
  while ((shift -= 4) >= 0) {
    if (number >> shift || shift == 0) line[line_length++] = "0123456789abcdef"[number >> shift & 15];
  }
  line[line_length++] = '\t';
}

/* The module's file name, without its folder. */
static const char *name_of(const char *module) {
  static char path[1024];
  const char *name = path, *at;
  if (!module || !GetModuleFileNameA((HMODULE)module, path, sizeof path)) return "";
  for (at = path; *at; at++) {
    if (*at == '\\') name = at + 1;
  }
  return name;
}

static void write_line(const char *kind, DWORD code, ULONG_PTR id, ULONG_PTR value, const void *address, const char *text) {
  const char *module = address ? module_at(address) : NULL;
  DWORD written;
  line_length = 0;
  put_text(kind);
  put_number(GetCurrentThreadId());
  put_number(GetFileSize(output, NULL));
  put_number(code);
  put_number(id);
  put_number(value);
  put_text(name_of(module));
  put_number((ULONG_PTR)address - (ULONG_PTR)module);
  put_text(text);
  line[line_length - 1] = '\n';
  WriteFile(trace_file, line, line_length, &written, NULL);
}

/* One line, from outside the writer's lock. The probe may be about to read the last error. */
static void log_line(const char *kind, DWORD code, ULONG_PTR id, ULONG_PTR value, const void *address) {
  const DWORD error = GetLastError();
  if (!begin_writing()) return;
  write_line(kind, code, id, value, address, NULL);
  end_writing();
  SetLastError(error);
}

static IMAGE_NT_HEADERS *headers_of(char *module) { return (IMAGE_NT_HEADERS *)(module + ((IMAGE_DOS_HEADER *)module)->e_lfanew); }

static IMAGE_DATA_DIRECTORY directory_of(char *module, int index) { return headers_of(module)->OptionalHeader.DataDirectory[index]; }
