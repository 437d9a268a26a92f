/* What lies over the picture at each time: the logo, and the subtitles that are due. */
#ifndef PIPELINE_OVERLAYS_H
#define PIPELINE_OVERLAYS_H

#include "formats/overlay/logo.h"
#include "formats/overlay/painter.h"

struct overlays {
    const tvenc_info *screen;
    struct logo logo;
    AVFrame *sheet; /* is empty while there is nothing to show */
    struct subtitles *subtitles;
    struct painter *painter;
    bool has_drawn_subtitles;
};

/* `logo` is a file, or NULL. Close it even after a failure. */
bool overlays_open(struct overlays *overlays, const tvenc_info *screen, const char *logo,
                   struct fault *fault);
void overlays_close(struct overlays *overlays);

/* Brings `sheet` to a time of the subtitles, which may be NULL. False when memory runs out. */
bool overlays_advance(struct overlays *overlays, struct subtitles *subtitles, int64_t ticks);

/* Gives the warnings of the current subtitles, and lets go of them. */
void overlays_leave(struct overlays *overlays);

#endif
