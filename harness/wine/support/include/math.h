/*
 * This replaces Wine's math.h, which lacks much of C99, and whose inline functions differ from one version to the next.
 * As in Microsoft's, what the DLL does not export is inline with C linkage, so that the compiler's built-in functions find it by name.
 */
#ifndef _INC_MATH
#define _INC_MATH
#include <corecrt.h>

#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")
#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF __builtin_huge_valf()
#define HUGE_VALL __builtin_huge_vall()

#define FP_SUBNORMAL (-2)
#define FP_NORMAL (-1)
#define FP_ZERO 0
#define FP_INFINITE 1
#define FP_NAN 2
#define FP_ILOGB0 (-0x7fffffff - 1)
#define FP_ILOGBNAN 0x7fffffff

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling (MATH_ERRNO | MATH_ERREXCEPT)
#define EDOM 33
#define ERANGE 34

#define _DOMAIN 1
#define _SING 2
#define _OVERFLOW 3
#define _UNDERFLOW 4
#define _TLOSS 5
#define _PLOSS 6
#if !__STDC__
#define DOMAIN _DOMAIN
#define SING _SING
#define OVERFLOW _OVERFLOW
#define UNDERFLOW _UNDERFLOW
#define TLOSS _TLOSS
#define PLOSS _PLOSS
#endif

typedef float float_t;
typedef double double_t;

struct _exception {
  int type;
  char *name;
  double arg1, arg2, retval;
};

struct _complex {
  double x, y;
};

_CRT_BEGIN_C_HEADER

/* The DLL has the functions of C89 for double, and except on x86 for float. */
#ifdef _M_IX86
#define __EHMATRIX_C89_FLOAT(name, parameters, arguments) __inline float name##f parameters { return (float)name arguments; }
#else
#define __EHMATRIX_C89_FLOAT(name, parameters, arguments) _ACRTIMP float name##f parameters;
#endif
#define __EHMATRIX_C89_UNARY(name) \
  _ACRTIMP double name(double);    \
  __EHMATRIX_C89_FLOAT(name, (float _X), ((double)_X)) \
  __inline long double name##l(long double _X) { return name((double)_X); }
#define __EHMATRIX_C89_BINARY(name)       \
  _ACRTIMP double name(double, double);   \
  __EHMATRIX_C89_FLOAT(name, (float _X, float _Y), ((double)_X, (double)_Y)) \
  __inline long double name##l(long double _X, long double _Y) { return name((double)_X, (double)_Y); }

__EHMATRIX_C89_UNARY(acos) __EHMATRIX_C89_UNARY(asin) __EHMATRIX_C89_UNARY(atan)
__EHMATRIX_C89_UNARY(cos) __EHMATRIX_C89_UNARY(sin) __EHMATRIX_C89_UNARY(tan)
__EHMATRIX_C89_UNARY(cosh) __EHMATRIX_C89_UNARY(sinh) __EHMATRIX_C89_UNARY(tanh)
__EHMATRIX_C89_UNARY(exp) __EHMATRIX_C89_UNARY(log) __EHMATRIX_C89_UNARY(log10)
__EHMATRIX_C89_UNARY(sqrt) __EHMATRIX_C89_UNARY(ceil) __EHMATRIX_C89_UNARY(floor)
__EHMATRIX_C89_BINARY(atan2) __EHMATRIX_C89_BINARY(fmod) __EHMATRIX_C89_BINARY(pow)

/* It has those of C99 for all three types. */
#define __EHMATRIX_C99_UNARY(name) \
  _ACRTIMP double name(double);    \
  _ACRTIMP float name##f(float);   \
  _ACRTIMP long double name##l(long double);
#define __EHMATRIX_C99_BINARY(name)     \
  _ACRTIMP double name(double, double); \
  _ACRTIMP float name##f(float, float); \
  _ACRTIMP long double name##l(long double, long double);
#define __EHMATRIX_C99_TO(result, name) \
  _ACRTIMP result name(double);         \
  _ACRTIMP result name##f(float);       \
  _ACRTIMP result name##l(long double);
#define __EHMATRIX_C99_WITH(name, second) \
  _ACRTIMP double name(double, second);   \
  _ACRTIMP float name##f(float, second);  \
  _ACRTIMP long double name##l(long double, second);

__EHMATRIX_C99_UNARY(acosh) __EHMATRIX_C99_UNARY(asinh) __EHMATRIX_C99_UNARY(atanh)
__EHMATRIX_C99_UNARY(cbrt) __EHMATRIX_C99_UNARY(erf) __EHMATRIX_C99_UNARY(erfc)
__EHMATRIX_C99_UNARY(exp2) __EHMATRIX_C99_UNARY(expm1) __EHMATRIX_C99_UNARY(log1p)
__EHMATRIX_C99_UNARY(log2) __EHMATRIX_C99_UNARY(logb) __EHMATRIX_C99_UNARY(lgamma)
__EHMATRIX_C99_UNARY(tgamma) __EHMATRIX_C99_UNARY(nearbyint) __EHMATRIX_C99_UNARY(rint)
__EHMATRIX_C99_UNARY(round) __EHMATRIX_C99_UNARY(trunc)
__EHMATRIX_C99_BINARY(copysign) __EHMATRIX_C99_BINARY(fdim) __EHMATRIX_C99_BINARY(fmax)
__EHMATRIX_C99_BINARY(fmin) __EHMATRIX_C99_BINARY(nextafter) __EHMATRIX_C99_BINARY(remainder)
__EHMATRIX_C99_TO(int, ilogb) __EHMATRIX_C99_TO(long, lrint) __EHMATRIX_C99_TO(long, lround)
__EHMATRIX_C99_TO(long long, llrint) __EHMATRIX_C99_TO(long long, llround)
__EHMATRIX_C99_WITH(nexttoward, long double) __EHMATRIX_C99_WITH(scalbn, int) __EHMATRIX_C99_WITH(scalbln, long)

_ACRTIMP double fma(double, double, double);
_ACRTIMP float fmaf(float, float, float);
_ACRTIMP long double fmal(long double, long double, long double);
_ACRTIMP double nan(const char *);
_ACRTIMP float nanf(const char *);
_ACRTIMP long double nanl(const char *);
_ACRTIMP double remquo(double, double, int *);
_ACRTIMP float remquof(float, float, int *);
_ACRTIMP long double remquol(long double, long double, int *);

_ACRTIMP double fabs(double);
__inline float fabsf(float _X) { return (float)fabs((double)_X); }
__inline long double fabsl(long double _X) { return fabs((double)_X); }
_ACRTIMP double frexp(double, int *);
__inline float frexpf(float _X, int *_Exponent) { return (float)frexp((double)_X, _Exponent); }
__inline long double frexpl(long double _X, int *_Exponent) { return frexp((double)_X, _Exponent); }
_ACRTIMP double ldexp(double, int);
__inline float ldexpf(float _X, int _Exponent) { return (float)ldexp((double)_X, _Exponent); }
__inline long double ldexpl(long double _X, int _Exponent) { return ldexp((double)_X, _Exponent); }
_ACRTIMP double _hypot(double, double);
_ACRTIMP float _hypotf(float, float);
_ACRTIMP double hypot(double, double);
__inline float hypotf(float _X, float _Y) { return _hypotf(_X, _Y); }
__inline long double hypotl(long double _X, long double _Y) { return _hypot((double)_X, (double)_Y); }
__inline long double _hypotl(long double _X, long double _Y) { return hypotl(_X, _Y); }
_ACRTIMP double modf(double, double *);
#ifdef _M_IX86
__inline float modff(float _X, float *_Whole) {
  double _Integer, _Fraction = modf((double)_X, &_Integer);
  *_Whole = (float)_Integer;
  return (float)_Fraction;
}
#else
_ACRTIMP float modff(float, float *);
#endif
__inline long double modfl(long double _X, long double *_Whole) {
  double _Integer, _Fraction = modf((double)_X, &_Integer);
  *_Whole = _Integer;
  return _Fraction;
}

_ACRTIMP double _j0(double), _j1(double), _jn(int, double), _y0(double), _y1(double), _yn(int, double);
#if !__STDC__
__inline double j0(double _X) { return _j0(_X); }
__inline double j1(double _X) { return _j1(_X); }
__inline double jn(int _Order, double _X) { return _jn(_Order, _X); }
__inline double y0(double _X) { return _y0(_X); }
__inline double y1(double _X) { return _y1(_X); }
__inline double yn(int _Order, double _X) { return _yn(_Order, _X); }
#endif

_ACRTIMP double _cabs(struct _complex), _chgsign(double), _copysign(double, double), _logb(double);
_ACRTIMP double _nextafter(double, double), _scalb(double, long);
_ACRTIMP float _chgsignf(float), _copysignf(float, float), _logbf(float), _nextafterf(float, float);
__inline long double _chgsignl(long double _X) { return _chgsign((double)_X); }
__inline long double _copysignl(long double _X, long double _Sign) { return _copysign((double)_X, (double)_Sign); }
_ACRTIMP int _finite(double), _finitef(float), _fpclass(double), _fpclassf(float), _isnan(double), _isnanf(float);
_ACRTIMP short _dclass(double), _fdclass(float), _ldclass(long double), _dtest(double *), _fdtest(float *), _ldtest(long double *);
_ACRTIMP int _dsign(double), _fdsign(float), _ldsign(long double);
_ACRTIMP int _dpcomp(double, double), _fdpcomp(float, float), _ldpcomp(long double, long double);
_ACRTIMP int _get_FMA3_enable(void), _set_FMA3_enable(int);
_ACRTIMP int abs(int);
_ACRTIMP long labs(long);
_ACRTIMP long long llabs(long long);
_ACRTIMP double atof(const char *);
int _matherr(struct _exception *);

_CRT_END_C_HEADER

/* Classifying reads the bits in the DLL, and so raises no floating-point exception, even for a signalling NaN. */
#ifdef __cplusplus
extern "C++" {
inline int fpclassify(float _X) throw() { return _fdtest(&_X); }
inline int fpclassify(double _X) throw() { return _dtest(&_X); }
inline int fpclassify(long double _X) throw() { return fpclassify((double)_X); }
inline bool signbit(float _X) throw() { return _fdsign(_X) != 0; }
inline bool signbit(double _X) throw() { return _dsign(_X) != 0; }
inline bool signbit(long double _X) throw() { return signbit((double)_X); }

/* An integer is classified as a double. */
inline float __ehmatrix_real(float _X) throw() { return _X; }
template <class _Number> inline double __ehmatrix_real(_Number _X) throw() { return (double)_X; }

template <class _Number> inline bool isfinite(_Number _X) throw() { return fpclassify(__ehmatrix_real(_X)) <= 0; }
template <class _Number> inline bool isinf(_Number _X) throw() { return fpclassify(__ehmatrix_real(_X)) == FP_INFINITE; }
template <class _Number> inline bool isnan(_Number _X) throw() { return fpclassify(__ehmatrix_real(_X)) == FP_NAN; }
template <class _Number> inline bool isnormal(_Number _X) throw() { return fpclassify(__ehmatrix_real(_X)) == FP_NORMAL; }

#define __EHMATRIX_COMPARISON(name) \
  template <class _Left, class _Right> inline bool name(_Left _X, _Right _Y) throw() { return __builtin_##name((double)_X, (double)_Y); }
__EHMATRIX_COMPARISON(isgreater) __EHMATRIX_COMPARISON(isgreaterequal) __EHMATRIX_COMPARISON(isless)
__EHMATRIX_COMPARISON(islessequal) __EHMATRIX_COMPARISON(islessgreater) __EHMATRIX_COMPARISON(isunordered)
}
#else
#define fpclassify(x) _Generic((x), float: _fdclass, default: _dclass)(x)
#define signbit(x) _Generic((x), float: _fdsign, default: _dsign)(x)
#define isfinite(x) (fpclassify(x) <= 0)
#define isinf(x) (fpclassify(x) == FP_INFINITE)
#define isnan(x) (fpclassify(x) == FP_NAN)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)
#endif

#endif

/* This is outside the guard, since a program may ask for the constants after something else has included the header. */
#if defined(_USE_MATH_DEFINES) && !defined(_MATH_DEFINES_DEFINED)
#define _MATH_DEFINES_DEFINED
#define M_E 2.71828182845904523536
#define M_LOG2E 1.44269504088896340736
#define M_LOG10E 0.434294481903251827651
#define M_LN2 0.693147180559945309417
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.785398163397448309616
#define M_1_PI 0.318309886183790671538
#define M_2_PI 0.636619772367581343076
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.707106781186547524401
#endif
