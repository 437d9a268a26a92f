#include "monitor/lock/sync_separator.h"

enum { LEVEL_PROBES = 8192, MAX_PULSES_PER_LINE = 8 };

bool sync_separator_init(struct sync_separator *separator, struct pool *pool,
                         struct sync_timing timing, int channel, int window_capacity)
{
    int capacity = MAX_PULSES_PER_LINE * ceil_int(window_capacity / timing.line) + LEVEL_PROBES;
    *separator = (struct sync_separator){
        timing,
        channel,
        1,
        float_row(pool, window_capacity, 0),
        pool_array(pool, (size_t)capacity, sizeof(double)),
        capacity,
        .pulses = pool_array(pool, (size_t)capacity, sizeof(struct found_pulse))};
    return separator->smooth && separator->scratch && separator->pulses;
}

static double narrowest(const struct sync_timing *timing)
{
    return unless_zero(timing->equalising, timing->sync);
}

static int smoothing_reach(const struct sync_timing *timing)
{
    return (int)(0.2 * narrowest(timing));
}

/* A running mean takes out noise and the subcarrier. */
static void smooth(struct sync_separator *separator, const struct window *window)
{
    const float *values = window->channels[separator->channel];
    int reach = smoothing_reach(&separator->timing), last = window->count - 1;
    double sum = 0, scale = separator->sign / (2.0 * reach + 1);
    for (int i = -reach; i <= reach; i++)
        sum += values[clamp_int(i, 0, last)];
    for (int i = 0; i <= last; i++) {
        separator->smooth[i] = (float)(sum * scale);
        sum += (double)values[min_int(i + reach + 1, last)] - values[max_int(i - reach, 0)];
    }
}

static enum pulse kind_of_width(const struct sync_timing *timing, double width)
{
    if (width > 2.5 * timing->sync || width > 0.6 * timing->line)
        return PULSE_BROAD;
    return timing->equalising > 0 && width < (timing->sync + timing->equalising) / 2
               ? PULSE_EQUALISING
               : PULSE_SYNC;
}

static void slice(struct sync_separator *separator, int count, double level)
{
    const float *values = separator->smooth, threshold = (float)level;
    separator->count = 0;
    int i = 0;
    while (i < count && values[i] < threshold)
        i++;
    while (separator->count < separator->capacity) {
        while (i < count && values[i] >= threshold)
            i++;
        int lead = i;
        while (i < count && values[i] < threshold)
            i++;
        if (i == count)
            return;
        if (i - lead > 0.4 * narrowest(&separator->timing))
            separator->pulses[separator->count++] = (struct found_pulse){
                kind_of_width(&separator->timing, i - lead), lead - 0.5, i - 0.5};
    }
}

/* The median over the line syncs of the mean between two times after 0H. */
static double level_between(struct sync_separator *separator, const struct window *window,
                            double start, double end)
{
    int count = 0;
    for (int i = 0; i < separator->count; i++) {
        double moment = pulse_moment(&separator->timing, &separator->pulses[i]);
        if (separator->pulses[i].kind == PULSE_SYNC)
            separator->scratch[count++] =
                window_mean(window, separator->channel, moment + start, moment + end);
    }
    return quantile(separator->scratch, count, 0.5);
}

static void measure_levels(struct sync_separator *separator, const struct window *window)
{
    const struct sync_timing *timing = &separator->timing;
    double lead = timing->tri_level ? -timing->sync : 0;
    separator->tip =
        level_between(separator, window, lead + 0.2 * timing->sync, lead + 0.8 * timing->sync);
    separator->blanking = level_between(separator, window, timing->porch_start, timing->porch_end);
}

static void refine_edges(struct sync_separator *separator, const struct window *window)
{
    double half = (separator->tip + separator->blanking) / 2,
           reach = smoothing_reach(&separator->timing) + 1;
    for (struct found_pulse *pulse = separator->pulses;
         pulse < separator->pulses + separator->count; pulse++) {
        bool ends_at_0h = separator->timing.tri_level && pulse->kind != PULSE_BROAD;
        pulse->lead = window_crossing(window, separator->channel, pulse->lead, reach, half);
        pulse->trail = window_crossing(window, separator->channel, pulse->trail, reach,
                                       ends_at_0h ? separator->blanking : half);
    }
}

void sync_separate(struct sync_separator *separator, const struct window *window)
{
    smooth(separator, window);
    /* The golden ratio spreads the probes evenly, and never in step with the lines. */
    for (int i = 0; i < LEVEL_PROBES; i++)
        separator->scratch[i] =
            separator->smooth[(int)(fmod(i * 0.6180339887498949, 1) * window->count)];
    double low = quantile(separator->scratch, LEVEL_PROBES, 0.008),
           high = separator->scratch[LEVEL_PROBES * 99 / 100];

    /* Sync is at least a quarter of the whole swing. The first slice finds where the porch is. */
    slice(separator, window->count, low + 0.15 * (high - low));
    measure_levels(separator, window);
    double half = separator->sign * (separator->tip + separator->blanking) / 2;
    if (separator->sign * (separator->blanking - separator->tip) <= 0.1 * (high - low))
        return;
    slice(separator, window->count, half);
    refine_edges(separator, window);
}

double sync_usual_spacing(const struct sync_separator *separator)
{
    int count = max_int(separator->count - 1, 0);
    for (int i = 0; i < count; i++)
        separator->scratch[i] = separator->pulses[i + 1].lead - separator->pulses[i].lead;
    double low = quantile(separator->scratch, count, 0.3),
           high = quantile(separator->scratch, count, 0.7);
    return count > 50 && high - low < 0.01 * high + 1 ? (low + high) / 2 : 0;
}
