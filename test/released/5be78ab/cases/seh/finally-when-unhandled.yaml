title: __finally when nothing handles a fault
description: >-
  Microsoft promises to run __finally blocks if a handler is found, and says nothing certain about the other case.
only: { driver: cl }
outcomes:
  runs: { crash: access-violation, events: [try, finally] }
  bypassed: { crash: access-violation, events: [try] }
expect:
  - when: { platform: wine }
    skip: Wine's last handler decides whether the stack is unwound, and Windows may decide otherwise.
    evidence:
      derived: ehmatrix's docs/wine.md
