#pragma once
#include_next <ctype.h>

#define MB_CUR_MAX ___mb_cur_max_func()

_CRT_BEGIN_C_HEADER
_ACRTIMP int ___mb_cur_max_func(void), ___mb_cur_max_l_func(_locale_t);
_ACRTIMP int _isdigit_l(int, _locale_t), _islower_l(int, _locale_t), _isupper_l(int, _locale_t), _isxdigit_l(int, _locale_t);
_ACRTIMP int _isalnum_l(int, _locale_t), _isalpha_l(int, _locale_t), _iscntrl_l(int, _locale_t), _isgraph_l(int, _locale_t);
_ACRTIMP int _ispunct_l(int, _locale_t);
_CRT_END_C_HEADER
