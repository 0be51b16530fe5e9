/* For the variant that checks a reduced source. A fault must stay a fault, and a leak is not undefined behaviour. */
#ifdef __cplusplus
extern "C"
#endif
__attribute__((weak, used)) const char *__asan_default_options(void) { return "handle_segv=0:detect_leaks=0"; }
