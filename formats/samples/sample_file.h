/* Reads sample files, headerless or in a sound file's form, from the start to the end. */
#ifndef FORMATS_SAMPLES_SAMPLE_FILE_H
#define FORMATS_SAMPLES_SAMPLE_FILE_H

#include <sndfile.h>

#include "formats/samples/sample_description.h"
#include "system/input_stream.h"

enum { SAMPLES_PER_READ = 8192 };

struct sample_file {
    const char *path;
    struct sample_description description;
    struct input_stream input;
    SNDFILE *sound; /* NULL if the samples are read as they lie */
    void *buffer;
    int64_t sample_count, position; /* the count is INT64_MAX on a pipe */
};

/* Opens a file, or - for standard input, and adds what its header or extension says to
 * `description`. The caller must fill in any type and channel count that are still unknown. Close
 * it even after a failure. */
bool sample_file_open(struct sample_file *file, const char *path,
                      const struct sample_description *description, struct fault *fault);

void sample_file_close(struct sample_file *file);

/* Call this before reading. A pipe can only go forward. */
bool sample_file_seek(struct sample_file *file, int64_t position, struct fault *fault);

/* Reads up to SAMPLES_PER_READ samples of every channel, interleaved. Integers span -1 to 1. *count
 * is 0 at the end. */
bool sample_file_read(struct sample_file *file, float *values, int *count, struct fault *fault);

/* What turns a channel's values into mV, or TMDS symbols into their numbers. */
struct value_scale {
    double gain, offset;
};
struct value_scale sample_file_scale(const struct sample_file *file, int channel);

#endif
