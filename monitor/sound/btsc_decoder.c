/* BTSC, from the deviation of the sound carrier. */
#include "encoder/standards/compander.h"
#include "monitor/sound/decoder.h"

struct btsc {
    struct decoding decoding;
    struct smoother pilot[2], sum, difference, subcarrier[2], second;
    struct section de_emphasis;
    struct compander difference_expander, second_expander;
    double complex last_subcarrier;
    double subcarrier_hz; /* by which it deviates the carrier */
};

static bool init(struct decoding *decoding, struct pool *pool)
{
    struct btsc *btsc = (struct btsc *)decoding;
    (void)pool;
    btsc->pilot[0] = btsc->pilot[1] = smoother_of(4, 200, HEARD_RATE_HZ);
    btsc->sum = btsc->difference = smoother_of(12, 16e3, HEARD_RATE_HZ);
    btsc->subcarrier[0] = btsc->subcarrier[1] = smoother_of(8, 20e3, HEARD_RATE_HZ);
    btsc->second = smoother_of(8, 12e3, HEARD_RATE_HZ);
    btsc->de_emphasis = de_emphasis_of(&decoding->system);
    btsc->difference_expander = btsc->second_expander = expander_at(HEARD_RATE_HZ);
    return true;
}

/* `line` turns at the nominal line rate. */
static double hear_second(struct btsc *btsc, const struct tick *tick, double deviation_hz,
                          double complex line)
{
    double complex square = line * line,
                   subcarrier = smoother_run_both(btsc->subcarrier,
                                                  deviation_hz * conj(square * square * line));
    double hz = carg(subcarrier * conj(btsc->last_subcarrier)) * HEARD_RATE_HZ / (2 * PI);
    btsc->last_subcarrier = subcarrier;
    btsc->subcarrier_hz += (2 * cabs(subcarrier) - btsc->subcarrier_hz) * mean_share(tick);
    return expand(&btsc->second_expander,
                  smoother_run(&btsc->second, hz / BTSC_SUBCARRIER_DEVIATION_HZ));
}

static void decode(struct decoding *decoding, const struct tick *tick, struct mono_sound mono,
                   double pair[2])
{
    struct btsc *btsc = (struct btsc *)decoding;
    double line_hz = decoding->system.line_rate_hz;
    double complex line =
                       turned_by(2 * PI * line_hz * (double)tick->sample / decoding->band->rate_hz),
                   pilot = 2 * I * line *
                           smoother_run_both(btsc->pilot, mono.deviation_hz * conj(line));
    decoding->pilot_hz = cabs(pilot) / detector_gain_at(line_hz);
    decoding->mode = MODE_ABSENT;
    if (decoding->pilot_hz < BTSC_PILOT_DEVIATION_HZ / 2)
        return;

    double rest_hz = mono.deviation_hz - cimag(pilot),
           subcarrier =
               cimag(pilot * pilot) / creal(pilot * conj(pilot)) / detector_gain_at(2 * line_hz),
           sum = section_run(&btsc->de_emphasis, smoother_run(&btsc->sum, rest_hz)),
           compressed = smoother_run(&btsc->difference,
                                     2 * rest_hz * subcarrier / BTSC_DIFFERENCE_DEVIATION_HZ),
           difference = expand(&btsc->difference_expander, compressed) *
                        rf_reference_emphasis(&decoding->system),
           second = hear_second(btsc, tick, rest_hz, line);
    bool has_second = btsc->subcarrier_hz > BTSC_SECOND_DEVIATION_HZ / 2;
    decoding->mode = has_second ? MODE_STEREO_AND_SECOND : MODE_STEREO;
    for (int c = 0; c < 2; c++)
        pair[c] = has_second && decoding->wants_second ? second
                  : c                                  ? sum - difference
                                                       : sum + difference;
}

const struct stereo_decoder btsc_decoder = {sizeof(struct btsc), init, decode};
