/* The forms of a sample file. Each has a file, and a row in the table of sample_file.c. */
#ifndef FORMATS_SAMPLES_SAMPLE_READER_H
#define FORMATS_SAMPLES_SAMPLE_READER_H

#include "formats/samples/sample_file.h"

enum { MOST_TAG_BYTES = 1 << 17 };

struct sample_reader {
    size_t state_bytes;                            /* the state starts zeroed */
    bool (*takes)(const struct sample_file *file); /* NULL in the last, which takes all others */
    bool (*open)(struct sample_file *file, struct fault *fault);

    /* In a regular file, it sets the position to that one or a little before. */
    bool (*seek)(struct sample_file *file, int64_t position);

    /* Returns the count, which is 0 only at the end or with a fault. */
    int (*read)(struct sample_file *file, float *values, int wanted, struct fault *fault);
    void (*close)(struct sample_file *file); /* may be NULL */
};

extern const struct sample_reader tbc_reader, lds_reader, streamed_reader, sound_reader,
    plain_reader;

/* Like fread(), but a pipe gives its lead again. */
size_t sample_file_take(struct sample_file *file, void *bytes, size_t size);

/* `magics` have commas between. tvenc's own files never count, since their SigMF files say more. */
bool sample_file_starts_with(const struct sample_file *file, const char *magics);

/* What a WAV header gives as the file's size. 0 if there is none, or it was written to a pipe. */
int64_t declared_wav_bytes(const struct sample_file *file);

/* Whether far more than a tag follows that size, which is then stale or has wrapped at 4 GiB. */
static inline bool exceeds_declared_wav(const struct sample_file *file, int64_t bytes)
{
    return declared_wav_bytes(file) && bytes > declared_wav_bytes(file) + MOST_TAG_BYTES;
}

/* Takes what the header of a sound file says. `bits` is 0 for floats. */
bool describe_as_sound(struct sample_file *file, int channels, int rate_hz, int bits,
                       struct fault *fault);

/* Only the first is given. */
void sample_file_warn(struct sample_file *file, const char *text);

#endif
