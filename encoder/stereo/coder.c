/* Limits the sound, and hands it to a coder in blocks. */
#include "encoder/stereo/coder.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "encoder/errors.h"
#include "encoder/sound/limiter.h"

enum { NEWEST = 2 * CODER_REACH, LINE = NEWEST + SOUND_BLOCK };

/* So a block of the output is a millisecond of the signal's own time. */
_Static_assert(TVENC_LIMITER_DELAY + SOUND_BLOCK + CODER_REACH == TVENC_STEREO_DELAY &&
                   TVENC_STEREO_DELAY % SOUND_BLOCK == 0,
               "callers rely on the delay");

static const struct stereo_coder *const CODERS[STEREO_KINDS] = {
    [STEREO_NICAM] = &nicam_coder,
    [STEREO_TWO_CARRIERS] = &two_carrier_coder,
    [STEREO_BTSC] = &btsc_coder,
};

struct tvenc_stereo {
    struct rf_system system;
    const struct stereo_coder *coder;
    void *state;
    tvenc_limiter *limiters[2];                           /* of each language; may be NULL */
    float unlimited[TVENC_LIMITER_DELAY][GIVEN_CHANNELS]; /* as long a delay, without them */
    int64_t count;
    float lines[GIVEN_CHANNELS][LINE];
    tvenc_stereo_sample finished[SOUND_BLOCK];
    uint32_t sums[2];
};

static tvenc_status set_up(tvenc_stereo *stereo, const tvenc_encoder *encoder, bool no_limiter,
                           tvenc_error *error)
{
    if (!tvenc_get_info(encoder)->stereo)
        return refuse(error, "the encoder has no stereo system");
    stereo->system = rf_system_of_info(tvenc_get_info(encoder));
    stereo->coder = CODERS[stereo->system.stereo->kind];
    stereo->state = calloc(1, stereo->coder->state_bytes + 1);
    if (!stereo->state)
        return out_of_memory(error);
    if (stereo->coder->init)
        stereo->coder->init(stereo->state, &stereo->system);
    for (int i = 0; i <= stereo->system.has_second_language && !no_limiter; i++)
        TRY(tvenc_limiter_open(&stereo->limiters[i], encoder, i ? 1 : 2, error));
    return TVENC_OK;
}

tvenc_status tvenc_stereo_open(tvenc_stereo **stereo, const tvenc_encoder *encoder, bool no_limiter,
                               tvenc_error *error)
{
    *stereo = calloc(1, sizeof **stereo);
    tvenc_status status =
        *stereo ? set_up(*stereo, encoder, no_limiter, error) : out_of_memory(error);
    if (status != TVENC_OK)
        tvenc_stereo_close(stereo);
    return status;
}

void tvenc_stereo_close(tvenc_stereo **stereo)
{
    if (!*stereo)
        return;
    for (int i = 0; i < 2; i++)
        tvenc_limiter_close(&(*stereo)->limiters[i]);
    free((*stereo)->state);
    free(*stereo);
    *stereo = NULL;
}

double tvenc_stereo_limited_share(const tvenc_stereo *stereo)
{
    return stereo->limiters[0] ? tvenc_limiter_share(stereo->limiters[0]) : 0;
}

static void limit(tvenc_stereo *stereo, const float given[GIVEN_CHANNELS],
                  float limited[GIVEN_CHANNELS])
{
    float *held = stereo->unlimited[stereo->count % TVENC_LIMITER_DELAY];
    for (int c = 0; c < GIVEN_CHANNELS && !stereo->limiters[0]; c++) {
        limited[c] = held[c];
        held[c] = isnan(given[c]) ? 0 : (float)clamp_double(given[c], -1, 1);
    }
    for (int i = 0; i < 2 && stereo->limiters[i]; i++)
        limiter_step(stereo->limiters[i], given + i * SECOND, limited + i * SECOND);
}

static void finish_block(tvenc_stereo *stereo)
{
    const float *due[GIVEN_CHANNELS];
    for (int c = 0; c < GIVEN_CHANNELS; c++)
        due[c] = stereo->lines[c] + CODER_REACH;
    stereo->coder->code(stereo->state, &stereo->system, due, stereo->finished);
    for (int c = 0; c < GIVEN_CHANNELS; c++)
        memmove(stereo->lines[c], stereo->lines[c] + SOUND_BLOCK, NEWEST * sizeof(float));
    for (tvenc_stereo_sample *sample = stereo->finished; sample < stereo->finished + SOUND_BLOCK;
         sample++)
        for (int c = 0; c < COUNT_OF(sample->sums); c++) {
            sample->sums[c] = stereo->sums[c];
            stereo->sums[c] = (uint32_t)((int64_t)stereo->sums[c] + sample->values[c]);
        }
}

void tvenc_stereo_run(tvenc_stereo *stereo, const float *input, const float *second,
                      tvenc_stereo_sample *output, size_t count)
{
    bool is_mono = stereo->system.has_second_language && !stereo->coder->keeps_stereo;
    for (size_t n = 0; n < count; n++, input += 2) {
        float mean = (input[LEFT] + input[RIGHT]) / 2,
              given[] = {is_mono ? mean : input[LEFT], is_mono ? mean : input[RIGHT],
                         second ? second[n] : 0};
        float limited[GIVEN_CHANNELS] = {0};
        int place = (int)(stereo->count % SOUND_BLOCK);
        limit(stereo, given, limited);
        for (int c = 0; c < GIVEN_CHANNELS; c++)
            stereo->lines[c][NEWEST + place] = limited[c];
        output[n] = stereo->finished[place];
        if (++stereo->count % SOUND_BLOCK == 0)
            finish_block(stereo);
    }
}
