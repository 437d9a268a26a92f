#include "filters/picture/dimmer.h"

#include "base/numbers.h"
#include "filters/resampler.h"
#include "filters/rows.h"

/* The samples of cell n follow knots n to n + 3. */
enum { KNOTS_PER_SAMPLE = 4 };

static int knot_count(const struct dimmer *dimmer)
{
    return (dimmer->count >> dimmer->cell_bits) + 1 + KNOTS_PER_SAMPLE;
}

/* After this many samples the table repeats. */
static int span_of(const struct dimmer *dimmer)
{
    return max_int(BLOCK, 1 << dimmer->cell_bits);
}

bool dimmer_init(struct dimmer *dimmer, struct pool *pool, int count, double rise_samples)
{
    *dimmer = (struct dimmer){count, max_int(round_int(log2(rise_samples / 1.5)), 1)};
    dimmer->knots = pool_row(pool, knot_count(dimmer), BLOCK);
    dimmer->gains = pool_row(pool, span_of(dimmer), 0);
    if (!dimmer->knots || !dimmer->gains)
        return false;
    fill_row(dimmer->knots, 0, knot_count(dimmer), INT16_MAX);
    return resampler_table_init(&dimmer->table, pool, (struct interpolator){4, .softness = 1}, 1,
                                ldexp(1, -dimmer->cell_bits), span_of(dimmer));
}

void dimmer_ask(struct dimmer *dimmer, int first, const float squared_gains[BLOCK])
{
    int length = min_int(1 << dimmer->cell_bits, BLOCK);
    for (int start = 0; start < BLOCK; start += length) {
        float least = 1;
        for (int i = start; i < start + length; i++)
            least = squared_gains[i] < least ? squared_gains[i] : least;
        if (least >= 1)
            continue;
        int gain = (int)(sqrtf(least) * INT16_MAX);
        int16_t *knots = dimmer->knots + ((first + start) >> dimmer->cell_bits);
        for (int k = 0; k < KNOTS_PER_SAMPLE; k++)
            knots[k] = (int16_t)min_int(knots[k], gain);
        dimmer->is_asked = true;
    }
}

static bool any_is_lowered(const int16_t *knots, int count)
{
    int all = INT16_MAX;
    for (int k = 0; k < count; k++)
        all &= knots[k];
    return all != INT16_MAX;
}

void dimmer_apply(struct dimmer *dimmer, const struct kernels *kernels, int16_t *const *rows,
                  int row_count)
{
    int span = span_of(dimmer);
    for (int first = 0; first < dimmer->count; first += span) {
        const int16_t *knots = dimmer->knots + (first >> dimmer->cell_bits);
        if (!any_is_lowered(knots, (span >> dimmer->cell_bits) + KNOTS_PER_SAMPLE - 1))
            continue;
        kernels->resample(dimmer->gains, knots, &dimmer->table, span);
        for (int r = 0; r < row_count; r++)
            kernels->multiply(rows[r] + first, dimmer->gains, min_int(span, dimmer->count - first));
    }
    fill_row(dimmer->knots, 0, knot_count(dimmer), INT16_MAX);
    dimmer->is_asked = false;
}
