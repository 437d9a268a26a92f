#include "formats/input/soundtrack.h"

#include <libavutil/common.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

/* 1 kHz, at half of full scale. */
enum { TONE_PERIOD = TVENC_SOUND_RATE_HZ / 1000 };
#define TONE_LEVEL 0.5

bool soundtrack_put(struct soundtrack *track, int64_t position, const float *samples, int count)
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
    for (; track; track = track->second)
        track->count = av_clip64(end - track->first, 0, track->count);
}

void soundtrack_add_tone(struct soundtrack *track, int64_t first, int64_t end)
{
    track->latest_tone = (track->latest_tone + 1) % TONE_SPANS;
    track->tones[track->latest_tone].first = first;
    track->tones[track->latest_tone].end = end;
}

void soundtrack_get(const struct soundtrack *track, int64_t first, int count,
                    float (*samples)[SOUND_CHANNELS])
{
    int64_t end = first + count, from = FFMAX(first, track->first),
            to = FFMIN(end, track->first + track->count);
    memset(samples, 0, (size_t)count * sizeof *samples);
    if (from < to)
        memcpy(samples + (from - first), track->samples + (from - track->first),
               (size_t)(to - from) * sizeof *samples);
    for (int i = 0; i < TONE_SPANS; i++)
        for (int64_t n = FFMAX(first, track->tones[i].first); n < FFMIN(end, track->tones[i].end);
             n++)
            samples[n - first][0] = samples[n - first][1] =
                (float)(TONE_LEVEL * sin(2 * PI * (double)(n % TONE_PERIOD) / TONE_PERIOD));
}

void soundtrack_drop_before(struct soundtrack *track, int64_t index)
{
    if (index <= track->first)
        return;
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
