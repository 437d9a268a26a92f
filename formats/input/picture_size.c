#include "formats/input/picture_size.h"

#include <inttypes.h>

bool fail_picture_size(struct fault *fault, const char *name, int64_t width, int64_t height)
{
    return fail(fault,
                "%s: a picture of %" PRId64 "x%" PRId64 " is too large: "
                "the limits are %d a side and %d megapixels",
                name, width, height, TVENC_MAX_PICTURE_SIDE, MAX_PICTURE_PIXELS / 1000000);
}

bool check_picture_size(const char *name, int width, int height, struct fault *fault)
{
    if (width <= TVENC_MAX_PICTURE_SIDE && height <= TVENC_MAX_PICTURE_SIDE &&
        (int64_t)width * height <= MAX_PICTURE_PIXELS)
        return true;
    return fail_picture_size(fault, name, width, height);
}
