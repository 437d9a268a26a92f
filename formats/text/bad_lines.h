/* The lines of a file that had to be left out, for one message. */
#ifndef FORMATS_TEXT_BAD_LINES_H
#define FORMATS_TEXT_BAD_LINES_H

#include "system/fault.h"

/* Starts zeroed. */
struct bad_lines {
    int count;
    char first[160]; /* such as "line 3: ..." */
};

void bad_lines_note(struct bad_lines *bad, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A warning if the file gave anything else, and otherwise a fault. */
bool bad_lines_report(const struct bad_lines *bad, bool has_good, const char *name,
                      struct warnings *warnings, struct fault *fault);

#endif
