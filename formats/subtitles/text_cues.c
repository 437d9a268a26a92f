#include "formats/subtitles/text_cues.h"

#include <libavutil/common.h>
#include <libavutil/mem.h>

#include "formats/subtitles/markup.h"

bool text_cues_add(struct text_cues *cues, struct text_cue cue)
{
    struct text_cue *all = cues->all;
    bool is_full = (cues->count & (cues->count - 1)) == 0;
    if (is_full && cue.event)
        all = av_realloc_array(all, 2 * (size_t)cues->count + 1, sizeof cue);
    if (!all || !cue.event) {
        av_free(cue.event);
        return false;
    }
    cues->all = all;
    all[cues->count++] = cue;
    return true;
}

bool text_cues_add_marked_up(struct text_cues *cues, struct text_cue cue, const char *text,
                             bool at_top)
{
    AVBPrint event;
    av_bprint_init(&event, 0, AV_BPRINT_SIZE_UNLIMITED);
    av_bprintf(&event, "%d,0,Default,,0,0,0,,%s", cues->count, at_top ? "{\\an8}" : "");
    markup_to_ass(&event, text);
    cue.event = NULL;
    av_bprint_finalize(&event, av_bprint_is_complete(&event) ? &cue.event : NULL);
    return text_cues_add(cues, cue);
}

void text_cues_close_at(struct text_cues *cues, int64_t ticks)
{
    for (int i = cues->count - 1; i >= 0 && cues->all[i].end == FOREVER; i--)
        cues->all[i].end = ticks;
}

static int by_start(const void *left, const void *right)
{
    const struct text_cue *a = left, *b = right;
    if (a->start != b->start)
        return FFDIFFSIGN(a->start, b->start);
    return FFDIFFSIGN(strtol(a->event, NULL, 10), strtol(b->event, NULL, 10));
}

void text_cues_sort(struct text_cues *cues)
{
    if (cues->count)
        qsort(cues->all, (size_t)cues->count, sizeof *cues->all, by_start);
}

void text_cues_release(struct text_cues *cues)
{
    for (int i = 0; i < cues->count; i++)
        av_free(cues->all[i].event);
    av_free(cues->all);
    *cues = (struct text_cues){0};
}

const char *text_cue_text(const struct text_cue *cue)
{
    enum { FIELDS_BEFORE_TEXT = 8 };
    const char *at = cue->event;
    for (int field = 0; field < FIELDS_BEFORE_TEXT && *at; at++)
        field += *at == ',';
    return at;
}
