#include "filters/edge.h"

#include "base/numbers.h"
#include "filters/rows.h"

#define SIGMAS_PER_RISE 2.5631
/* At this width, aliasing moves an edge by less than a hundredth of a sample. */
#define MIN_SIGMA_SAMPLES 0.7

bool edge_init(struct edge *edge, struct pool *pool, double rise_samples)
{
    double sigma = fmax(rise_samples / SIGMAS_PER_RISE, MIN_SIGMA_SAMPLES);
    edge->reach = rise_samples > 0 ? ceil_int(4 * sigma) : 0;
    edge->width = whole_blocks(2 * edge->reach);
    size_t size = (size_t)edge->width * SUBSAMPLES;
    edge->softening = pool_array(pool, 3 * size, sizeof *edge->softening);
    if (!edge->softening)
        return false;
    edge->rising = edge->softening + size;
    edge->falling = edge->rising + size;

    for (int lead = 0, at = 0; lead < SUBSAMPLES; lead++) {
        for (int i = -edge->reach; i < edge->width - edge->reach; i++, at++) {
            double after_edge = i + (double)lead / SUBSAMPLES;
            double level = i < edge->reach ? erfc(-after_edge / (sigma * sqrt(2))) / 2 : 1;
            edge->softening[at] = to_fixed(level - (i >= 0), GAIN_BITS);
            edge->rising[at] = to_fixed(level, GAIN_BITS);
            edge->falling[at] = to_fixed(1 - level, GAIN_BITS);
        }
    }
    return true;
}

/* The first sample at or after a position, which may be negative. */
static int sample_at(int position)
{
    return (position + (-position & (SUBSAMPLES - 1))) / SUBSAMPLES;
}

static int table_row(const struct edge *edge, int position)
{
    return (-position & (SUBSAMPLES - 1)) * edge->width;
}

void edge_add_pulse(const struct edge *edge, const struct kernels *kernels, int16_t *row, int start,
                    int end, int16_t height)
{
    int first = sample_at(start), after = sample_at(end);
    for (int i = first; i < after; i++)
        row[i] = (int16_t)(row[i] + height);
    kernels->add_scaled(row + first - edge->reach, edge->softening + table_row(edge, start), height,
                        edge->width);
    kernels->add_scaled(row + after - edge->reach, edge->softening + table_row(edge, end),
                        (int16_t)-height, edge->width);
}

void edge_gate(const struct edge *edge, const struct kernels *kernels, int16_t *row, int count,
               int start, int end)
{
    int fade_in = sample_at(start) - edge->reach, fade_out = sample_at(end) - edge->reach;
    kernels->multiply(row + fade_in, edge->rising + table_row(edge, start), edge->width);
    kernels->multiply(row + fade_out, edge->falling + table_row(edge, end), edge->width);
    fill_row(row, 0, fade_in, 0);
    fill_row(row, fade_out + edge->width, count, 0);
}
