/* What a probe's start-up code tells the launcher, in memory that they share. An exit status alone cannot say how it came about. */
#define NOTES_NAME "ehmatrix-notes-%lu"

enum { WATCH_ABORT = 1, LEAVE_BUFFERED = 2, MERGE_STREAMS = 4, RAISED_KEPT = 16 };

struct Notes {
  unsigned long options; /* set by the launcher */
  unsigned long dll_started;
  unsigned long started;
  unsigned long exited;   /* through exit, or by returning from main */
  unsigned long detached; /* it reached ExitProcess, which an unhandled exception never does */
  unsigned long aborted;
  unsigned long called_stub;
  unsigned long code_page; /* of the C locale at exit, or 0 */
  long raised_count;
  unsigned long raised[RAISED_KEPT]; /* the codes of the latest exceptions */
};
