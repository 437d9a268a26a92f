/* The system's fonts. */
#ifndef SYSTEM_FONT_H
#define SYSTEM_FONT_H

/* A family that it always has, for text whose own font is missing. */
extern const char FALLBACK_FONT[];

#endif
