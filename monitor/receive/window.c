#include "monitor/receive/window.h"

#include <string.h>

enum { LOBES = 16 };

bool tape_init(struct tape *tape, struct pool *pool, struct feed *feed, int capacity, int margin)
{
    *tape = (struct tape){feed, .capacity = capacity + FEED_BLOCK,
                          .margin = max_int(margin, LOBES) + 1};
    for (int c = 0; c < feed->channel_count; c++) {
        tape->channels[c] = float_row(pool, tape->capacity, tape->margin);
        if (!tape->channels[c])
            return false;
    }
    return reconstructor_init(&tape->reconstructor, pool, 1, LOBES);
}

static void fill(struct tape *tape, int length)
{
    while (!tape->ended && tape->count < min_int(length, tape->capacity - FEED_BLOCK)) {
        float *ends[TVENC_MAX_CHANNELS];
        for (int c = 0; c < tape->feed->channel_count; c++)
            ends[c] = tape->channels[c] + tape->count;
        int count = tape->feed->read(tape->feed, ends);
        tape->count += count;
        tape->ended = count == 0;
    }
}

void tape_wind(struct tape *tape, int distance, int length)
{
    fill(tape, distance);
    distance = clamp_int(distance, 0, tape->count);
    tape->first += distance;
    tape->count -= distance;
    for (int c = 0; c < tape->feed->channel_count && distance > 0; c++)
        memmove(tape->channels[c], tape->channels[c] + distance,
                (size_t)tape->count * sizeof(float));
    fill(tape, length);
    for (int c = 0; c < tape->feed->channel_count && tape->count > 0; c++) {
        float *values = tape->channels[c];
        for (int i = 0; i < tape->margin; i++) {
            values[-1 - i] = values[0];
            values[tape->count + i] = values[tape->count - 1];
        }
    }
}

double tape_at(const struct tape *tape, int channel, double position)
{
    return reconstruct(&tape->reconstructor, tape->channels[channel], tape_within(tape, position));
}

double tape_mean(const struct tape *tape, int channel, double start, double end)
{
    double sum = 0, total = 0, middle = (start + end) / 2, per_half = 2 / (end - start);
    for (int i = ceil_int(tape_within(tape, start)), last = floor_int(tape_within(tape, end));
         i <= last; i++) {
        double x = (i - middle) * per_half, weight = (1 - x * x) * (1 - x * x);
        sum += weight * tape->channels[channel][i];
        total += weight;
    }
    return total > 1e-3 ? sum / total : tape_at(tape, channel, middle);
}

double complex tape_phasor(const struct tape *tape, int channel, double start, double end,
                           double step)
{
    int first = ceil_int(tape_within(tape, start)),
        count = floor_int(tape_within(tape, end)) + 1 - first;
    double complex carrier = turned_by(step * first), turn = turned_by(step), sum = 0, squares = 0,
                   product = 0;
    double level = 0;
    for (int i = 0; i < count; i++, carrier *= turn) {
        double value = tape->channels[channel][first + i];
        level += value;
        sum += carrier;
        squares += carrier * carrier;
        product += value * carrier;
    }
    if (count < 4)
        return 0;
    /* About the means, product = p * squares + conj(p) * norm for the signal 2 Re(p * carrier). */
    product -= level * sum / count;
    squares -= sum * sum / count;
    double norm = count - creal(sum * conj(sum)) / count,
           determinant = norm * norm - creal(squares * conj(squares));
    return determinant > 1e-6
               ? 2 * I * (norm * conj(product) - conj(squares) * product) / determinant
               : 0;
}

/* Between two samples that lie on either side of the level. */
static double refine_crossing(const struct tape *tape, int channel, int index, double level)
{
    double ends[2] = {index, index + 1}, position = index;
    double errors[2] = {tape->channels[channel][index] - level,
                        tape->channels[channel][index + 1] - level};
    for (int round = 0; round < 4 && errors[0] != errors[1]; round++) {
        position = ends[0] + (ends[1] - ends[0]) * errors[0] / (errors[0] - errors[1]);
        double error = tape_at(tape, channel, position) - level;
        int side = (error < 0) != (errors[0] < 0);
        ends[side] = position;
        errors[side] = error;
    }
    return position;
}

double tape_crossing(const struct tape *tape, int channel, double near, double reach, double level)
{
    const float *values = tape->channels[channel];
    for (int tried = 0; tried <= 2 * reach + 2; tried++) {
        int index = floor_int(near) + (tried % 2 ? -(tried + 1) / 2 : tried / 2);
        if (index >= 0 && index + 1 < tape->count &&
            (values[index] < level) != (values[index + 1] < level))
            return refine_crossing(tape, channel, index, level);
    }
    return near;
}
