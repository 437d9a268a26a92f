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

/* After 2 to this power of samples, the table repeats. */
static int span_bits(const struct dimmer *dimmer)
{
    _Static_assert(BLOCK == 1 << 5, "a span is whole blocks");
    return max_int(dimmer->cell_bits, 5);
}

bool dimmer_init(struct dimmer *dimmer, struct pool *pool, int count, double rise_samples)
{
    *dimmer = (struct dimmer){count, max_int(round_int(log2(rise_samples / 1.5)), 1)};
    dimmer->knots = pool_row(pool, knot_count(dimmer), BLOCK);
    dimmer->gains = pool_row(pool, 1 << span_bits(dimmer), 0);
    dimmer->spans_asked = pool_array(pool, (size_t)count / BLOCK, sizeof(bool));
    if (!dimmer->knots || !dimmer->gains || !dimmer->spans_asked)
        return false;
    fill_row(dimmer->knots, 0, knot_count(dimmer), INT16_MAX);
    return resampler_table_init(&dimmer->table, pool, (struct interpolator){4, .softness = 1}, 1,
                                ldexp(1, -dimmer->cell_bits), 1 << span_bits(dimmer));
}

static void lower_cell(struct dimmer *dimmer, int cell, int gain)
{
    for (int k = cell; k < cell + KNOTS_PER_SAMPLE; k++)
        dimmer->knots[k] = (int16_t)min_int(dimmer->knots[k], gain);
    int first = max_int(cell + 1 - KNOTS_PER_SAMPLE, 0) << dimmer->cell_bits,
        end = min_int((cell + KNOTS_PER_SAMPLE) << dimmer->cell_bits, dimmer->count);
    for (int span = first >> span_bits(dimmer); span <= (end - 1) >> span_bits(dimmer); span++)
        dimmer->spans_asked[span] = true;
    dimmer->is_asked = true;
}

void dimmer_ask(struct dimmer *dimmer, int first, const int16_t squared_gains[BLOCK])
{
    int length = min_int(1 << dimmer->cell_bits, BLOCK);
    for (int start = 0; start < BLOCK; start += length) {
        int least = INT16_MAX;
        for (int i = start; i < start + length; i += 2)
            least = min_int(least, min_int(squared_gains[i], squared_gains[i + 1]));
        if (least < INT16_MAX)
            lower_cell(dimmer, (first + start) >> dimmer->cell_bits, (int)sqrt(least * INT16_MAX));
    }
}

void dimmer_apply(struct dimmer *dimmer, const struct kernels *kernels, int16_t *const *rows,
                  int row_count)
{
    int span = 1 << span_bits(dimmer);
    for (int first = 0, index = 0; first < dimmer->count; first += span, index++) {
        if (!dimmer->spans_asked[index])
            continue;
        dimmer->spans_asked[index] = false;
        kernels->resample(dimmer->gains, dimmer->knots + (first >> dimmer->cell_bits),
                          &dimmer->table, span);
        for (int r = 0; r < row_count; r++)
            kernels->multiply(rows[r] + first, dimmer->gains, min_int(span, dimmer->count - first));
    }
    fill_row(dimmer->knots, 0, knot_count(dimmer), INT16_MAX);
    dimmer->is_asked = false;
}
