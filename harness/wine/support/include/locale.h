#pragma once
#include_next <locale.h>

_CRT_BEGIN_C_HEADER
_ACRTIMP unsigned int ___lc_codepage_func(void);
_ACRTIMP _locale_t _wcreate_locale(int, const wchar_t *);
_CRT_END_C_HEADER
