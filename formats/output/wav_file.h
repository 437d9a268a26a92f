/* Writes WAV, which becomes RF64 when it outgrows 4 GiB. */
#ifndef FORMATS_OUTPUT_WAV_FILE_H
#define FORMATS_OUTPUT_WAV_FILE_H

#include <sndfile.h>

#include "system/staged_files.h"

struct wav_format {
    int rate_hz, channels;
    int value_bytes;     /* 1: unsigned; 2: signed; 4: float */
    const char *comment; /* may be NULL; a stream has none */
};

struct wav_file {
    const struct output_file *output;
    SNDFILE *sound; /* NULL on a stream, which gets a header that leaves the length open */
    int write_errno;
    int64_t header_bytes, data_bytes;
};

/* The structure must not move. Release it even after a failure. */
bool wav_file_open(struct wav_file *file, const struct output_file *output,
                   struct wav_format format, struct fault *fault);
bool wav_file_write(struct wav_file *file, const void *samples, size_t bytes, struct fault *fault);
bool wav_file_finish(struct wav_file *file, struct fault *fault);
void wav_file_release(struct wav_file *file);

#endif
