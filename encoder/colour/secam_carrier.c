#include "encoder/colour/secam_carrier.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/design.h"
#include "filters/oscillator.h"

#define LOWEST_HZ 3900e3
#define HIGHEST_HZ 4756.25e3
#define EMPHASIS_POLE_HZ 255e3 /* three times its zero */
#define LAG_TIME_CONSTANTS 9   /* after which the tail is cut */
#define EDGE_US 0.6            /* more than a blanking edge reaches */
#define BELL_CENTRE_HZ 4286e3
#define BELL_CENTRE_MV 80.5 /* the carrier's amplitude there */
#define BELL_REACH_US 1.2

/* The bell's gain rises to 12.7 far from its centre, so it is faded out beyond the sidebands. */
static double complex bell_response(double hz, double nyquist_hz)
{
    double detuning = hz / BELL_CENTRE_HZ - BELL_CENTRE_HZ / hz, top_hz = fmin(7.3e6, nyquist_hz);
    double fade =
        fade_in((hz - 1.3e6) / 1.6e6) * fade_in((top_hz - hz) / fmin(1.6e6, top_hz - HIGHEST_HZ));
    return fade * (1 + 16 * I * detuning) / (1 + 1.26 * I * detuning);
}

static void design_bell(const struct secam_carrier *carrier)
{
    enum { POINTS = 146 };
    const double step_hz = 50e3, rate_hz = ratio_value(carrier->plan->rate_hz);
    double gain = BELL_CENTRE_MV * UNITS_PER_MV / INT16_MAX * 2 * step_hz / rate_hz;
    double complex responses[POINTS];
    for (int i = 0; i < POINTS; i++)
        responses[i] = bell_response((i + 1) * step_hz, rate_hz / 2);
    for (int t = 0; t < 2 * carrier->reach; t++) {
        double complex turn = cexp(2 * PI * I * step_hz * (carrier->reach - t) / rate_hz), sum = 0;
        for (int i = POINTS - 1; i >= 0; i--)
            sum = (sum + responses[i]) * turn;
        carrier->bell[t] = to_fixed(gain * creal(sum), TAP_BITS);
    }
}

/* Of what leaves the pre-emphasis. It is near twice the deviation's, and makes the modulator's gain
 * whole. */
static double emphasised_hz_per_unit(const struct secam_carrier *carrier)
{
    return 2 * carrier->half_gain * ratio_value(carrier->plan->rate_hz) / TURN;
}

/* The oldest comes first. The first stage also takes the mean of neighbours, as the trapezoid rule
 * has it. */
static void design_lag(struct lag_stage *stage, int length, double decay)
{
    bool is_first = stage->spacing == 1;
    double weights[COUNT_OF(stage->taps)] = {0};
    for (int t = 0; t < length; t++)
        for (int half = 0; half < 2; half++)
            weights[t + half * is_first] += pow(decay, (length - t) * stage->spacing);
    stage->tap_count = length + is_first;
    round_taps_to_unity(stage->taps, weights, stage->tap_count);
}

static int design_emphasis(struct secam_carrier *carrier)
{
    double samples = ratio_value(carrier->plan->rate_hz) / (2 * PI * EMPHASIS_POLE_HZ),
           decay = (samples - 0.5) / (samples + 0.5), left = LAG_TIME_CONSTANTS * samples;
    int spacing = 1;
    for (int i = 0; i < LAG_STAGES; i++) {
        /* Neighbouring taps cost least. They go in pairs, and the first and last stages have one
         * more. */
        int length =
            ceil_int(i == 0 ? 2 * cbrt(left) : pow(left / spacing, 1.0 / (LAG_STAGES - i)));
        length += (length + (i == 0 || i == LAG_STAGES - 1)) % 2;
        carrier->lags[i].spacing = spacing;
        design_lag(&carrier->lags[i], length, decay);
        spacing *= length;
    }
    /* The result is three times the deviation, less twice the lag. */
    struct lag_stage *last = &carrier->lags[LAG_STAGES - 1];
    double gain = SECAM_HZ_PER_UNIT / emphasised_hz_per_unit(carrier);
    int sum = 0;
    for (int t = 0; t < last->tap_count; t++) {
        last->taps[t] = (int16_t)round_int(-2 * gain * last->taps[t]);
        sum += last->taps[t];
    }
    last->taps[last->tap_count] = (int16_t)(to_fixed(gain, TAP_BITS) - sum);
    return spacing;
}

bool secam_carrier_init(struct secam_carrier *carrier, struct pool *pool, const struct plan *plan,
                        int margin)
{
    double rate_hz = ratio_value(plan->rate_hz);
    *carrier = (struct secam_carrier){plan, (int16_t)round_int(SECAM_HZ_PER_UNIT * TURN / rate_hz),
                                      .reach = ceil_int(BELL_REACH_US * rate_hz / 1e6)};
    carrier->first = floor_int(plan->raster.sync_clocks * plan->samples_per_clock) / BLOCK * BLOCK;
    carrier->first_deviated =
        max_int(floor_int(plan->raster.active_start * plan->samples_per_clock -
                          EDGE_US * rate_hz / 1e6),
                0) /
        BLOCK * BLOCK;
    margin += design_emphasis(carrier) + carrier->reach;
    int16_t **rows[] = {&carrier->lags[0].output, &carrier->lags[1].output,
                        &carrier->lags[2].output, &carrier->plain,
                        &carrier->deviation,      &carrier->chroma};
    for (int i = 0; i < COUNT_OF(rows); i++)
        if (!(*rows[i] = pool_row(pool, plan->max_line_samples, margin)))
            return false;
    carrier->bell = pool_row(pool, 2 * carrier->reach, 0);
    if (carrier->bell)
        design_bell(carrier);
    return carrier->bell;
}

static const int16_t *emphasise(const struct secam_carrier *carrier, int end)
{
    const struct kernels *kernels = carrier->plan->kernels;
    const struct lag_stage *stage = carrier->lags;
    int first = carrier->first_deviated;
    kernels->convolve(stage->output + first, carrier->deviation + first + 1 - stage->tap_count,
                      stage->taps, stage->tap_count, end - first);
    for (stage++; stage < carrier->lags + LAG_STAGES; stage++) {
        const int16_t *rows[MAX_LAG_TAPS];
        for (int t = 0; t < stage->tap_count; t++)
            rows[t] = stage[-1].output + first - (stage->tap_count - 1 - t) * stage->spacing;
        rows[stage->tap_count] = carrier->deviation + first;
        kernels->blend_rows(stage->output + first, rows, stage->taps,
                            (stage->tap_count + 1) / 2 * 2, end - first);
    }
    return stage[-1].output;
}

void secam_carrier_make(const struct secam_carrier *carrier, const struct line_time *time,
                        double rest_hz, double turns)
{
    const struct kernels *kernels = carrier->plan->kernels;
    int first = max_int(carrier->first - carrier->reach, 0) / BLOCK * BLOCK,
        count = whole_blocks(time->count) - first;
    double step = rest_hz / ratio_value(carrier->plan->rate_hz) * TURN,
           per_unit = emphasised_hz_per_unit(carrier);
    struct frequency_modulation how = {
        (uint32_t)llrint(turns * TURN + (time->lateness + first) * step), (uint32_t)llrint(step),
        saturate16(round_int((LOWEST_HZ - rest_hz) / per_unit)),
        saturate16(round_int((HIGHEST_HZ - rest_hz) / per_unit)), carrier->half_gain};
    kernels->modulate_frequency(carrier->plain + first, emphasise(carrier, first + count) + first,
                                &how, count);
    first = carrier->first;
    kernels->convolve(carrier->chroma + first, carrier->plain + first - carrier->reach,
                      carrier->bell, 2 * carrier->reach, whole_blocks(time->count) - first);
}
