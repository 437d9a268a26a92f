#include "pipeline/cue.h"

#include <string.h>

#include "formats/overlay/sheet.h"

bool cue_init(struct cue *cue)
{
    *cue = (struct cue){.holds = {av_frame_alloc(), av_frame_alloc()},
                        .sheets = {av_frame_alloc(), av_frame_alloc()}};
    return cue->holds[0] && cue->holds[1] && cue->sheets[0] && cue->sheets[1];
}

void cue_clear(struct cue *cue)
{
    for (int field = 0; field < 2; field++) {
        av_frame_unref(cue->holds[field]);
        av_frame_unref(cue->sheets[field]);
    }
}

bool cue_set_overlay(struct cue *cue, int field, const AVFrame *sheet)
{
    if (!sheet->buf[0])
        return true;
    cue->overlays[field] = sheet_view(sheet);
    cue->frame.overlays[field] = &cue->overlays[field];
    return av_frame_ref(cue->sheets[field], sheet) >= 0;
}

bool cue_copy(struct cue *copy, const struct cue *original)
{
    cue_clear(copy);
    copy->frame = original->frame;
    if (original->frame.sound) {
        copy->sound = original->sound;
        copy->frame.sound = copy->sound.mono;
    }
    if (original->frame.lines)
        copy->frame.lines = memcpy(copy->lines, original->lines, sizeof copy->lines);
    if (original->frame.teletext)
        copy->frame.teletext = memcpy(copy->teletext, original->teletext, sizeof copy->teletext);
    for (int field = 0; field < 2 && original->frame.pictures[field]; field++) {
        copy->pictures[field] = original->pictures[field];
        copy->frame.pictures[field] = &copy->pictures[field];
        if (av_frame_ref(copy->holds[field], original->holds[field]) < 0 ||
            !cue_set_overlay(copy, field, original->sheets[field]))
            return false;
    }
    return true;
}

void cue_release(struct cue *cue)
{
    for (int field = 0; field < 2; field++) {
        av_frame_free(&cue->holds[field]);
        av_frame_free(&cue->sheets[field]);
    }
}
