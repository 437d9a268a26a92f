/* A line-up: a line of words for each channel, quoted as for a shell.
 *
 * Nothing is expanded. A backslash escapes only what a shell would otherwise act on, so that
 * most paths of Windows need no quotes. */
#ifndef FORMATS_TEXT_LINEUP_FILE_H
#define FORMATS_TEXT_LINEUP_FILE_H

#include "formats/samples/sample_description.h"

struct lineup_line {
    int number;
    int word_count;
    char **words; /* as a program's arguments: the first stands for its name, and NULL ends them */
};

struct lineup_file {
    char *text; /* holds the words */
    int count;
    struct lineup_line lines[MAX_STATIONS];
};

/* Release it even after a failure. */
bool lineup_file_read(struct lineup_file *file, const char *path, struct fault *fault);

void lineup_file_release(struct lineup_file *file);

#endif
