#include "pipeline/overlays.h"

static bool redraw(struct overlays *overlays)
{
    struct painter *painter = overlays->painter;
    const struct logo *logo = &overlays->logo;
    bool has_subtitles = painter && !painter->is_blank;
    av_frame_unref(overlays->sheet);
    if (!has_subtitles && !logo->sheet)
        return true;
    return sheet_start(overlays->sheet, overlays->screen->picture_width,
                       overlays->screen->picture_height) &&
           (!logo->sheet || sheet_paste(overlays->sheet, logo->area, logo->sheet)) &&
           (!has_subtitles || painter->kind->draw(painter, overlays->sheet));
}

bool overlays_open(struct overlays *overlays, const tvenc_info *screen, const char *logo,
                   struct fault *fault)
{
    *overlays = (struct overlays){screen, .sheet = av_frame_alloc()};
    return (!logo || logo_load(&overlays->logo, logo, screen, fault)) &&
           ((overlays->sheet && redraw(overlays)) || fail_memory(fault));
}

void overlays_leave(struct overlays *overlays)
{
    if (overlays->painter)
        overlays->painter->kind->close(overlays->painter);
    overlays->painter = NULL;
    subtitles_warn(overlays->subtitles);
    subtitles_drop(&overlays->subtitles);
}

void overlays_close(struct overlays *overlays)
{
    overlays_leave(overlays);
    av_frame_free(&overlays->logo.sheet);
    av_frame_free(&overlays->sheet);
}

bool overlays_advance(struct overlays *overlays, struct subtitles *subtitles, int64_t ticks)
{
    if (subtitles != overlays->subtitles) {
        overlays_leave(overlays);
        overlays->subtitles = subtitles_hold(subtitles);
        overlays->painter =
            subtitles ? painter_for(subtitles)->open(subtitles, overlays->screen) : NULL;
        if ((subtitles && !overlays->painter) || !redraw(overlays))
            return false;
    }
    struct painter *painter = overlays->painter;
    if (!painter)
        return true;
    painter->has_changed = false;
    painter->kind->advance(painter, ticks);
    overlays->has_drawn_subtitles |= !painter->is_blank;
    return !painter->has_changed || redraw(overlays);
}
