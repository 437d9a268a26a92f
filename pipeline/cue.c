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

void cue_set_carrier_sound(struct cue *cue, const int16_t *mono, const tvenc_stereo_sample *coded)
{
    size_t count = (size_t)cue->frame.sound_count;
    cue->frame.sound = mono ? memcpy(cue->carrier_sound.plain, mono, count * sizeof *mono) : NULL;
    cue->frame.stereo =
        coded ? memcpy(cue->carrier_sound.coded, coded, count * sizeof *coded) : NULL;
}

bool cue_copy(struct cue *copy, const struct cue *original)
{
    cue_clear(copy);
    copy->frame = original->frame;
    cue_set_carrier_sound(copy, original->frame.sound, original->frame.stereo);
    copy->sound.count = original->sound.count;
    memcpy(copy->sound.stereo, original->sound.stereo,
           (size_t)copy->sound.count * sizeof *copy->sound.stereo);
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
