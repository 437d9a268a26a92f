/* Decodes HEIC and AVIF photos with libheif, which joins their tiles and turns them. */
#ifndef FORMATS_PICTURES_HEIF_DECODER_H
#define FORMATS_PICTURES_HEIF_DECODER_H

#include <libavutil/frame.h>

#include "system/fault.h"

/* False, with the cause, if libheif or its decoder for that kind is not installed. */
bool heif_decoder_load(bool for_avif, const char *name, struct fault *fault);

/* Decodes the primary picture of a file's bytes into an empty frame. */
bool heif_decode(AVFrame *frame, const void *bytes, size_t size, const char *name,
                 struct warnings *warnings, struct fault *fault);

#endif
