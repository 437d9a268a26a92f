/* Draws subtitles. Each kind has a file. What is drawn depends on the time alone, and not on
 * where a run began. */
#ifndef FORMATS_OVERLAY_PAINTER_H
#define FORMATS_OVERLAY_PAINTER_H

#include "formats/overlay/sheet.h"
#include "formats/subtitles/subtitles.h"

struct painter {
    const struct painter_kind *kind;
    struct subtitles *subtitles;
    const tvenc_info *screen;
    bool has_changed; /* by advancing; the owner clears this */
    bool is_blank;
};

struct painter_kind {
    /* False, with the cause, if a library is missing. NULL if none is needed. */
    bool (*load)(const char *name, struct fault *fault);
    /* NULL when memory runs out. The subtitles must outlive it. */
    struct painter *(*open)(struct subtitles *subtitles, const tvenc_info *screen);
    /* Times never go back. */
    void (*advance)(struct painter *painter, int64_t ticks);
    /* Not called while it is blank. False when memory runs out. */
    bool (*draw)(struct painter *painter, AVFrame *sheet);
    void (*close)(struct painter *painter);
};

extern const struct painter_kind text_painter, picture_painter;

static inline const struct painter_kind *painter_for(const struct subtitles *subtitles)
{
    return subtitles->are_pictures ? &picture_painter : &text_painter;
}

static inline bool painter_load(const struct subtitles *subtitles, struct fault *fault)
{
    const struct painter_kind *kind = painter_for(subtitles);
    return !kind->load || kind->load(subtitles->name, fault);
}

#endif
