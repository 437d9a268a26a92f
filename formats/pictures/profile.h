/* Converts by an ICC profile to sRGB, with Little CMS. */
#ifndef FORMATS_PICTURES_PROFILE_H
#define FORMATS_PICTURES_PROFILE_H

#include <libavutil/frame.h>

#include "system/fault.h"

/* The pixels that it converts, in place. Inks are C, M, Y and K, and become R, G and B. */
enum profiled_pixels { PROFILED_RGB24, PROFILED_RGB48, PROFILED_INKS64 };

/* Starts zeroed. */
struct profile {
    AVBufferRef *bytes;
    enum profiled_pixels pixels;
    void *transform; /* NULL if there is nothing to do */
};

/* Makes it that of `frame`, unless it is already. One that cannot be used gets a warning about
 * `name`. False when memory runs out. */
bool profile_prepare(struct profile *profile, const AVFrame *frame, enum profiled_pixels pixels,
                     const char *name);

void profile_convert(const struct profile *profile, void *pixels, int count);
void profile_release(struct profile *profile);

#endif
