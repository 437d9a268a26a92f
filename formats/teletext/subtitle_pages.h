/* Subtitles as the changing contents of page 888. */
#ifndef FORMATS_TELETEXT_SUBTITLE_PAGES_H
#define FORMATS_TELETEXT_SUBTITLE_PAGES_H

#include "formats/subtitles/subtitles.h"
#include "formats/teletext/page.h"

enum { SUBTITLE_PAGE = 0x888 };

/* Starts zeroed, but for the first two. */
struct subtitle_pages {
    tvenc_ratio frame_rate_hz;
    int64_t start_ticks;             /* the time in the playlist of frame 0 */
    struct subtitle_screen *screens; /* in order of time */
    int count, next;
    bool has_shown_text;
};

/* Their time 0 lies at `origin` in the playlist, and they replace all from there on. */
bool subtitle_pages_add(struct subtitle_pages *pages, struct subtitles *subtitles, int64_t origin,
                        struct fault *fault);

/* False unless the page changes at this frame. Frames are asked for in rising order. */
bool subtitle_pages_take(struct subtitle_pages *pages, int64_t frame, struct teletext_page *page);

void subtitle_pages_release(struct subtitle_pages *pages);

#endif
