/* Wine's wctype.h declares only some of these functions, under a guard that then hides the rest. */
#pragma once
#include <corecrt_wctype.h>
#include_next <wctype.h>
