#include "formats/teletext/subtitle_pages.h"

#include <string.h>

#include "formats/teletext/subtitle_layout.h"

enum { LAST_SUBTITLE_ROW = 22 };

struct subtitle_screen {
    int64_t frame;
    struct subtitle_layout layout;
};

struct sender {
    struct subtitle_pages *pages;
    struct subtitles *subtitles;
    int64_t origin;
    struct lacking_characters lacking;
    const struct text_cue *showing[MAX_SUBTITLE_ROWS + 1];
    int showing_count;
};

static int64_t frame_at(const struct subtitle_pages *pages, int64_t ticks)
{
    return count_in(FFMIN(ticks, FOREVER) - pages->start_ticks, pages->frame_rate_hz);
}

static bool add_screen(struct sender *sender, int64_t ticks)
{
    struct subtitle_pages *pages = sender->pages;
    struct subtitle_screen screen = {frame_at(pages, sender->origin + ticks)};
    if (!subtitle_layout_make(&screen.layout, sender->showing, sender->showing_count,
                              &sender->lacking))
        warn_later(&sender->subtitles->warnings, "a subtitle is cut short after %d rows",
                   MAX_SUBTITLE_ROWS);
    return av_dynarray2_add((void **)&pages->screens, &pages->count, sizeof screen,
                            (const uint8_t *)&screen);
}

/* Takes off those that end by then, each at its own time. */
static bool end_cues(struct sender *sender, int64_t ticks)
{
    while (sender->showing_count > 0) {
        int first = 0;
        for (int i = 1; i < sender->showing_count; i++)
            first = sender->showing[i]->end < sender->showing[first]->end ? i : first;
        int64_t end = sender->showing[first]->end;
        if (end > ticks)
            break;
        for (sender->showing_count--; first < sender->showing_count; first++)
            sender->showing[first] = sender->showing[first + 1];
        if (!add_screen(sender, end))
            return false;
    }
    return true;
}

static bool add_cues(struct sender *sender)
{
    const struct text_cues *cues = &sender->subtitles->cues;
    for (const struct text_cue *cue = cues->all; cue < cues->all + cues->count; cue++) {
        if (!end_cues(sender, cue->start))
            return false;
        if (sender->showing_count <= MAX_SUBTITLE_ROWS)
            sender->showing[sender->showing_count++] = cue;
        if (!add_screen(sender, cue->start))
            return false;
    }
    return end_cues(sender, INT64_MAX);
}

/* What has been sent is dropped too, so that a list which repeats does not grow. */
static void keep_until(struct subtitle_pages *pages, int64_t frame)
{
    while (pages->count > pages->next && pages->screens[pages->count - 1].frame >= frame)
        pages->count--;
    pages->count -= pages->next;
    if (pages->count > 0)
        memmove(pages->screens, pages->screens + pages->next,
                (size_t)pages->count * sizeof *pages->screens);
    pages->next = 0;
}

bool subtitle_pages_add(struct subtitle_pages *pages, struct subtitles *subtitles, int64_t origin,
                        struct fault *fault)
{
    if (!subtitles_require_text(subtitles, "teletext", fault))
        return false;
    struct sender sender = {pages, subtitles, origin};
    keep_until(pages, frame_at(pages, origin));
    text_cues_sort(&subtitles->cues);
    bool is_added = add_screen(&sender, 0) && add_cues(&sender);
    warn_of_lacking(&sender.lacking, "teletext", &subtitles->warnings);
    return is_added || fail_memory(fault);
}

bool subtitle_pages_take(struct subtitle_pages *pages, int64_t frame, struct teletext_page *page)
{
    const struct subtitle_layout *layout = NULL;
    while (pages->next < pages->count && pages->screens[pages->next].frame <= frame)
        layout = &pages->screens[pages->next++].layout;
    if (!layout)
        return false;
    *page = (struct teletext_page){{SUBTITLE_PAGE},
                                   ERASES | IS_SUBTITLE | HIDES_HEADER | IS_UPDATED |
                                       IS_OUT_OF_SEQUENCE | layout->subset->control,
                                   layout->subset->region};
    for (int i = 0, row = layout->at_top ? 2 : LAST_SUBTITLE_ROW + 2 - 2 * layout->row_count;
         i < layout->row_count; i++, row += 2) {
        memcpy(page->rows[row], layout->rows[i], ROW_LENGTH);
        page->rows_used |= 1U << row;
    }
    pages->has_shown_text |= layout->row_count > 0;
    return true;
}

void subtitle_pages_release(struct subtitle_pages *pages)
{
    av_freep(&pages->screens);
}
