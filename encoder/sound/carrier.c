#include "encoder/sound/carrier.h"

#include "base/ratio.h"
#include "filters/resampler.h"

enum { NARROW_SPACING = BLOCK / 2 };
#define WIDE_POINT_RATE_HZ 1.3e6

static int count_points(const struct sound_carrier *carrier, int samples)
{
    return whole_blocks(samples) / carrier->spacing + carrier->tap_count;
}

static int points_before(const struct sound_carrier *carrier)
{
    return carrier->tap_count / 2 - 1;
}

bool sound_carrier_rows(const struct sound_carrier *carrier, struct pool *pool,
                        int16_t **const *rows, int count)
{
    for (int i = 0; i < count; i++) {
        *rows[i] = pool_row(
            pool, whole_blocks(count_points(carrier, carrier->plan->max_line_samples)), BLOCK);
        if (!*rows[i])
            return false;
    }
    return true;
}

static bool init_by_phase(struct sound_carrier *carrier, struct pool *pool, int64_t hz)
{
    int count = whole_blocks(carrier->plan->max_line_samples);
    carrier->centre = tuned_phase_of(carrier->plan, (tvenc_ratio){hz, 1});
    struct phased_carrier *phased = &carrier->phased;
    *phased = (struct phased_carrier){pool_row(pool, count, 0), carrier->amplitude};
    for (int i = 0; phased->steady && i < count; i++)
        phased->steady[i] = (int16_t)(((uint32_t)i * carrier->centre.step + 0x8000) >> 16);
    for (int i = 0; i < BLOCK; i++) {
        double x = (double)i / NARROW_SPACING - 1;
        phased->weights[0][i] = to_fixed(x * (x - 1) / 2, GAIN_BITS);
        phased->weights[1][i] = to_fixed(x * (x + 1) / 2, GAIN_BITS);
    }
    int16_t **rows[] = {&carrier->phases};
    return phased->steady && sound_carrier_rows(carrier, pool, rows, COUNT_OF(rows));
}

static bool init_by_iq(struct sound_carrier *carrier, struct pool *pool, int64_t hz)
{
    int count = whole_blocks(carrier->plan->max_line_samples);
    for (int i = 0; i < 2; i++)
        carrier->rows[i] = pool_row(pool, count, 0);
    int16_t **rows[] = {&carrier->points[0], &carrier->points[1]};
    return carrier->rows[0] && carrier->rows[1] &&
           sound_carrier_rows(carrier, pool, rows, COUNT_OF(rows)) &&
           resampler_table_init(&carrier->table, pool, (struct interpolator){carrier->tap_count},
                                points_before(carrier), 1.0 / carrier->spacing, count) &&
           tuned_carrier_init(&carrier->tuned, pool, carrier->plan, hz);
}

bool sound_carrier_init(struct sound_carrier *carrier, struct pool *pool,
                        const struct sound_setting *setting, struct carrier_request request)
{
    const struct plan *plan = setting->plan;
    bool is_wide = request.form == CARRIER_BY_WIDE_IQ;
    *carrier = (struct sound_carrier){plan, (int16_t)round_int(setting->unit * request.share),
                                      NARROW_SPACING, is_wide ? 8 : 4};
    while (is_wide && ratio_value(plan->rate_hz) < carrier->spacing * WIDE_POINT_RATE_HZ)
        carrier->spacing /= 2;
    int64_t hz = setting->vision_hz + request.hz;
    return request.form == CARRIER_BY_PHASE ? init_by_phase(carrier, pool, hz)
                                            : init_by_iq(carrier, pool, hz);
}

struct points sound_carrier_points(const struct sound_carrier *carrier,
                                   const struct line_time *time)
{
    return (struct points){time->first_sample - points_before(carrier) * carrier->spacing,
                           carrier->spacing, count_points(carrier, time->count),
                           time->first_sample};
}

void sound_carrier_add(const struct sound_carrier *carrier, int16_t *const iq[2],
                       const struct line_time *time)
{
    carrier->plan->kernels->resample_two(carrier->rows[0], carrier->rows[1],
                                         (const int16_t *const *)carrier->points, &carrier->table,
                                         whole_blocks(time->count));
    tuned_carrier_add(&carrier->tuned, iq, carrier->rows, time);
}

void sound_carrier_add_phases(const struct sound_carrier *carrier, int16_t *const iq[2],
                              const struct line_time *time)
{
    uint32_t start = tuned_phase_at(&carrier->centre, time->first_sample);
    carrier->plan->kernels->add_carrier(
        iq, &carrier->phased, carrier->phases + points_before(carrier),
        (int16_t)((start + 0x8000) >> 16), whole_blocks(time->count));
}

void put_tone_phases(int16_t *phases, struct points points, const struct tuned_phase *tone,
                     uint32_t times)
{
    uint32_t step = times * tone->step * (uint32_t)points.spacing,
             phase = times * (tuned_phase_at(tone, points.line_start) -
                              tone->step * (uint32_t)(points.line_start - points.first_sample));
    for (int i = 0; i < points.count; i++, phase += step)
        phases[i] = (int16_t)(phase >> 16);
}
