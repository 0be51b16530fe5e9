title: _set_thread_local_invalid_parameter_handler beside a global handler
description: The handler of the thread wins. With the release runtime, its arguments are all null.
only: { driver: cl }
outcomes:
  local: { label: thread's handler runs, exit: 0, events: [local without the expression] }
expect:
  - when: { not: { flags: [/MDd, /MTd] } }
    then: local
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-invalid-parameter-handler-set-thread-local-invalid-parameter-handler
