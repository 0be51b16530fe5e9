/* What we have of the COM support classes is all in one header. */
#pragma once
#include <comdef.h>
