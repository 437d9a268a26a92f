#include "monitor/receive/window.h"

#include <string.h>

enum { LOBES = 16 };

bool window_init(struct window *window, struct pool *pool, struct feed *feed, int capacity,
                 int margin)
{
    *window = (struct window){feed, .capacity = capacity + FEED_BLOCK,
                              .margin = max_int(margin, LOBES) + 1};
    for (int c = 0; c < feed->channel_count; c++) {
        window->channels[c] = float_row(pool, window->capacity, window->margin);
        if (!window->channels[c])
            return false;
    }
    return reconstructor_init(&window->reconstructor, pool, 1, LOBES);
}

static void fill(struct window *window, int length)
{
    while (!window->ended && window->count < min_int(length, window->capacity - FEED_BLOCK)) {
        float *ends[TVENC_MAX_CHANNELS];
        for (int c = 0; c < window->feed->channel_count; c++)
            ends[c] = window->channels[c] + window->count;
        int count = window->feed->read(window->feed, ends);
        window->count += count;
        window->ended = count == 0;
    }
}

void window_move(struct window *window, int distance, int length)
{
    fill(window, distance);
    distance = clamp_int(distance, 0, window->count);
    window->first += distance;
    window->count -= distance;
    for (int c = 0; c < window->feed->channel_count && distance > 0; c++)
        memmove(window->channels[c], window->channels[c] + distance,
                (size_t)window->count * sizeof(float));
    fill(window, length);
    for (int c = 0; c < window->feed->channel_count && window->count > 0; c++) {
        float *values = window->channels[c];
        for (int i = 0; i < window->margin; i++) {
            values[-1 - i] = values[0];
            values[window->count + i] = values[window->count - 1];
        }
    }
}

double window_at(const struct window *window, int channel, double position)
{
    return reconstruct(&window->reconstructor, window->channels[channel],
                       window_within(window, position));
}

double window_mean(const struct window *window, int channel, double start, double end)
{
    double sum = 0, total = 0, middle = (start + end) / 2, per_half = 2 / (end - start);
    for (int i = ceil_int(window_within(window, start)),
             last = floor_int(window_within(window, end));
         i <= last; i++) {
        double x = (i - middle) * per_half, weight = (1 - x * x) * (1 - x * x);
        sum += weight * window->channels[channel][i];
        total += weight;
    }
    return total > 1e-3 ? sum / total : window_at(window, channel, middle);
}

double complex window_phasor(const struct window *window, int channel, double start, double end,
                             double step)
{
    int first = ceil_int(window_within(window, start)),
        last = floor_int(window_within(window, end));
    double complex carrier = turned_by(step * first), turn = turned_by(step);
    struct tone_fit fit = {0};
    for (int i = first; i <= last; i++, carrier *= turn)
        tone_fit_add(&fit, carrier, window->channels[channel][i]);
    return tone_fit_phasor(&fit);
}

/* Between two samples that lie on either side of the level. */
static double refine_crossing(const struct window *window, int channel, int index, double level)
{
    double ends[2] = {index, index + 1}, position = index;
    double errors[2] = {window->channels[channel][index] - level,
                        window->channels[channel][index + 1] - level};
    for (int round = 0; round < 4 && errors[0] != errors[1]; round++) {
        position = ends[0] + (ends[1] - ends[0]) * errors[0] / (errors[0] - errors[1]);
        double error = window_at(window, channel, position) - level;
        int side = (error < 0) != (errors[0] < 0);
        ends[side] = position;
        errors[side] = error;
    }
    return position;
}

double window_crossing(const struct window *window, int channel, double near, double reach,
                       double level)
{
    const float *values = window->channels[channel];
    for (int tried = 0; tried <= 2 * reach + 2; tried++) {
        int index = floor_int(near) + (tried % 2 ? -(tried + 1) / 2 : tried / 2);
        if (index >= 0 && index + 1 < window->count &&
            (values[index] < level) != (values[index + 1] < level))
            return refine_crossing(window, channel, index, level);
    }
    return near;
}
