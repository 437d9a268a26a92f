#include "system/font.h"

const char FALLBACK_FONT[] = "sans-serif";
