/* Turns sound into NICAM's symbols. Each is a turn from the one before, so they have memory. */
#include "base/numbers.h"
#include "encoder/stereo/coder.h"
#include "encoder/stereo/nicam_frame.h"

#define BAND_HZ 15.5e3
enum { FILTER_REACH = 96, CODING_LIMIT = 1 << 13, SEQUENCE_FRAMES = 16 };

struct nicam_coder {
    struct sound_filter filters[2]; /* which read at a sample, and between two */
    int number, quadrant;
};

static double complex emphasis(double frequency, const void *context)
{
    double hz = frequency * TVENC_SOUND_RATE_HZ;
    return CODING_LIMIT * nicam_gain(context) * (J17_ZERO_HZ + I * hz) / (J17_POLE_HZ + I * hz);
}

static void init(void *state, const struct rf_system *system)
{
    struct nicam_coder *coder = state;
    for (int i = 0; i < 2; i++)
        sound_filter_design(&coder->filters[i],
                            (struct shaped_filter){{BAND_HZ / TVENC_SOUND_RATE_HZ, FILTER_REACH},
                                                   emphasis,
                                                   system->stereo},
                            i / 2.0);
}

/* Two samples for every three. */
static void fill_block(const struct nicam_coder *coder, int16_t block[NICAM_BLOCK],
                       const float *sound)
{
    float filtered[2][SOUND_BLOCK];
    for (int i = 0; i < 2; i++)
        sound_filter_run(&coder->filters[i], filtered[i], sound);
    for (int i = 0; i < NICAM_BLOCK; i++)
        block[i] = (int16_t)clamp_int(round_int(filtered[i % 2][3 * i / 2]), -CODING_LIMIT,
                                      CODING_LIMIT - 1);
}

/* Two languages take turns, each with two milliseconds of sound. */
static void fill_blocks(const struct nicam_coder *coder, struct nicam_contents *contents,
                        const float *const sound[GIVEN_CHANNELS])
{
    const float *mono = coder->number % 2 ? sound[SECOND] - SOUND_BLOCK : sound[LEFT];
    for (int b = 0; b < 2; b++)
        fill_block(coder, contents->blocks[b],
                   contents->is_mono ? mono + b * SOUND_BLOCK : sound[b]);
}

static void code(void *state, const struct rf_system *system,
                 const float *const sound[GIVEN_CHANNELS], tvenc_stereo_sample coded[SOUND_BLOCK])
{
    /* By a pair of bits; and by the quadrant. */
    static const int QUARTER_TURNS[] = {0, 3, 1, 2}, SIGNS[] = {0x000, 0x001, 0x101, 0x100};
    struct nicam_coder *coder = state;
    struct nicam_contents contents = {coder->number, system->has_second_language};
    uint8_t bits[NICAM_FRAME_BITS];
    fill_blocks(coder, &contents, sound);
    nicam_make_frame(bits, &contents);
    coder->number = (coder->number + 1) % SEQUENCE_FRAMES;

    for (int i = 0; i < SOUND_BLOCK; i++)
        coded[i] = (tvenc_stereo_sample){{sound_code((sound[LEFT][i] + sound[RIGHT][i]) / 2)}};
    for (int s = 0; s < NICAM_SYMBOLS; s++) {
        int16_t *signs = &coded[s / SYMBOLS_IN_SAMPLE].values[NICAM_SIGNS];
        coder->quadrant = (coder->quadrant + QUARTER_TURNS[2 * bits[2 * s] + bits[2 * s + 1]]) & 3;
        *signs = (int16_t)(*signs | SIGNS[coder->quadrant] << s % SYMBOLS_IN_SAMPLE);
    }
}

const struct stereo_coder nicam_coder = {sizeof(struct nicam_coder), false, init, code};
