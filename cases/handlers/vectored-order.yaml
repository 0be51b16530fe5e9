title: The order of vectored handlers
description: All run before any frame's filter, in the order added. A first argument of 1 puts a handler in front.
only: { driver: cl }
outcomes:
  in-order:
    label: vectored handlers run first
    exit: 0
    events: [vectored 3, vectored 1, vectored 2, filter, handler]
expect:
  - then: in-order
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-addvectoredexceptionhandler
      reported: https://github.com/catchorg/Catch2/issues/2286
      derived: https://learn.microsoft.com/en-us/windows/win32/debug/vectored-exception-handling
