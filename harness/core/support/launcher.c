/*
 * Starts Windows probes, one after another, each in a fresh process and a job of its own.
 * Through Wine an exit status keeps only 8 bits, and on Windows only a job can end what a probe left running.
 *
 * Requests come on stdin: from a file, or from a pipe after a line that says the launcher is ready.
 * A request is six UTF-8 fields, each ended by NUL:
 *   time limit in ms, bytes to keep of each stream, the options of notes.h, folder, command line, PATH
 * The reply on stdout is a line of numbers (see `reply`), then the bytes of the probe's stdout and stderr.
 * A mark on stderr then closes whatever Wine logged about that probe.
 */
#define _CRT_SECURE_NO_WARNINGS
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "notes.h"

enum { TIME_LIMIT, KEEP, OPTIONS, FOLDER, COMMAND, SEARCH_PATH, FIELDS, LONGEST = 32768, GRACE_MS = 2000, POLL_MS = 50 };

/* A file and not a pipe: unbuffered output may come a byte at a time, and each write to one of Wine's pipes is a call to its server. */
struct Capture {
  HANDLE file;
  char *bytes;
  DWORD room, length, cut;
};

struct Run {
  DWORD start_error, timed_out, status, id;
  struct Notes notes;
  struct Capture out, err;
};

static SECURITY_ATTRIBUTES inherited = {sizeof(SECURITY_ATTRIBUTES), NULL, TRUE};
static WCHAR request[FIELDS][LONGEST];

static void send_bytes(DWORD stream, const char *bytes, DWORD length) {
  DWORD written;
  for (; length > 0; bytes += written, length -= written) {
    if (!WriteFile(GetStdHandle(stream), bytes, length, &written, NULL)) ExitProcess(1);
  }
}

static void require(BOOL done, const char *what) {
  if (done) return;
  fprintf(stderr, "launcher: %s failed with error %lu\n", what, (unsigned long)GetLastError());
  ExitProcess(1);
}

static BOOL read_field(WCHAR *field) {
  static char buffer[4096], text[3 * LONGEST];
  static DWORD next, filled;
  DWORD length = 0;
  do {
    if (next == filled) {
      next = 0;
      if (!ReadFile(GetStdHandle(STD_INPUT_HANDLE), buffer, sizeof buffer, &filled, NULL) || filled == 0) return FALSE;
    }
    text[length] = buffer[next++];
  } while (text[length++] != '\0' && length < sizeof text);
  return MultiByteToWideChar(CP_UTF8, 0, text, (int)length, field, LONGEST) > 0;
}

static BOOL read_request(void) {
  int field = 0;
  while (field < FIELDS && read_field(request[field])) field++;
  return field == FIELDS;
}

/* Has a thread of its own, so that if the harness dies we end at once, and the probe's job with us. */
static DWORD WINAPI read_requests(void *arrived) {
  while (read_request()) SetEvent(arrived);
  ExitProcess(0);
}

static void begin_capture(struct Capture *capture) {
  static WCHAR name[LONGEST + 32];
  static unsigned long count;
  char ending[32];
  DWORD length = GetModuleFileNameW(NULL, name, LONGEST);
  sprintf(ending, ".%lu-%lu", (unsigned long)GetCurrentProcessId(), count++);
  MultiByteToWideChar(CP_UTF8, 0, ending, -1, name + length, 32);
  capture->room = wcstoul(request[KEEP], NULL, 10);
  capture->file = CreateFileW(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, &inherited,
                              CREATE_ALWAYS, FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
  require(capture->file != INVALID_HANDLE_VALUE, "making a temporary file for the output");
}

/* The probe shares our position in the file. What it prints past the limit is written over, so that it cannot fill the disk. */
static void bound_capture(const struct Capture *capture) {
  if (GetFileSize(capture->file, NULL) > capture->room) SetFilePointer(capture->file, (LONG)capture->room, NULL, FILE_BEGIN);
}

static void end_capture(struct Capture *capture) {
  static const char block[4096] = {0};
  DWORD size = GetFileSize(capture->file, NULL), done;
  capture->cut = size > capture->room;
  capture->length = capture->cut ? capture->room : size;
  capture->bytes = (char *)malloc(capture->length + 1);
  /* On a full disk the probe's writes would have failed in silence. */
  SetFilePointer(capture->file, 0, NULL, FILE_END);
  require(WriteFile(capture->file, block, sizeof block, &done, NULL) && done == sizeof block, "finding room on the disk for the output");
  SetFilePointer(capture->file, 0, NULL, FILE_BEGIN);
  require(capture->bytes && ReadFile(capture->file, capture->bytes, capture->length, &done, NULL) && done == capture->length,
          "reading the output");
  CloseHandle(capture->file);
}

static BOOL ends_in_time(const struct Run *run, HANDLE process) {
  const DWORD limit = wcstoul(request[TIME_LIMIT], NULL, 10), began = GetTickCount();
  while (WaitForSingleObject(process, POLL_MS) == WAIT_TIMEOUT) {
    if (GetTickCount() - began >= limit) return FALSE;
    bound_capture(&run->out);
    bound_capture(&run->err);
  }
  return TRUE;
}

static void supervise(struct Run *run, const PROCESS_INFORMATION *probe) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits;
  HANDLE job = CreateJobObjectW(NULL, NULL), mapping;
  struct Notes *notes;
  char name[40];

  memset(&limits, 0, sizeof limits);
  /* The second keeps the crash dialog away even from a probe that sets an error mode of its own. */
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  if (!job || !SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits) ||
      !AssignProcessToJobObject(job, probe->hProcess)) {
    TerminateProcess(probe->hProcess, 1);
    require(FALSE, "putting the probe in a job");
  }
  sprintf(name, NOTES_NAME, (unsigned long)probe->dwProcessId);
  mapping = CreateFileMappingA(INVALID_HANDLE_VALUE, NULL, PAGE_READWRITE, 0, sizeof *notes, name);
  notes = (struct Notes *)MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, 0);
  require(notes != NULL, "sharing the notes");
  memset(notes, 0, sizeof *notes);
  notes->options = wcstoul(request[OPTIONS], NULL, 10);
  run->id = probe->dwProcessId;

  ResumeThread(probe->hThread);
  run->timed_out = !ends_in_time(run, probe->hProcess);
  require(GetExitCodeProcess(probe->hProcess, &run->status), "reading the exit status");
  TerminateJobObject(job, 1);
  WaitForSingleObject(probe->hProcess, GRACE_MS);
  run->notes = *notes;

  UnmapViewOfFile(notes);
  CloseHandle(mapping);
  CloseHandle(job);
  CloseHandle(probe->hThread);
  CloseHandle(probe->hProcess);
}

static void launch(struct Run *run, HANDLE no_input) {
  static WCHAR program[LONGEST + 16];
  STARTUPINFOW startup;
  PROCESS_INFORMATION probe;

  begin_capture(&run->out);
  begin_capture(&run->err);
  memset(&startup, 0, sizeof startup);
  startup.cb = sizeof startup;
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdInput = no_input;
  startup.hStdOutput = run->out.file;
  startup.hStdError = wcstoul(request[OPTIONS], NULL, 10) & MERGE_STREAMS ? run->out.file : run->err.file;
  lstrcpyW(program, request[FOLDER]);
  lstrcatW(program, L"\\probe.exe");
  SetEnvironmentVariableW(L"PATH", request[SEARCH_PATH]);

  if (CreateProcessW(program, request[COMMAND], NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, request[FOLDER], &startup, &probe)) {
    supervise(run, &probe);
  } else {
    run->start_error = GetLastError();
  }
  end_capture(&run->out);
  end_capture(&run->err);
}

static unsigned long status_was_raised(const struct Run *run) {
  long index;
  for (index = 0; index < run->notes.raised_count && index < RAISED_KEPT; index++) {
    if (run->notes.raised[index] == run->status) return 1;
  }
  return 0;
}

static void reply(const struct Run *run) {
  static const char mark[] = "\nehmatrix-probe-ended\n";
  const struct Notes *notes = &run->notes;
  char line[256];
  int length = sprintf(line, "%lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu\n", run->out.length, run->err.length,
                       run->out.cut, run->err.cut, run->start_error, run->timed_out, run->status, run->id, notes->dll_started,
                       notes->started, notes->exited, notes->detached, notes->aborted, notes->called_stub,
                       (unsigned long)notes->raised_count, status_was_raised(run), notes->code_page ? notes->code_page : GetACP());
  send_bytes(STD_OUTPUT_HANDLE, line, (DWORD)length);
  send_bytes(STD_OUTPUT_HANDLE, run->out.bytes, run->out.length);
  send_bytes(STD_OUTPUT_HANDLE, run->err.bytes, run->err.length);
  send_bytes(STD_ERROR_HANDLE, mark, sizeof mark - 1);
}

static void serve(HANDLE no_input) {
  struct Run run;
  memset(&run, 0, sizeof run);
  launch(&run, no_input);
  reply(&run);
  free(run.out.bytes);
  free(run.err.bytes);
}

int main(void) {
  HANDLE no_input = CreateFileA("NUL", GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited, OPEN_EXISTING, 0, NULL);
  HANDLE arrived = CreateEventW(NULL, FALSE, FALSE, NULL);
  require(no_input != INVALID_HANDLE_VALUE, "opening NUL");
  /* Probes inherit this, and so show no dialog when they crash. */
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
  SetHandleInformation(GetStdHandle(STD_INPUT_HANDLE), HANDLE_FLAG_INHERIT, 0);
  SetHandleInformation(GetStdHandle(STD_OUTPUT_HANDLE), HANDLE_FLAG_INHERIT, 0);
  SetHandleInformation(GetStdHandle(STD_ERROR_HANDLE), HANDLE_FLAG_INHERIT, 0);
#if defined _M_X64 || defined __x86_64__
  /* Wine knows of no processor feature if its boot failed, and the C runtime would then end programs differently. */
  require(IsProcessorFeaturePresent(PF_XMMI64_INSTRUCTIONS_AVAILABLE), "finding the processor's features");
#endif
  if (GetFileType(GetStdHandle(STD_INPUT_HANDLE)) == FILE_TYPE_DISK) {
    while (read_request()) serve(no_input);
    return 0;
  }
  require(arrived && CreateThread(NULL, 0, read_requests, arrived, 0, NULL), "starting a thread");
  send_bytes(STD_OUTPUT_HANDLE, "ready\n", 6);
  while (WaitForSingleObject(arrived, INFINITE) == WAIT_OBJECT_0) serve(no_input);
  return 1;
}
