/* On x64 every longjmp unwinds, so this adds nothing. */
#pragma once
#include <setjmp.h>
