/* The SigMF file beside a sample file. docs/tvenc.sigmf-ext.md defines its tvenc keys. */
#ifndef FORMATS_SAMPLES_SIGMF_H
#define FORMATS_SAMPLES_SIGMF_H

#include "encoder/tvenc.h"
#include "formats/text/json_build.h"

enum { SIGMF_FORMAT_VERSION = 1 };

/* One channel of a line-up. */
struct station {
    const tvenc_info *info;
    const char *channel; /* NULL if it was given by its frequency */
    int64_t vision_hz;
};

/* What a sample file holds. */
struct recording {
    const tvenc_info *info;
    int first_channel, channel_count;
    int64_t first_frame, frame_count;
    int64_t first_sample; /* of the whole run */
    int64_t header_bytes, trailing_bytes;
    const char *const *inputs;
    int input_count;
    int64_t vision_hz; /* on the air; 0 if none was named */
    int full_scale;    /* of I and Q, where that is less than an s16's; else 0 */
    /* Of a line-up, whose first channel all the above describes. */
    const struct station *stations;
    int station_count;
};

/* The caller frees the result, which is NULL when memory runs out. */
char *sigmf_meta_path(const char *data_path);

/* Each gives a new reference, or NULL when memory runs out. */
json_t *sigmf_describe(const struct recording *recording, const char *data_path);
json_t *sigmf_describe_channels(const struct recording *recording);

/* The keys that say what the signal is, as JSON text for the caller to free; or NULL. */
char *sigmf_describe_signal(const struct recording *recording);

/* The SigMF file that belongs to `data_path`, as a new reference. NULL if it cannot be read, and
 * then `error` has no text unless there is such a file. */
json_t *sigmf_load(const char *data_path, json_error_t *error);

/* True if tvenc wrote the SigMF file that belongs to `data_path`. */
bool sigmf_is_ours(const char *data_path);

#endif
