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

static void note_cells(struct dimmer *dimmer, int first_cell, int last_cell)
{
    int first = max_int(first_cell + 1 - KNOTS_PER_SAMPLE, 0) << dimmer->cell_bits,
        end = min_int((last_cell + KNOTS_PER_SAMPLE) << dimmer->cell_bits, dimmer->count);
    for (int span = first >> span_bits(dimmer); span <= (end - 1) >> span_bits(dimmer); span++)
        dimmer->spans_asked[span] = true;
    dimmer->is_asked = true;
}

static inline int16_t lesser(int16_t a, int16_t b)
{
    return (int16_t)(a < b ? a : b);
}

/* Which cells ask is as random as the picture, so nothing here branches on it. */
static inline void lower_cells(struct dimmer *dimmer, int first_cell, const int16_t *squared_gains,
                               int length)
{
    enum { SPARE = KNOTS_PER_SAMPLE - 1 };
    int16_t gains[BLOCK / 2 + 2 * SPARE], *knots = dimmer->knots + first_cell;
    int cells = BLOCK / length;
    int16_t least[BLOCK / 2];
    unsigned asking = 0;
    for (int cell = 0; cell < cells; cell++) {
        least[cell] = INT16_MAX;
        for (int i = 0; i < length; i++)
            least[cell] = lesser(least[cell], squared_gains[cell * length + i]);
    }
    fill_row(gains, 0, cells + 2 * SPARE, INT16_MAX);
    for (int cell = 0; cell < cells; cell++) {
        gains[SPARE + cell] = (int16_t)sqrtf((float)(least[cell] * INT16_MAX));
        asking |= (unsigned)(least[cell] < INT16_MAX) << cell;
    }
    for (int k = 0; k < cells + SPARE; k++)
        knots[k] = lesser(
            lesser(lesser(gains[k], gains[k + 1]), lesser(gains[k + 2], gains[k + 3])), knots[k]);
    if (asking)
        note_cells(dimmer, first_cell + __builtin_ctz(asking),
                   first_cell + 31 - __builtin_clz(asking));
}

/* A constant length lets the compiler unroll the usual cases. */
void dimmer_ask(struct dimmer *dimmer, int first, const int16_t squared_gains[BLOCK])
{
    int cell = first >> dimmer->cell_bits, length = min_int(1 << dimmer->cell_bits, BLOCK);
    if (length == 4)
        lower_cells(dimmer, cell, squared_gains, 4);
    else if (length == 8)
        lower_cells(dimmer, cell, squared_gains, 8);
    else
        lower_cells(dimmer, cell, squared_gains, length);
}

bool dimmer_will_touch(const struct dimmer *dimmer, int first, int end)
{
    bool will = false;
    for (int span = max_int(first, 0) >> span_bits(dimmer);
         span <= (min_int(end, dimmer->count) - 1) >> span_bits(dimmer); span++)
        will |= dimmer->spans_asked[span];
    return will;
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
