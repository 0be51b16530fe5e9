/* What a probe's start-up code tells the launcher, in memory that they share. An exit status alone cannot say how it came about. */
#define NOTES_NAME "ehmatrix-notes-%lu"

struct Notes {
  unsigned long watch_abort; /* set by the launcher */
  unsigned long started;
  unsigned long exited; /* through exit, or by returning from main */
  unsigned long aborted;
  unsigned long last_raised;
};
