#pragma once
#include_next <inttypes.h>

#define SCNd8 "hhd"
#define SCNi8 "hhi"
#define SCNo8 "hho"
#define SCNu8 "hhu"
#define SCNx8 "hhx"

_CRT_BEGIN_C_HEADER
_ACRTIMP intmax_t imaxabs(intmax_t);
_CRT_END_C_HEADER
