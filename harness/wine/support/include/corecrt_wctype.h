#pragma once
#include_next <corecrt_wctype.h>

#ifndef WEOF
#define WEOF (wint_t)(0xFFFF)
#endif

_CRT_BEGIN_C_HEADER
_ACRTIMP const unsigned short *__pctype_func(void);
_ACRTIMP int _iswcntrl_l(wint_t, _locale_t), _iswxdigit_l(wint_t, _locale_t);
_CRT_END_C_HEADER
