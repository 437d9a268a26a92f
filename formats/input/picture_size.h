/* The largest picture that any source may give. */
#ifndef FORMATS_INPUT_PICTURE_SIZE_H
#define FORMATS_INPUT_PICTURE_SIZE_H

#include <stdint.h>

#include "system/fault.h"

#define MAX_PICTURE_PIXELS 250000000

bool check_picture_size(const char *name, int width, int height, struct fault *fault);
bool fail_picture_size(struct fault *fault, const char *name, int64_t width, int64_t height);

#endif
