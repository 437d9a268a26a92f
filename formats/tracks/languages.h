/* The codes by which tracks name their language. */
#ifndef FORMATS_TRACKS_LANGUAGES_H
#define FORMATS_TRACKS_LANGUAGES_H

#include <stdbool.h>

/* "de", "deu", "ger" and "de-CH" are the same. Either may be NULL, which equals only NULL. */
bool languages_match(const char *a, const char *b);

#endif
