#include "system/font.h"

const char FALLBACK_FONT[] = "Tahoma";
