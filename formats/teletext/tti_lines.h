/* The lines of a .tti file, whose bytes may be teletext's own codes or text that an editor
 * saved. */
#ifndef FORMATS_TELETEXT_TTI_LINES_H
#define FORMATS_TELETEXT_TTI_LINES_H

#include "formats/text/unicode.h"

/* Starts zeroed. */
struct tti_lines {
    char *bytes;
    const char *at, *end;
    bool is_unicode;
    char line_end;
    int number; /* of the latest, from 1 */
};

enum { MAX_TTI_LINE = 200 };

/* Release them even after a failure. */
bool tti_lines_open(struct tti_lines *lines, const char *path, struct fault *fault);
void tti_lines_release(struct tti_lines *lines);

/* Returns its length, or -1 at the end. Values below 0x80 are teletext's codes, with any escapes
 * undone, and the rest are Unicode. */
int tti_lines_next(struct tti_lines *lines, char32_t line[MAX_TTI_LINE]);

#endif
