title: malloc calls _set_new_handler only after _set_new_mode(1)
description: A handler that returns non-zero makes the runtime try again, and 0 makes the allocation fail.
only: { driver: cl }
outcomes:
  by-mode: { label: handler needs mode 1, exit: 0, events: [mode 0 null, handler 1, handler 2, mode 1 null] }
expect:
  - when: { crt: wine-ucrt }
    skip: On Wine's runtime, ehmatrix keeps the new handler itself, so malloc cannot see it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/new-delete.cpp
  - then: by-mode
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-new-handler
