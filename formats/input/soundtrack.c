#include "formats/input/soundtrack.h"

#include <libavutil/common.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

/* 1 kHz, at half of full scale. */
enum { TONE_PERIOD = TVENC_SOUND_RATE_HZ / 1000, TONE_LEVEL = 1 << 14 };

bool soundtrack_put(struct soundtrack *track, int64_t position, const int16_t *samples, int count)
{
    int64_t late = FFMAX(track->first - position, 0), at = position + late - track->first,
            end = at + count - late;
    if (late >= count)
        return true;
    if (end > track->capacity) {
        void *larger = realloc(track->samples, 2 * (size_t)end * sizeof *track->samples);
        if (!larger)
            return false;
        track->samples = larger;
        track->capacity = 2 * end;
    }
    if (at > track->count)
        memset(track->samples + track->count, 0,
               (size_t)(at - track->count) * sizeof *track->samples);
    memcpy(track->samples + at, samples + SOUND_CHANNELS * late,
           (size_t)(end - at) * sizeof *track->samples);
    track->count = end;
    return true;
}

void soundtrack_cut(struct soundtrack *track, int64_t end)
{
    track->count = av_clip64(end - track->first, 0, track->count);
}

void soundtrack_add_tone(struct soundtrack *track, int64_t first, int64_t end)
{
    track->tone_count = (track->tone_count + 1) % TONE_SPANS;
    track->tones[track->tone_count].first = first;
    track->tones[track->tone_count].end = end;
}

int16_t soundtrack_get(const struct soundtrack *track, int64_t index,
                       int16_t stereo[SOUND_CHANNELS])
{
    bool is_held = index >= track->first && index < track->first + track->count;
    double tone = 0;
    for (int i = 0; i < TONE_SPANS; i++)
        if (index >= track->tones[i].first && index < track->tones[i].end)
            tone = TONE_LEVEL * sin(2 * PI * (double)(index % TONE_PERIOD) / TONE_PERIOD);
    for (int c = 0; c < SOUND_CHANNELS; c++) {
        double value = index < track->sum_from ? 0
                       : is_held               ? track->samples[index - track->first][c] + tone
                                               : tone;
        stereo[c] = saturate16(round_int(track->volume * value));
    }
    return (int16_t)((stereo[0] + stereo[1]) / 2);
}

void soundtrack_drop_before(struct soundtrack *track, int64_t index)
{
    int16_t stereo[SOUND_CHANNELS];
    if (index <= track->first)
        return;
    for (int64_t i = FFMAX(track->first, track->sum_from); i < index; i++)
        track->dropped_sum += soundtrack_get(track, i, stereo);
    int64_t dropped = FFMIN(index - track->first, track->count);
    track->count -= dropped;
    if (track->count > 0)
        memmove(track->samples, track->samples + dropped,
                (size_t)track->count * sizeof *track->samples);
    track->first = index;
}

void soundtrack_release(struct soundtrack *track)
{
    free(track->samples);
    track->samples = NULL;
}
