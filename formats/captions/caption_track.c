#include "formats/captions/caption_track.h"

#include <libavutil/common.h>

enum { MAX_WORDS = 1 << 24, HOLD_FRAMES = 15 };
/* A source's times may have been rounded to milliseconds. */
#define ROUNDING_TICKS (TICKS_PER_SECOND / 1000)

struct due_word {
    int64_t frame;
    uint16_t word;
};

int64_t caption_frame_at(const struct caption_track *track, int64_t ticks)
{
    return av_rescale_rnd(ticks - track->start_ticks + ROUNDING_TICKS, track->frame_rate_hz.num,
                          TICKS_PER_SECOND * track->frame_rate_hz.den, AV_ROUND_DOWN);
}

/* A decoder takes a command that comes in two frames running as one. So words that followed each
 * other stay together, and equal ones that did not stay apart. */
static int64_t choose_frame(const struct caption_field *field, int64_t due, uint16_t word)
{
    if (!field->has_words)
        return due;
    if (field->in_run && due <= field->last_frame + 2)
        return field->last_frame + 1;
    return FFMAX(due, field->last_frame + 1 + (word == field->last_word));
}

static void keep_on(struct caption_track *track, int64_t frame)
{
    bool was_off = track->on_until <= track->earliest_frame;
    track->on_from = was_off ? frame : FFMIN(track->on_from, frame);
    track->on_until = FFMAX(track->on_until, frame + HOLD_FRAMES);
}

void caption_track_keep_on(struct caption_track *track, int64_t ticks)
{
    keep_on(track, caption_frame_at(track, ticks));
}

bool caption_track_put(struct caption_track *track, int field_index, int64_t frame, uint16_t word)
{
    struct caption_field *field = &track->fields[field_index];
    keep_on(track, frame);
    if (!(word & 0x7F7F)) {
        field->in_run = false;
        return true;
    }
    struct due_word due = {choose_frame(field, frame, word), word};
    if (frame >= 0)
        due.frame = FFMAX(due.frame, track->earliest_frame);
    *field = (struct caption_field){field->words, true, true, due.frame, word};
    if (due.frame < 0)
        return true;
    if (!field->words) {
        field->words = av_fifo_alloc2(64, sizeof due, AV_FIFO_FLAG_AUTO_GROW);
        if (!field->words)
            return false;
        av_fifo_auto_grow_limit(field->words, MAX_WORDS);
    }
    return av_fifo_write(field->words, &due, 1) >= 0;
}

bool caption_track_put_a53(struct caption_track *track, int64_t ticks, const uint8_t *bytes,
                           size_t size)
{
    enum { VALID = 4, TYPE = 3 };
    int64_t counts[2] = {0};
    for (const uint8_t *group = bytes; group + 3 <= bytes + size; group += 3) {
        int field = group[0] & TYPE; /* 2 and 3 are CEA-708 */
        if (field > 1 || !(group[0] & VALID))
            continue;
        int64_t frame =
            caption_frame_at(track, ticks + ticks_for(counts[field]++, CAPTION_RATE_HZ));
        if (!caption_track_put(track, field, frame, (uint16_t)(group[1] << 8 | group[2])))
            return false;
    }
    return true;
}

void caption_track_reach(struct caption_track *track, int64_t ticks)
{
    track->earliest_frame = caption_frame_at(track, ticks);
}

/* 0 if none is due. */
static uint16_t take_word(struct caption_field *field, int64_t frame)
{
    struct due_word due;
    while (field->words && av_fifo_peek(field->words, &due, 1, 0) >= 0 && due.frame <= frame) {
        av_fifo_drain2(field->words, 1);
        if (due.frame == frame)
            return due.word;
    }
    return 0;
}

void caption_track_take(struct caption_track *track, int64_t frame, uint8_t bytes[2][2])
{
    uint16_t words[2] = {take_word(&track->fields[0], frame), take_word(&track->fields[1], frame)};
    track->characters_sent += (words[0] & 0x7F7F) >= 0x2000;
    bool is_on = track->always_on || words[0] || words[1] ||
                 (frame >= track->on_from && frame < track->on_until);
    for (int field = 0; field < 2; field++) {
        int word = words[field] ? words[field] : is_on ? IDLE_WORD : 0;
        bytes[field][0] = (uint8_t)(word >> 8);
        bytes[field][1] = (uint8_t)word;
    }
}

void caption_track_release(struct caption_track *track)
{
    for (int field = 0; field < 2; field++)
        av_fifo_freep2(&track->fields[field].words);
}
