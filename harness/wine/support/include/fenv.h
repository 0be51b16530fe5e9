#pragma once
#include <corecrt.h>

#define feraiseexcept __wine_feraiseexcept
#define feupdateenv __wine_feupdateenv
#include_next <fenv.h>
#undef feraiseexcept
#undef feupdateenv

_CRT_BEGIN_C_HEADER

/* Every exception is masked, and rounding is to the nearest. */
#ifdef _M_IX86 /* where that goes for the x87 unit too, which keeps 53 bits */
__declspec(selectany) extern const fenv_t _Fenv1 = {0x3f3f103f, 0};
#else
__declspec(selectany) extern const fenv_t _Fenv1 = {0x3f00003f, 0};
#endif
#define FE_DFL_ENV (&_Fenv1)

/* No DLL exports these two. Each exception comes from a real division, so that an unmasked one traps. */
__inline int feraiseexcept(int _Which) {
  volatile double _Zero = 0, _One = 1, _Three = 3, _Huge = 1e300, _Tiny = 1e-300, _Result;
  if (_Which & FE_INVALID) _Result = _Zero / _Zero;
  if (_Which & FE_DIVBYZERO) _Result = _One / _Zero;
  if (_Which & FE_OVERFLOW) _Result = _Huge / _Tiny;
  if (_Which & FE_UNDERFLOW) _Result = _Tiny / _Huge;
  if (_Which & FE_INEXACT) _Result = _One / _Three;
  return 0;
}

__inline int feupdateenv(const fenv_t *_Environment) {
  int _Raised = fetestexcept(FE_ALL_EXCEPT);
  return fesetenv(_Environment) != 0 || feraiseexcept(_Raised) != 0;
}

_CRT_END_C_HEADER
