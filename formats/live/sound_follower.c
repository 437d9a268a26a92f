#include "formats/live/sound_follower.h"

#include <string.h>

#include "base/numbers.h"
#include "filters/design.h"

/* For each sample, which makes about 2 ms. */
#define REMAINDER_DECAY 0.99F

void sound_follower_init(struct sound_follower *follower)
{
    memset(follower, 0, sizeof *follower);
    for (int phase = 0; phase <= FOLLOWER_PHASES; phase++)
        for (int t = 0; t < 2 * FOLLOWER_REACH; t++)
            follower->taps[phase][t] =
                (float)low_pass_at((struct low_pass){0.5, FOLLOWER_REACH},
                                   t + 1 - FOLLOWER_REACH - (double)phase / FOLLOWER_PHASES);
}

/* `position` counts from the first sample that has its whole reach before it. */
static float sample_at(const struct sound_follower *follower, double position, int c)
{
    int index = (int)position, phase = (int)((position - index) * FOLLOWER_PHASES);
    float between = (float)((position - index) * FOLLOWER_PHASES - phase), sum = 0;
    const float *before = follower->taps[phase], *after = follower->taps[phase + 1];
    for (int t = 0; t < 2 * FOLLOWER_REACH; t++)
        sum += follower->input[index + t][c] * (before[t] + between * (after[t] - before[t]));
    return sum;
}

/* A hold or a skip would otherwise click. */
static void smooth_join(struct sound_follower *follower, bool is_broken, int count)
{
    for (int c = 0; c < SOUND_CHANNELS; c++) {
        float remainder =
            is_broken ? follower->latest[c] - follower->output[0][c] : follower->remainder[c];
        for (int i = 0; i < count && fabsf(remainder) > 1e-6F; i++, remainder *= REMAINDER_DECAY)
            follower->output[i][c] += remainder;
        follower->remainder[c] = remainder;
        follower->latest[c] = follower->output[count - 1][c];
    }
}

void sound_follower_run(struct sound_follower *follower, const struct soundtrack *track,
                        struct live_step step, int count)
{
    double start = step.start * TVENC_SOUND_RATE_HZ, length = step.length * TVENC_SOUND_RATE_HZ;
    int64_t first = (int64_t)start;
    soundtrack_get(track, first + 1 - FOLLOWER_REACH, ceil_int(length) + 2 * FOLLOWER_REACH + 1,
                   follower->input);
    for (int i = 0; i < count; i++)
        for (int c = 0; c < SOUND_CHANNELS; c++)
            follower->output[i][c] =
                length > 0 ? sample_at(follower, start - (double)first + i * length / count, c) : 0;
    struct live_step last = follower->last_step;
    smooth_join(follower,
                step.start != last.start + last.length || (length > 0) != (last.length > 0), count);
    follower->last_step = step;
}
