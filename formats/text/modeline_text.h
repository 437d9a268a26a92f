/* X11 modelines as text. */
#ifndef FORMATS_TEXT_MODELINE_TEXT_H
#define FORMATS_TEXT_MODELINE_TEXT_H

#include "system/fault.h"

/* The flags that concern the wires, not the raster. */
struct composite_sync {
    bool is_wanted, is_positive;
};

/* Takes what cvt, gtf, xorg.conf and xrandr use: the word Modeline and a name if present, the clock
 * in MHz, eight numbers and any flags. Comments start with #. */
bool modeline_read(const char *text, tvenc_modeline *modeline, struct composite_sync *sync,
                   struct fault *fault);

struct modeline_text {
    char text[160];
};
struct modeline_text modeline_text(const tvenc_modeline *modeline);

#endif
