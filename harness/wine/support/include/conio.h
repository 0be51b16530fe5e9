#pragma once
#include_next <conio.h>

_CRT_BEGIN_C_HEADER
_ACRTIMP int _cputws(const wchar_t *);
_ACRTIMP wint_t _getwch(void), _getwche(void), _putwch(wchar_t), _ungetwch(wint_t);
_CRT_END_C_HEADER
