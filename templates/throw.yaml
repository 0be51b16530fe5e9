# yaml-language-server: $schema=../../.ehmatrix/case.schema.json
title: A throw destroys the locals before the handler runs
outcomes:
  unwinds: { exit: 0, events: [try, ~local, caught] }
expect:
  # The first rule that matches a variant decides. A variant that no rule matches is `new`.
  - when: { not: { eh: none } }
    then: unwinds
    evidence:
      standard: "[except.ctor]"
