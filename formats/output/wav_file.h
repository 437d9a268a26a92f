/* Writes WAV with the shortest header that fits, which becomes RF64 when it outgrows 4 GiB. */
#ifndef FORMATS_OUTPUT_WAV_FILE_H
#define FORMATS_OUTPUT_WAV_FILE_H

#include "system/staged_files.h"

struct wav_format {
    int rate_hz, channels;
    int value_bytes;        /* 1: unsigned; 2: signed; 4: float */
    int64_t expected_bytes; /* of samples; 0 if unknown */
};

struct wav_file {
    const struct output_file *output;
    struct wav_format format;
    bool has_room_for_rf64;
    int64_t header_bytes, data_bytes, trailing_bytes;
};

/* A stream gets a header that leaves the length open, and no comment. */
bool wav_file_open(struct wav_file *file, const struct output_file *output,
                   struct wav_format format, struct fault *fault);
bool wav_file_write(struct wav_file *file, const void *samples, size_t bytes, struct fault *fault);
/* `comment` may be NULL. */
bool wav_file_finish(struct wav_file *file, const char *comment, struct fault *fault);

#endif
