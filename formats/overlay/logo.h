/* A picture for the top right corner of the safe area. */
#ifndef FORMATS_OVERLAY_LOGO_H
#define FORMATS_OVERLAY_LOGO_H

#include "formats/input/source.h"
#include "formats/overlay/sheet.h"

struct logo {
    AVFrame *sheet; /* NULL if there is none */
    struct area area;
};

/* Free its sheet even after a failure. */
bool logo_load(struct logo *logo, const char *path, const tvenc_info *screen, struct fault *fault);

#endif
