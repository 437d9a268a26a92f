#include "monitor/sound/intercarrier.h"

#include "filters/design.h"

struct filter_design {
    const struct intercarrier *band;
    struct carrier_shape shape;
};

static double complex carrier_response(double frequency, const void *context)
{
    const struct filter_design *design = context;
    const struct carrier_shape *shape = &design->shape;
    double rate_hz = design->band->rate_hz,
           off_hz = remainder(frequency * rate_hz - shape->hz, rate_hz),
           gain = fade_in((shape->stop_hz - fabs(off_hz)) / (shape->stop_hz - shape->flat_hz)),
           hz = shape->hz + off_hz;
    return (shape->is_root ? sqrt(gain) : gain) *
           (design->band->is_of_fm_video && gain > 0 ? 2 / (hz * sinc(hz / rate_hz)) : 1);
}

bool carrier_filter_init(struct carrier_filter *filter, struct pool *pool,
                         const struct intercarrier *band, struct carrier_shape shape)
{
    *filter = (struct carrier_filter){band, shape.hz};
    return fir_for_response(filter->parts, pool,
                            min_int(ceil_int(shape.reach_us * band->rate_hz / 1e6), band->reach),
                            carrier_response, &(struct filter_design){band, shape});
}

double complex carrier_filter_at(const struct carrier_filter *filter, int64_t sample)
{
    const struct intercarrier *band = filter->band;
    int reach = filter->parts[0].reach, first = (int)(sample - band->first) - reach;
    const float *real = filter->parts[0].taps, *imaginary = filter->parts[1].taps,
                *i = band->iq[0] + first, *q = band->iq[1] + first;
    float sum_real = 0, sum_imaginary = 0;
#pragma omp simd reduction(+ : sum_real, sum_imaginary)
    for (int t = 0; t <= 2 * reach; t++) {
        sum_real += real[t] * i[t] - imaginary[t] * q[t];
        sum_imaginary += real[t] * q[t] + imaginary[t] * i[t];
    }
    double turns = (double)sample * (filter->hz / band->rate_hz);
    return (sum_real + I * sum_imaginary) * turned_by(-2 * PI * (turns - floor(turns)));
}

/* Without a carrier there is only the picture's noise. */
bool is_a_carrier(const struct intercarrier *band, double level)
{
    return band->reference > 0 && level > 0.01 * band->reference;
}

struct section de_emphasis_of(const struct rf_system *system)
{
    return section_of((struct polynomial){{rf_reference_emphasis(system) / system->deviation_hz}},
                      corners_at(1e6 / (2 * PI * system->emphasis_us), 0), HEARD_RATE_HZ);
}

double detector_gain_at(double hz)
{
    return sinc(hz / HEARD_RATE_HZ);
}

bool analog_detector_init(struct analog_detector *detector, struct pool *pool,
                          const struct intercarrier *band, const struct rf_system *system,
                          int64_t hz, bool is_narrow)
{
    if (system->sound == SOUND_FM)
        detector->de_emphasis = de_emphasis_of(system);
    return carrier_filter_init(&detector->filter, pool, band,
                               is_narrow ? (struct carrier_shape){(double)hz, 25, 85e3, 170e3}
                                         : (struct carrier_shape){(double)hz, 10, 140e3, 300e3});
}

double analog_detect(struct analog_detector *detector, const struct rf_system *system,
                     const struct tick *tick)
{
    double complex carrier = carrier_filter_at(&detector->filter, tick->sample),
                   turn = carrier * conj(detector->last);
    detector->last = carrier;
    detector->level += (cabs(carrier) - detector->level) * mean_share(tick);
    detector->hz = 0;
    if (tick->age == 0 || !is_a_carrier(detector->filter.band, detector->level))
        return 0;
    if (system->sound == SOUND_AM)
        return cabs(carrier) / detector->level - 1;
    double hz = carg(turn) / (2 * PI * tick->seconds);
    detector->mean_hz += (hz - detector->mean_hz) / (HEARD_RATE_HZ / 10.0);
    detector->hz = hz - detector->mean_hz;
    return section_run(&detector->de_emphasis, detector->hz);
}
