title: RaiseException with an HRESULT, and clean-up in __finally
description: The HRESULT arrives unchanged as the exception code, provided that its bit 28 is clear.
only: { driver: cl }
outcomes:
  cleaned-up: { label: "cleaned up, code kept", exit: 0, events: [acquired, released, failed with 0x8007000E] }
expect:
  - then: cleaned-up
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-raiseexception
