/* NICAM's carrier: each symbol is a root-raised-cosine pulse in I and in Q. */
#include "base/ratio.h"
#include "encoder/sound/carrier.h"
#include "encoder/sound/sound_filter.h"
#include "encoder/stereo/nicam_frame.h"

/* A point is the sum of the pulses of GROUPS times GROUP symbols, and each group's is looked up. */
enum {
    GROUP = 4,
    GROUPS = 4,
    PULSE_REACH = GROUP * GROUPS / 2,
    PLACE_BITS = 8,
    FRACTION_BITS = 24
};

struct nicam {
    struct sound_carrier carrier;
    const tvenc_frame *frame;
    int16_t sums[1 << PLACE_BITS][GROUPS << GROUP];
};

/* Its mean power is 1. `symbols` is never where the formula is 0 / 0. */
static double pulse_at(double symbols, double roll_off)
{
    double bend = 4 * roll_off * symbols;
    return (sin(PI * symbols * (1 - roll_off)) + bend * cos(PI * symbols * (1 + roll_off))) /
           (PI * symbols * (1 - bend * bend)) * fade_in((PULSE_REACH - fabs(symbols)) / 3);
}

static void sum_pulses(int16_t sums[1 << GROUP], double first_age, double roll_off, double height)
{
    double pulses[GROUP];
    for (int s = 0; s < GROUP; s++)
        pulses[s] = height * pulse_at(first_age - s, roll_off);
    for (int signs = 0; signs < 1 << GROUP; signs++) {
        double sum = 0;
        for (int s = 0; s < GROUP; s++)
            sum += signs >> s & 1 ? -pulses[s] : pulses[s];
        sums[signs] = (int16_t)round_int(sum);
    }
}

static void *open_nicam(struct pool *pool, const struct sound_setting *setting)
{
    const struct rf_system *system = &setting->plan->rf;
    struct nicam *nicam = pool_array(pool, 1, sizeof *nicam);
    struct carrier_request request = {system->second_hz, rf_second_share(system),
                                      CARRIER_BY_WIDE_IQ};
    if (!nicam || !sound_carrier_init(&nicam->carrier, pool, setting, request))
        return NULL;
    for (int place = 0; place < 1 << PLACE_BITS; place++)
        for (int group = 0; group < GROUPS; group++)
            sum_pulses(nicam->sums[place] + (group << GROUP),
                       PULSE_REACH - 1 - group * GROUP + (place + 0.5) / (1 << PLACE_BITS),
                       system->stereo->roll_off, nicam->carrier.amplitude / sqrt(2));
    return nicam;
}

static void start_frame(void *state, const tvenc_frame *frame)
{
    struct nicam *nicam = state;
    nicam->frame = frame;
}

/* The 64 symbols from `first`, which is more than a line has, with the earliest in bit 0. */
static void gather_signs(const tvenc_frame *frame, int64_t first, uint64_t signs[2])
{
    int64_t block = (first + NICAM_SYMBOLS) / NICAM_SYMBOLS - 1;
    int symbol = (int)(first - block * NICAM_SYMBOLS);
    for (int bit = 0; bit < 64;) {
        int64_t place = block * SOUND_BLOCK + symbol / SYMBOLS_IN_SAMPLE - frame->sound_first;
        unsigned both = place >= 0 && place < frame->sound_count
                            ? (uint16_t)frame->stereo[place].values[NICAM_SIGNS]
                            : 0;
        int passed = symbol % SYMBOLS_IN_SAMPLE,
            count = min_int(SYMBOLS_IN_SAMPLE - passed, NICAM_SYMBOLS - symbol);
        signs[0] |= (uint64_t)((both & 0xFF) >> passed) << bit;
        signs[1] |= (uint64_t)(both >> 8 >> passed) << bit;
        bit += count;
        symbol = (symbol + count) % NICAM_SYMBOLS;
        block += symbol == 0;
    }
}

static inline int16_t sum_groups(const int16_t *sums, uint64_t signs)
{
    int sum = 0;
    for (int group = 0; group < GROUPS; group++)
        sum += sums[(group << GROUP) + (int)(signs >> group * GROUP & ((1 << GROUP) - 1))];
    return (int16_t)sum;
}

static void add_line(void *state, int16_t *const iq[2], const struct line_time *time)
{
    const struct nicam *nicam = state;
    const struct sound_carrier *carrier = &nicam->carrier;
    if (!nicam->frame->stereo)
        return;
    struct points points = sound_carrier_points(carrier, time);
    double per_sample = NICAM_SYMBOL_RATE_HZ / ratio_value(carrier->plan->rate_hz),
           start = (double)points.first_sample * per_sample;
    uint64_t signs[2] = {0};
    gather_signs(nicam->frame, (int64_t)floor(start) + 1 - PULSE_REACH, signs);

    int position = (int)ldexp(start - floor(start), FRACTION_BITS),
        step = round_int(ldexp(points.spacing * per_sample, FRACTION_BITS));
    int16_t *in_phase = carrier->points[0], *quadrature = carrier->points[1];
    for (int i = 0; i < points.count; i++, position += step) {
        const int16_t *sums =
            nicam->sums[position >> (FRACTION_BITS - PLACE_BITS) & ((1 << PLACE_BITS) - 1)];
        in_phase[i] = sum_groups(sums, signs[0] >> (position >> FRACTION_BITS));
        quadrature[i] = sum_groups(sums, signs[1] >> (position >> FRACTION_BITS));
    }
    sound_carrier_add(carrier, iq, time);
}

const struct sound_system nicam_sound = {1.6, open_nicam, start_frame, add_line};
