/* Reads the text of an ASS event a character at a time, obeying its markup. */
#ifndef FORMATS_SUBTITLES_EVENT_READER_H
#define FORMATS_SUBTITLES_EVENT_READER_H

#include "formats/text/unicode.h"

enum { WHITE_TEXT = 0xFFFFFF };

/* Starts zeroed, but for the first three. */
struct event_reader {
    const char *text;
    int line;        /* in a file; or 0 */
    unsigned colour; /* blue in the high byte; it starts as WHITE_TEXT */
    bool italic, at_top, is_drawing;
};

/* A newline at each break, and 0 at the end. */
char32_t event_reader_next(struct event_reader *reader);

#endif
