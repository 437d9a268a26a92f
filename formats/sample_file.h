/* Reads sample files: tvenc's own by their SigMF file, and others as the user describes them. */
#ifndef FORMATS_SAMPLE_FILE_H
#define FORMATS_SAMPLE_FILE_H

#include <stdio.h>

#include "formats/fault.h"
#include "formats/sample_types.h"

struct sample_file {
    const char *path;
    const struct sample_type *type;
    tvenc_ratio rate_hz;
    int channel_count;
    struct sample_channel {
        char name[8];
        double low_mv, high_mv;
    } channels[TVENC_MAX_CHANNELS];
    int64_t header_bytes, trailing_bytes;

    FILE *stream;
    void *buffer;
    int64_t sample_count, position;
};

/* Fills in the first group of fields from the SigMF file. */
bool sample_file_describe(struct sample_file *file, const char *path, struct fault *fault);

/* Close it even after a failure. */
bool sample_file_open(struct sample_file *file, struct fault *fault);
void sample_file_close(struct sample_file *file);
bool sample_file_rewind(struct sample_file *file, struct fault *fault);

enum { SAMPLES_PER_READ = 8192 };

/* Reads up to SAMPLES_PER_READ samples of every channel, rounded to s8. *count is 0 at the end. */
bool sample_file_read_s8(struct sample_file *file, int8_t *samples, int *count,
                         struct fault *fault);

#endif
