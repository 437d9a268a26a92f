/* Compresses BTSC's difference channel and its second language, and keeps them and the sum
 * within their bands. */
#include <string.h>

#include "base/numbers.h"
#include "encoder/standards/compander.h"
#include "encoder/stereo/btsc.h"
#include "encoder/stereo/coder.h"

/* The expander must hear what the compressor did, so the band is limited before that. It is limited
 * again afterwards, a little higher, and is gone at the pilot. */
#define EARLY_BAND_HZ 15.1e3
#define LATE_BAND_HZ 15.28e3
/* A clipped peak grows again when its band is limited. */
#define CLIPPING_SHARE 0.85

/* The compressor runs this many times as fast as the sound, between two short filters. */
enum { OVERSAMPLING = 4, SHORT_REACH = 8, SHORT_LINE = 2 * SHORT_REACH + SOUND_BLOCK };
enum {
    LATE_REACH = LONGEST_FILTER_REACH,
    EARLY_REACH = CODER_REACH - 2 * SHORT_REACH - LATE_REACH
};
enum { LATE_LINE = 2 * LATE_REACH + SOUND_BLOCK, AHEAD = CODER_REACH - EARLY_REACH };

struct compressor {
    struct compander compander;
    float given[SHORT_LINE], ceilings[SHORT_LINE], fine[OVERSAMPLING][SHORT_LINE];
    float compressed[LATE_LINE];
};

struct btsc_coder {
    struct sound_filter up[OVERSAMPLING], down[OVERSAMPLING];
    struct sound_filter early, late, with_sine, with_cosine, early_second, late_second;
    float sum[LATE_LINE + 2 * SHORT_REACH];
    struct compressor difference, second;
};

/* The phase is the integral of the difference times sin wt. For a tone at v, that is
 * (jv sin wt - w cos wt) / (w^2 - v^2). */
static double complex sine_response(double frequency, const void *subcarrier_hz)
{
    double hz = frequency * TVENC_SOUND_RATE_HZ;
    return I * hz * BTSC_DIFFERENCE_DEVIATION_HZ / PI /
           (pow(*(const double *)subcarrier_hz, 2) - hz * hz);
}

static double complex cosine_response(double frequency, const void *subcarrier_hz)
{
    return sine_response(frequency, subcarrier_hz) * I * *(const double *)subcarrier_hz /
           (frequency * TVENC_SOUND_RATE_HZ);
}

static void init(void *state, const struct rf_system *system)
{
    struct btsc_coder *coder = state;
    const double per_hz = 1.0 / TVENC_SOUND_RATE_HZ, subcarrier_hz = 2 * system->line_rate_hz;
    const struct low_pass wide = {0.5, SHORT_REACH}, late = {LATE_BAND_HZ * per_hz, LATE_REACH};
    for (int i = 0; i < OVERSAMPLING; i++) {
        sound_filter_design(&coder->up[i], (struct shaped_filter){wide}, (double)i / OVERSAMPLING);
        sound_filter_design(&coder->down[i], (struct shaped_filter){wide},
                            (double)-i / OVERSAMPLING);
    }
    sound_filter_design(&coder->early,
                        (struct shaped_filter){{EARLY_BAND_HZ * per_hz, EARLY_REACH}}, 0);
    sound_filter_design(&coder->late, (struct shaped_filter){late}, 0);
    sound_filter_design(&coder->with_sine,
                        (struct shaped_filter){late, sine_response, &subcarrier_hz}, 0);
    sound_filter_design(&coder->with_cosine,
                        (struct shaped_filter){late, cosine_response, &subcarrier_hz}, 0);
    sound_filter_design(&coder->early_second,
                        (struct shaped_filter){{BTSC_SECOND_BAND_HZ * per_hz, EARLY_REACH}}, 0);
    sound_filter_design(&coder->late_second,
                        (struct shaped_filter){{1.05 * BTSC_SECOND_BAND_HZ * per_hz, LATE_REACH}},
                        0);
    coder->difference.compander = coder->second.compander =
        compressor_at(OVERSAMPLING * TVENC_SOUND_RATE_HZ);
}

/* Drops a line's oldest block, and returns where its newest goes. */
static float *make_room(float *line, int length)
{
    memmove(line, line + SOUND_BLOCK, (size_t)(length - SOUND_BLOCK) * sizeof *line);
    return line + length - SOUND_BLOCK;
}

/* Takes the newest block that was given, and returns the compressed one that is due. */
static const float *compress_block(const struct btsc_coder *coder, struct compressor *compressor)
{
    float *fine[OVERSAMPLING],
        *compressed = make_room(compressor->compressed, COUNT_OF(compressor->compressed));
    for (int p = 0; p < OVERSAMPLING; p++) {
        fine[p] = make_room(compressor->fine[p], SHORT_LINE);
        sound_filter_run(&coder->up[p], fine[p], compressor->given + SHORT_REACH);
    }
    for (int i = 0; i < SOUND_BLOCK; i++)
        for (int p = 0; p < OVERSAMPLING; p++)
            fine[p][i] = (float)compress(&compressor->compander, fine[p][i],
                                         compressor->ceilings[SHORT_REACH + i]);
    memset(compressed, 0, SOUND_BLOCK * sizeof *compressed);
    for (int p = 0; p < OVERSAMPLING; p++) {
        float part[SOUND_BLOCK];
        sound_filter_run(&coder->down[p], part, compressor->fine[p] + SHORT_REACH);
        for (int i = 0; i < SOUND_BLOCK; i++)
            compressed[i] += part[i] / OVERSAMPLING;
    }
    return compressed - LATE_REACH;
}

static void put_filtered(tvenc_stereo_sample coded[SOUND_BLOCK], int value,
                         const struct sound_filter *filter, const float *sound)
{
    float filtered[SOUND_BLOCK];
    sound_filter_run(filter, filtered, sound);
    for (int i = 0; i < SOUND_BLOCK; i++)
        coded[i].values[value] = sound_code(filtered[i]);
}

/* The difference may have what the sum leaves of the 50 kHz that they share. */
static void code_stereo(struct btsc_coder *coder, const struct rf_system *system,
                        const float *const sound[GIVEN_CHANNELS],
                        tvenc_stereo_sample coded[SOUND_BLOCK])
{
    float pair[2][SOUND_BLOCK], *sum = make_room(coder->sum, COUNT_OF(coder->sum)),
                                *given = make_room(coder->difference.given, SHORT_LINE),
                                *ceilings = make_room(coder->difference.ceilings, SHORT_LINE);
    double gain = 1 / rf_reference_emphasis(system),
           emphasis = system->emphasis_us / 1e6 * TVENC_SOUND_RATE_HZ;
    for (int c = LEFT; c <= RIGHT; c++)
        sound_filter_run(&coder->early, pair[c], sound[c] + AHEAD);
    for (int i = 0; i < SOUND_BLOCK; i++) {
        sum[i] = (pair[LEFT][i] + pair[RIGHT][i]) / 2;
        given[i] = (float)(gain * (pair[LEFT][i] - pair[RIGHT][i]) / 2);
        double taken = fabs(sum[i] + emphasis * (sum[i] - sum[i - 1]));
        ceilings[i] = (float)(CLIPPING_SHARE * (1 - fmin(taken, 1) / 2));
    }
    const float *due = compress_block(coder, &coder->difference);
    put_filtered(coded, BTSC_SUM, &coder->late, sum - AHEAD);
    put_filtered(coded, BTSC_WITH_SINE, &coder->with_sine, due);
    put_filtered(coded, BTSC_WITH_COSINE, &coder->with_cosine, due);
}

static void code(void *state, const struct rf_system *system,
                 const float *const sound[GIVEN_CHANNELS], tvenc_stereo_sample coded[SOUND_BLOCK])
{
    struct btsc_coder *coder = state;
    code_stereo(coder, system, sound, coded);
    if (!system->has_second_language)
        return;
    sound_filter_run(&coder->early_second, make_room(coder->second.given, SHORT_LINE),
                     sound[SECOND] + AHEAD);
    for (int i = 0; i < SHORT_LINE; i++)
        coder->second.ceilings[i] = (float)CLIPPING_SHARE;
    put_filtered(coded, BTSC_SECOND, &coder->late_second, compress_block(coder, &coder->second));
}

const struct stereo_coder btsc_coder = {sizeof(struct btsc_coder), true, init, code};
