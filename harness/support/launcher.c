/*
 * Starts Windows probes, one after another, each in a fresh process and a job of its own.
 * Through Wine an exit status keeps only 8 bits, and on Windows only a job can end what a probe left running.
 *
 * Requests come on stdin: from a file, or from a pipe after a line that says the launcher is ready.
 * A request is six UTF-8 fields, each ended by NUL:
 *   time limit in ms, bytes to keep of each stream, 1 to watch for abort, folder, command line, PATH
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

enum { TIME_LIMIT, KEEP, WATCH_ABORT, FOLDER, COMMAND, SEARCH_PATH, FIELDS, LONGEST = 32768, GRACE_MS = 2000 };

struct Capture {
  HANDLE ours, theirs, thread;
  char *bytes;
  DWORD room, length, cut;
};

struct Run {
  DWORD start_error, timed_out, status;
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

/* Goes on reading past the limit, so that the probe never waits on a full pipe. */
static DWORD WINAPI drain(void *argument) {
  struct Capture *capture = (struct Capture *)argument;
  char chunk[16384];
  DWORD count;
  while (ReadFile(capture->ours, chunk, sizeof chunk, &count, NULL)) {
    if (count > capture->room - capture->length) {
      count = capture->room - capture->length;
      capture->cut = 1;
    }
    memcpy(capture->bytes + capture->length, chunk, count);
    capture->length += count;
  }
  return 0;
}

static void begin_capture(struct Capture *capture) {
  capture->room = wcstoul(request[KEEP], NULL, 10);
  capture->bytes = (char *)malloc(capture->room);
  require(capture->bytes && CreatePipe(&capture->ours, &capture->theirs, &inherited, 65536), "making a pipe");
  SetHandleInformation(capture->ours, HANDLE_FLAG_INHERIT, 0);
  capture->thread = CreateThread(NULL, 0, drain, capture, 0, NULL);
  require(capture->thread != NULL, "starting a thread");
}

static void end_capture(struct Capture *capture) {
  CloseHandle(capture->theirs);
  /* A process outside the job may have been handed the pipe. */
  while (WaitForSingleObject(capture->thread, GRACE_MS) == WAIT_TIMEOUT) CancelIoEx(capture->ours, NULL);
  CloseHandle(capture->thread);
  CloseHandle(capture->ours);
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
  notes->watch_abort = request[WATCH_ABORT][0] == L'1';

  ResumeThread(probe->hThread);
  run->timed_out = WaitForSingleObject(probe->hProcess, wcstoul(request[TIME_LIMIT], NULL, 10)) == WAIT_TIMEOUT;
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
  startup.hStdOutput = run->out.theirs;
  startup.hStdError = run->err.theirs;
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

static void reply(const struct Run *run) {
  static const char mark[] = "\nehmatrix-probe-ended\n";
  char line[160];
  int length = sprintf(line, "%lu %lu %lu %lu %lu %lu %lu %lu %lu %lu %lu\n", run->out.length, run->err.length,
                       run->out.cut, run->err.cut, run->start_error, run->timed_out, run->status, run->notes.started,
                       run->notes.exited, run->notes.aborted, run->notes.last_raised);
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
