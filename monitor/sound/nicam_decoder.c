/* NICAM: it follows the symbols' clock, finds the frames among their bits, and plays those. */
#include <string.h>

#include "monitor/sound/decoder.h"
#include "monitor/sound/nicam_reader.h"

#define TIMING_GAIN 0.02
enum { LOBES = 16, KEPT = 2 * LOBES + 2 * RECEIVED_WORDS, SEQUENCE = 16 };
/* A frame with no more errors is believed; after so many that are not, the signal is lost. */
enum { BELIEVED_ERRORS = 6, PATIENCE = 8 };

struct nicam {
    struct decoding decoding;
    struct carrier_filter filter;
    double symbol_samples, next_symbol; /* in samples of the band */
    double complex last;
    double power;

    uint8_t bits[2 * RECEIVED_BITS]; /* a ring, twice over */
    int oldest, bits_due, patience;
    int number; /* of the frame in its sequence; -1 until the flag has changed */
    bool flag;

    float sound[2][KEPT];
    int newest_count;
    double newest_at; /* in samples of the band */
    struct reconstructor reconstructor;
    struct section de_emphasis[2];
};

static bool init(struct decoding *decoding, struct pool *pool)
{
    struct nicam *nicam = (struct nicam *)decoding;
    const struct stereo_system *stereo = decoding->system.stereo;
    double gain = 1 / nicam_gain(stereo), half_hz = NICAM_SYMBOL_RATE_HZ / 2.0;
    nicam->symbol_samples = decoding->band->rate_hz / NICAM_SYMBOL_RATE_HZ;
    nicam->de_emphasis[0] = nicam->de_emphasis[1] =
        section_of((struct polynomial){{gain * J17_POLE_HZ, gain}},
                   (struct polynomial){{J17_ZERO_HZ, 1}}, HEARD_RATE_HZ);
    return reconstructor_init(&nicam->reconstructor, pool, 1, LOBES) &&
           carrier_filter_init(&nicam->filter, pool, decoding->band,
                               (struct carrier_shape){(double)decoding->system.second_hz, 16,
                                                      half_hz * (1 - stereo->roll_off),
                                                      half_hz * (1 + stereo->roll_off), true});
}

/* Two languages take turns, and so may sound and data. */
static bool is_wanted(const struct nicam *nicam, const struct received_frame *frame)
{
    bool wants_odd = frame->application == NICAM_TWO_MONO && nicam->decoding.wants_second;
    return frame->application == NICAM_STEREO ||
           (nicam->number >= 0 && nicam->number % 2 == wants_odd);
}

static void keep_sound(struct nicam *nicam, const struct received_frame *frame)
{
    int step = frame->application == NICAM_STEREO ? 2 : 1, count = RECEIVED_WORDS / step;
    for (int c = 0; c < 2; c++) {
        memmove(nicam->sound[c], nicam->sound[c] + count, (size_t)(KEPT - count) * sizeof(float));
        for (int i = 0; i < count; i++)
            nicam->sound[c][KEPT - count + i] = frame->samples[i * step + c % step];
    }
    nicam->newest_count = count;
    nicam->newest_at = nicam->next_symbol;
}

static void take_frame(struct nicam *nicam, const struct received_frame *frame)
{
    static const enum stereo_mode MODES[8] = {[NICAM_STEREO] = MODE_STEREO,
                                              [NICAM_TWO_MONO] = MODE_TWO_LANGUAGES,
                                              [NICAM_MONO_AND_DATA] = MODE_MONO};
    struct decoding *decoding = &nicam->decoding;
    nicam->number = decoding->mode == MODE_ABSENT ? -1
                    : frame->flag != nicam->flag  ? !frame->flag * SEQUENCE / 2
                    : nicam->number < 0           ? -1
                                                  : (nicam->number + 1) % SEQUENCE;
    nicam->flag = frame->flag;
    nicam->bits_due = RECEIVED_BITS;
    nicam->patience = frame->errors <= BELIEVED_ERRORS ? PATIENCE : nicam->patience - 1;
    decoding->frames++;
    decoding->errors += frame->errors;
    if (frame->errors <= BELIEVED_ERRORS || nicam->patience == 0)
        decoding->mode = nicam->patience ? MODES[frame->application] : MODE_ABSENT;
    if (is_wanted(nicam, frame))
        keep_sound(nicam, frame);
}

static void take_bit(struct nicam *nicam, bool bit)
{
    nicam->bits[nicam->oldest] = nicam->bits[nicam->oldest + RECEIVED_BITS] = bit;
    nicam->oldest = (nicam->oldest + 1) % RECEIVED_BITS;
    const uint8_t *bits = nicam->bits + nicam->oldest;
    bool is_locked = nicam->decoding.mode != MODE_ABSENT;
    if (is_locked ? --nicam->bits_due > 0 : !nicam_has_alignment_word(bits))
        return;
    struct received_frame frame = nicam_read_frame(bits);
    if (is_locked || frame.errors == 0)
        take_frame(nicam, &frame);
}

/* Gardner's detector steers the clock by the value between two symbols. */
static void take_symbol(struct nicam *nicam, const struct tick *tick)
{
    double complex symbol = carrier_filter_at(&nicam->filter, llrint(nicam->next_symbol)),
                   between = carrier_filter_at(
                       &nicam->filter, llrint(nicam->next_symbol - nicam->symbol_samples / 2)),
                   turn = symbol * conj(nicam->last) * (1 + I);
    nicam->power += (creal(symbol * conj(symbol)) - nicam->power) * mean_share(tick);
    double earliness =
        nicam->power > 0 ? creal((nicam->last - symbol) * conj(between)) / nicam->power : 0;
    nicam->last = symbol;
    nicam->next_symbol +=
        nicam->symbol_samples * (1 + TIMING_GAIN * clamp_double(earliness, -1, 1));
    take_bit(nicam, creal(turn) < 0);
    take_bit(nicam, cimag(turn) < 0);
}

static void decode(struct decoding *decoding, const struct tick *tick, struct mono_sound mono,
                   double pair[2])
{
    struct nicam *nicam = (struct nicam *)decoding;
    double now = (double)tick->sample;
    (void)mono;
    if (nicam->next_symbol < now - 2 * nicam->symbol_samples)
        nicam->next_symbol = now;
    while (nicam->next_symbol <= now)
        take_symbol(nicam, tick);
    decoding->carrier_level = sqrt(nicam->power);

    double played = (now - nicam->newest_at) / decoding->band->rate_hz * NICAM_SOUND_RATE_HZ;
    if (decoding->mode == MODE_ABSENT || played > nicam->newest_count + 1)
        return;
    for (int c = 0; c < 2; c++)
        pair[c] = section_run(&nicam->de_emphasis[c],
                              reconstruct(&nicam->reconstructor, nicam->sound[c],
                                          KEPT - LOBES - 2 - nicam->newest_count + played));
}

const struct stereo_decoder nicam_decoder = {sizeof(struct nicam), init, decode};
