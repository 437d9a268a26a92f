/* A file, a pipe or standard input, for reading through stdio. A pipe ends when a stop is
 * requested. */
#ifndef SYSTEM_INPUT_STREAM_H
#define SYSTEM_INPUT_STREAM_H

#include <stdio.h>

#include "system/fault.h"
#include "system/input_file.h"

/* It must not move. */
struct input_stream {
    FILE *stream;
    struct input_file file;
    bool is_regular;
    int64_t bytes; /* of a regular file */
};

/* `kind` says what it should be, such as "a t42 file". Close it even after a failure. */
bool input_stream_open(struct input_stream *input, const char *path, const char *kind,
                       struct fault *fault);
void input_stream_close(struct input_stream *input);

#endif
