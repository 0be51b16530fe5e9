/* Wine declares all this in windows.h, though a later version may move it here. */
#if __has_include_next(<debugapi.h>)
#include_next <debugapi.h>
#else
#include <windows.h>
#endif
