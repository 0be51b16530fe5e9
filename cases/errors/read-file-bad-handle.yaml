title: ReadFile on a bad handle raises nothing
description: Win32 calls report failure by their result and GetLastError, here ERROR_INVALID_HANDLE. No handler sees it.
only: { platform: [windows, wine] }
outcomes:
  returns-error: { label: call returns error, exit: 0, events: [try, returned 0 with error 6] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: returns-error
    evidence:
      reported: https://github.com/MaulingMonkey/firehazard/blob/1fd21e06f07d43c908e3e801d1c545c2d23e664e/src/io/funcs/read_file.rs
      derived: https://learn.microsoft.com/en-us/windows/win32/api/fileapi/nf-fileapi-readfile
