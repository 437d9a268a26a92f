#include "filters/picture/dimmer.h"

#include <string.h>

#include "base/numbers.h"
#include "filters/resampler.h"
#include "filters/rows.h"

/* The samples of cell n follow knots n to n + 3, and knot n is the least of cells n - 3 to n. */
enum { SPARE_KNOTS = 3, QUAD_BITS = 2 };

static int knot_count(const struct dimmer *dimmer)
{
    return whole_blocks((dimmer->count >> dimmer->cell_bits) + 2 * SPARE_KNOTS + 1);
}

/* After so many samples, the table repeats. */
static int span_of(const struct dimmer *dimmer)
{
    return max_int(1 << dimmer->cell_bits, BLOCK);
}

static int quads_in(const struct dimmer *dimmer, int cells)
{
    return cells << (dimmer->cell_bits - QUAD_BITS);
}

bool dimmer_init(struct dimmer *dimmer, struct pool *pool, const struct kernels *kernels, int count,
                 double rise_samples)
{
    *dimmer =
        (struct dimmer){kernels, count, max_int(round_int(log2(rise_samples / 1.5)), QUAD_BITS)};
    int before = quads_in(dimmer, SPARE_KNOTS),
        quads = quads_in(dimmer, knot_count(dimmer) + BLOCK);
    dimmer->squares = pool_row(pool, quads, before);
    dimmer->knots = pool_row(pool, knot_count(dimmer), BLOCK);
    dimmer->gains = pool_row(pool, count + quads + span_of(dimmer), 0);
    dimmer->runs = pool_array(pool, (size_t)count / BLOCK, sizeof *dimmer->runs);
    if (!dimmer->squares || !dimmer->knots || !dimmer->gains || !dimmer->runs)
        return false;
    fill_row(dimmer->squares, -before, quads, INT16_MAX);
    return resampler_table_init(&dimmer->table, pool, (struct interpolator){4, .softness = 1}, 1,
                                ldexp(1, -dimmer->cell_bits), span_of(dimmer));
}

void dimmer_forget(const struct dimmer *dimmer)
{
    fill_row(dimmer->squares, 0, dimmer->count / QUAD, INT16_MAX);
}

static void place_knots(const struct dimmer *dimmer)
{
    const int16_t *cells = dimmer->squares - quads_in(dimmer, SPARE_KNOTS);
    for (int bits = dimmer->cell_bits - QUAD_BITS; bits > 0; bits--, cells = dimmer->gains)
        dimmer->kernels->least_of_pairs(dimmer->gains, cells, knot_count(dimmer) << (bits - 1));
    dimmer->kernels->root_of_least(dimmer->knots, cells, knot_count(dimmer));
}

static inline bool four_are_one(const int16_t *knots)
{
    uint64_t four;
    memcpy(&four, knots, sizeof four);
    return four == 0x7FFF7FFF7FFF7FFF;
}

/* Of the samples that follow these knots, in whole spans. */
static void add_run(struct dimmer *dimmer, int first_knot, int end_knot)
{
    const int whole_spans = -span_of(dimmer), bits = dimmer->cell_bits;
    int first = max_int(first_knot - SPARE_KNOTS, 0) << bits & whole_spans,
        end = min_int(((end_knot << bits) + ~whole_spans) & whole_spans, dimmer->count);
    if (first >= end)
        return;
    if (dimmer->run_count == 0 || first > dimmer->runs[dimmer->run_count - 1].end)
        dimmer->runs[dimmer->run_count++].first = first;
    dimmer->runs[dimmer->run_count - 1].end = end;
}

static void find_runs(struct dimmer *dimmer)
{
    const int16_t *knots = dimmer->knots;
    const int count = (dimmer->count >> dimmer->cell_bits) + 1 + SPARE_KNOTS;
    dimmer->run_count = 0;
    for (int at = 0; at < count;) {
        while (at < count && four_are_one(knots + at))
            at += 4;
        int first = at;
        while (at < count && !four_are_one(knots + at))
            at += 4;
        if (at > first)
            add_run(dimmer, first, at);
    }
}

void dimmer_apply(struct dimmer *dimmer, int16_t *const *rows, int row_count)
{
    place_knots(dimmer);
    dimmer_forget(dimmer);
    find_runs(dimmer);
    for (const struct dimmed_run *run = dimmer->runs; run < dimmer->runs + dimmer->run_count;
         run++) {
        int16_t *gains = dimmer->gains + run->first;
        dimmer->kernels->resample(gains, dimmer->knots + (run->first >> dimmer->cell_bits),
                                  &dimmer->table, run->end - run->first);
        for (int r = 0; r < row_count; r++)
            dimmer->kernels->multiply(rows[r] + run->first, gains, run->end - run->first);
    }
}

int16_t dimmer_least_gain(const struct dimmer *dimmer, struct dimmed_run run)
{
    return dimmer->kernels->extent_of(dimmer->gains + run.first, run.end - run.first).lowest;
}
