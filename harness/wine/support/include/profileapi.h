/* Wine declares all this in windows.h, though a later version may move it here. */
#if __has_include_next(<profileapi.h>)
#include_next <profileapi.h>
#else
#include <windows.h>
#endif
