/* Reads sample files, in whatever form, from the start to the end. */
#ifndef FORMATS_SAMPLES_SAMPLE_FILE_H
#define FORMATS_SAMPLES_SAMPLE_FILE_H

#include "formats/samples/sample_description.h"
#include "system/input_stream.h"

enum { SAMPLES_PER_READ = 8192, LEAD_BYTES = 28 };

struct sample_file {
    const char *path;
    struct sample_description description;
    struct input_stream input;
    const struct sample_reader *reader;
    void *state;                    /* the reader's */
    void *buffer;                   /* room for one read, as floats */
    bool has_own_type;              /* which its form fixes */
    int64_t sample_count, position; /* the count is INT64_MAX if it is not known */

    uint8_t lead[LEAD_BYTES]; /* its first bytes, and then zeros */
    int64_t lead_bytes;       /* that were taken from a pipe */
    int64_t bytes_taken;      /* of a pipe, by the reader */
    bool has_warned;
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
