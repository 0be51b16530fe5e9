#include <stdio.h>

/* A check that fails is an event, so the test's message names it. */
#define CHECK(...) ((__VA_ARGS__) ? (void)0 : (void)printf("line %d: %s\n", __LINE__, #__VA_ARGS__))
