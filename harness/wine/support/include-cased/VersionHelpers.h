/* Windows finds this header in any letter case, and many people write it so. */
#include_next <versionhelpers.h>
