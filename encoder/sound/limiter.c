/* The sound limiter: a band limit, then a gain on the treble alone, then one on the whole. What
 * pre-emphasis takes too far is mostly treble, and turning only that down keeps the rest from
 * pumping. */
#include "encoder/sound/limiter.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "encoder/errors.h"
#include "encoder/sound/limiter_filters.h"
#include "encoder/standards/rf_forms.h"
#include "filters/rider.h"

enum {
    MAX_CHANNELS = 2,
    /* A stage judges the block before its newest, so that its filters have room. */
    STAGE_DELAY = (1 + RIDER_LOOK_AHEAD) * SOUND_BLOCK,
    LINE = STAGE_DELAY + 2 * SOUND_BLOCK,
    NEWEST = LINE - SOUND_BLOCK,
    JUDGED = NEWEST - SOUND_BLOCK,
    DUE = NEWEST - STAGE_DELAY,
};
_Static_assert(SOUND_BLOCK + BAND_LIMIT_REACH + 2 * STAGE_DELAY == TVENC_LIMITER_DELAY,
               "callers rely on the delay");

/* In blocks, which last a millisecond, and in decibels for each. */
enum { TREBLE_HOLD = 20, WHOLE_HOLD = 100 };
#define TREBLE_RECOVERY_DB 0.1
#define WHOLE_RECOVERY_DB 0.01

/* The treble keeps this share of the deviation, even if the rest must then be turned down. */
#define TREBLE_ROOM 0.25F
#define LOUDEST_INPUT 1000.0F
#define MUCH_LOWER 0.7079F

enum stage { AS_GIVEN, BAND_LIMITED, TREBLE_LIMITED, STAGES };

struct tvenc_limiter {
    int channel_count, filled;
    struct limiter_filters filters;
    struct rider treble, whole;
    float lines[MAX_CHANNELS][STAGES][LINE];
    float finished[MAX_CHANNELS][SOUND_BLOCK];
    int64_t block_count, lowered_count;
};

tvenc_status tvenc_limiter_open(tvenc_limiter **limiter, const tvenc_encoder *encoder, int channels,
                                tvenc_error *error)
{
    bool is_for_rf = encoder && tvenc_get_info(encoder)->rf_system;
    struct rf_system system =
        is_for_rf ? rf_system_of_info(tvenc_get_info(encoder)) : (struct rf_system){0};
    *limiter = NULL;
    TRY(check_range(error, "a limiter's channels", channels, 1, MAX_CHANNELS));
    *limiter = calloc(1, sizeof **limiter);
    if (!*limiter)
        return out_of_memory(error);
    (*limiter)->channel_count = channels;
    limiter_filters_init(&(*limiter)->filters, is_for_rf ? &system : NULL);
    rider_init(&(*limiter)->treble, TREBLE_HOLD, TREBLE_RECOVERY_DB);
    rider_init(&(*limiter)->whole, WHOLE_HOLD, WHOLE_RECOVERY_DB);
    return TVENC_OK;
}

void tvenc_limiter_close(tvenc_limiter **limiter)
{
    free(*limiter);
    *limiter = NULL;
}

double tvenc_limiter_share(const tvenc_limiter *limiter)
{
    return limiter->block_count ? (double)limiter->lowered_count / (double)limiter->block_count : 0;
}

static float larger(float a, float b)
{
    return a > b ? a : b;
}

/* At least `peak`. Floats that are not negative order as their bits do, and a compiler may compare
 * those in any order. */
static float peak_of(const float block[SOUND_BLOCK], float peak)
{
    int32_t bits[SOUND_BLOCK], most;
    memcpy(bits, block, sizeof bits);
    memcpy(&most, &peak, sizeof most);
    for (int i = 0; i < SOUND_BLOCK; i++)
        most = max_int(most, bits[i] & INT32_MAX);
    memcpy(&peak, &most, sizeof peak);
    return peak;
}

/* By what the treble is too large. Sound that is too loud anyway is judged as if turned down. */
static float treble_excess(const struct limiter_filters *filters, const float *sound)
{
    float ceiling = peak_of(sound, 1), excess = 1, all[SOUND_BLOCK], bass[SOUND_BLOCK];
    for (int place = 0; place < filters->place_count; place += 2) {
        sound_filter_run(&filters->deviation[place], all, sound);
        if (peak_of(all, 0) <= ceiling)
            continue;
        sound_filter_run(&filters->bass_deviation[place], bass, sound);
        for (int i = 0; i < SOUND_BLOCK; i++) {
            float treble = all[i] - bass[i];
            all[i] =
                treble / larger(ceiling - (treble < 0 ? -bass[i] : bass[i]), TREBLE_ROOM * ceiling);
        }
        excess = peak_of(all, excess);
    }
    return excess;
}

static float whole_excess(const struct limiter_filters *filters, const float *sound)
{
    float excess = peak_of(sound, 1), deviation[SOUND_BLOCK];
    for (int place = 0; place < filters->place_count; place++) {
        sound_filter_run(&filters->deviation[place], deviation, sound);
        excess = peak_of(deviation, excess);
    }
    return excess;
}

static float gain_at(const struct rider *rider, int index)
{
    return rider->start + (rider->end - rider->start) * (float)index / SOUND_BLOCK;
}

static void limit_treble(tvenc_limiter *limiter)
{
    const struct limiter_filters *filters = &limiter->filters;
    float excess = 1, bass[SOUND_BLOCK] = {0};
    for (int c = 0; c < limiter->channel_count; c++)
        excess = larger(excess, treble_excess(filters, limiter->lines[c][BAND_LIMITED] + JUDGED));
    rider_advance(&limiter->treble, 1 / excess);
    for (int c = 0; c < limiter->channel_count; c++) {
        const float *due = limiter->lines[c][BAND_LIMITED] + DUE;
        if (limiter->treble.start < 1 || limiter->treble.end < 1)
            sound_filter_run(&filters->bass, bass, due);
        for (int i = 0; i < SOUND_BLOCK; i++)
            limiter->lines[c][TREBLE_LIMITED][NEWEST + i] =
                due[i] - (1 - gain_at(&limiter->treble, i)) * (due[i] - bass[i]);
    }
}

static void limit_whole(tvenc_limiter *limiter)
{
    float excess = 1;
    for (int c = 0; c < limiter->channel_count; c++)
        excess = larger(
            excess, whole_excess(&limiter->filters, limiter->lines[c][TREBLE_LIMITED] + JUDGED));
    rider_advance(&limiter->whole, 1 / excess);
    for (int c = 0; c < limiter->channel_count; c++)
        for (int i = 0; i < SOUND_BLOCK; i++)
            limiter->finished[c][i] =
                limiter->lines[c][TREBLE_LIMITED][DUE + i] * gain_at(&limiter->whole, i);
}

static void finish_block(tvenc_limiter *limiter)
{
    for (int c = 0; c < limiter->channel_count; c++)
        sound_filter_run(&limiter->filters.band_limit, limiter->lines[c][BAND_LIMITED] + NEWEST,
                         limiter->lines[c][AS_GIVEN] + NEWEST - BAND_LIMIT_REACH);
    limit_treble(limiter);
    limit_whole(limiter);
    for (int c = 0; c < limiter->channel_count; c++)
        for (enum stage stage = AS_GIVEN; stage < STAGES; stage++)
            memmove(limiter->lines[c][stage], limiter->lines[c][stage] + SOUND_BLOCK,
                    NEWEST * sizeof(float));
    limiter->block_count++;
    limiter->lowered_count += limiter->treble.end * limiter->whole.end < MUCH_LOWER;
    limiter->filled = 0;
}

void limiter_step(tvenc_limiter *limiter, const float *input, float *output)
{
    for (int c = 0; c < limiter->channel_count; c++) {
        limiter->lines[c][AS_GIVEN][NEWEST + limiter->filled] =
            fabsf(input[c]) < LOUDEST_INPUT ? input[c]
            : isnan(input[c])               ? 0
                                            : copysignf(LOUDEST_INPUT, input[c]);
        output[c] = limiter->finished[c][limiter->filled];
    }
    if (++limiter->filled == SOUND_BLOCK)
        finish_block(limiter);
}

void tvenc_limiter_run(tvenc_limiter *limiter, const float *input, int16_t *output, size_t count)
{
    for (size_t n = 0; n < count; n++, input += limiter->channel_count) {
        float limited[MAX_CHANNELS] = {0};
        limiter_step(limiter, input, limited);
        for (int c = 0; c < limiter->channel_count; c++)
            *output++ = sound_code(limited[c]);
    }
}
