title: A mask, stderr, a macro and a folder of headers
include: headers
defines: { LEVEL: 2 }
mask: '(?<=at )\S+'
stderr: events
timeout: 20
outcomes:
  greets: { exit: 0, events: ["hello at *", level 2] }
expect:
  - then: greets
