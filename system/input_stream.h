/* A file, a pipe or standard input, read through a buffer. A pipe ends when a stop is requested. */
#ifndef SYSTEM_INPUT_STREAM_H
#define SYSTEM_INPUT_STREAM_H

#include "system/fault.h"
#include "system/input_file.h"

/* Starts zeroed. */
struct input_stream {
    struct input_file file;
    bool is_regular;
    int64_t bytes;    /* of a regular file */
    int64_t position; /* of the next byte */
    bool has_ended;
    int error; /* the errno of a read that failed */

    uint8_t *buffer;
    size_t next, filled;
};

/* `kind` says what it should be, such as "a t42 file". Close it even after a failure. */
bool input_stream_open(struct input_stream *input, const char *path, const char *kind,
                       struct fault *fault);
void input_stream_close(struct input_stream *input);

/* Fewer than `size` only at the end, or after a failure. */
size_t input_stream_read(struct input_stream *input, void *bytes, size_t size);

/* False if a read has failed. */
bool input_stream_check(const struct input_stream *input, const char *path, struct fault *fault);

/* For a regular file. */
void input_stream_seek(struct input_stream *input, int64_t position);

#endif
