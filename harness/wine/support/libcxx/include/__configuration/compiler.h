// libc++ warns that it no longer supports clang 16. It works, and the warning is none of the probe's.
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-W#warnings"
#include_next <__configuration/compiler.h>
#pragma clang diagnostic pop
