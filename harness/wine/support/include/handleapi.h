/* Wine declares all this in windows.h, though a later version may move it here. */
#if __has_include_next(<handleapi.h>)
#include_next <handleapi.h>
#else
#include <windows.h>
#endif
