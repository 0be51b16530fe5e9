title: Only compiled
compile-only: true
std: c17
outcomes:
  warns: { compiles: true, warns: mind this }
expect:
  - then: warns
