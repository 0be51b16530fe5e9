#pragma once
#include <corecrt.h>

__EHMATRIX_SAVE(chdir) __EHMATRIX_SAVE(getcwd) __EHMATRIX_SAVE(mkdir) __EHMATRIX_SAVE(rmdir)
#undef chdir
#undef getcwd
#undef mkdir
#undef rmdir
#include_next <direct.h>
__EHMATRIX_RESTORE(chdir) __EHMATRIX_RESTORE(getcwd) __EHMATRIX_RESTORE(mkdir) __EHMATRIX_RESTORE(rmdir)
