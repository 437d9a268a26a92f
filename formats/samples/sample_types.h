/* The names that sample types go by. */
#ifndef FORMATS_SAMPLES_SAMPLE_TYPES_H
#define FORMATS_SAMPLES_SAMPLE_TYPES_H

#include "encoder/tvenc.h"

struct sample_type {
    const char *name; /* also its file extension */
    const char *sigmf_datatype;
    tvenc_sample_type type;
    int bytes; /* of one value */
    bool is_complex;
};

/* Each returns NULL if there is none. */
const struct sample_type *sample_type_at(int index);
const struct sample_type *sample_type_named(const char *name);
const struct sample_type *sample_type_of_extension(const char *path);

const char *sample_type_name_at(int index);
const struct sample_type *sample_type_of(const tvenc_info *info);
const struct sample_type *real_sample_type(tvenc_sample_type type);

/* By its extension: as a video or a picture, and not as samples. */
bool is_named_as_video(const char *path);

#endif
