title: A filter that answers EXCEPTION_EXECUTE_HANDLER
description: The rest of the guarded block is abandoned. The code can be read in the filter and in the handler.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [filter 0xC0000005, handler 0xC0000005, after] }
expect:
  - then: handled
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
