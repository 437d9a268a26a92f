#include "monitor/lock/sync_separator.h"

enum { MAX_PULSES_PER_LINE = 10, LEVEL_REACH = 4 };

bool sync_separator_init(struct sync_separator *separator, struct pool *pool,
                         struct sync_timing timing, int channel, int window_capacity)
{
    size_t lines = (size_t)ceil_int(window_capacity / timing.line) + 1,
           capacity = MAX_PULSES_PER_LINE * lines;
    *separator =
        (struct sync_separator){timing,
                                channel,
                                1,
                                float_row(pool, window_capacity, 0),
                                pool_array(pool, capacity, sizeof(double)),
                                (int)capacity,
                                .levels = pool_array(pool, lines, sizeof(struct sync_levels)),
                                .pulses = pool_array(pool, capacity, sizeof(struct found_pulse))};
    struct series *all[] = {&separator->lows, &separator->highs, &separator->thresholds,
                            &separator->porches, &separator->depths};
    for (int i = 0; i < COUNT_OF(all); i++)
        if (!(all[i]->values = pool_array(pool, lines, sizeof(double))))
            return false;
    return separator->smooth && separator->scratch && separator->levels && separator->pulses;
}

static double narrowest(const struct sync_timing *timing)
{
    return unless_zero(timing->equalising, timing->sync);
}

static int smoothing_reach(const struct sync_timing *timing)
{
    return (int)(0.2 * narrowest(timing));
}

/* A running mean takes out noise and the subcarrier. It reaches into the window's margins. */
static void smooth(struct sync_separator *separator, const struct window *window)
{
    enum { PIECE = 1 << 14 };
    const float *values = window->channels[separator->channel];
    const int reach = smoothing_reach(&separator->timing), count = window->count;
    const double scale = separator->sign / (2.0 * reach + 1);
    float *means = separator->smooth;
#pragma omp parallel for
    for (int first = 0; first < count; first += PIECE) {
        double sum = 0;
        for (int i = -reach; i <= reach; i++)
            sum += values[first + i];
        for (int i = first, end = min_int(first + PIECE, count); i < end; i++) {
            means[i] = (float)(sum * scale);
            sum += (double)values[i + reach + 1] - values[i - reach];
        }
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

static int stretch_end(const struct sync_separator *separator, int stretch, int count)
{
    return stretch + 1 < separator->lows.count ? (int)((stretch + 1) * separator->timing.line)
                                               : count;
}

/* Sync is at least a quarter of the swing of the lines around it. */
static void guess_thresholds(struct sync_separator *separator, int count)
{
    int stretches = max_int((int)(count / separator->timing.line), 1),
        step = smoothing_reach(&separator->timing) / 2 + 1;
    separator->lows.count = separator->highs.count = separator->thresholds.count = stretches;
    for (int stretch = 0, i = 0; stretch < stretches; stretch++) {
        float low = separator->smooth[min_int(i, count - 1)], high = low;
        for (int end = stretch_end(separator, stretch, count); i < end; i += step) {
            low = separator->smooth[i] < low ? separator->smooth[i] : low;
            high = separator->smooth[i] > high ? separator->smooth[i] : high;
        }
        separator->lows.values[stretch] = low;
        separator->highs.values[stretch] = high;
    }
    for (int stretch = 0; stretch < stretches; stretch++)
        separator->thresholds.values[stretch] =
            0.85 * series_median_near(separator->lows, stretch, LEVEL_REACH) +
            0.15 * series_median_near(separator->highs, stretch, LEVEL_REACH);
}

static void add_pulse(struct sync_separator *separator, int lead, int trail)
{
    if (trail - lead > 0.4 * narrowest(&separator->timing) &&
        separator->count < separator->capacity)
        separator->pulses[separator->count++] = (struct found_pulse){
            kind_of_width(&separator->timing, trail - lead), lead - 0.5, trail - 0.5};
}

/* The first place from `at` on where the values are not on that side of the threshold; or `end`. */
static int next_crossing(const float *values, float threshold, bool is_low, int at, int end)
{
    enum { AT_ONCE = 32 };
    for (; at + AT_ONCE <= end; at += AT_ONCE) {
        int lows = 0;
#pragma omp simd reduction(+ : lows)
        for (int i = 0; i < AT_ONCE; i++)
            lows += values[at + i] < threshold;
        if (lows != is_low * AT_ONCE)
            break;
    }
    while (at < end && (values[at] < threshold) == is_low)
        at++;
    return at;
}

/* A pulse that an end of the window cuts is left out. */
static void slice(struct sync_separator *separator, int count)
{
    bool is_low = true;
    separator->count = 0;
    for (int stretch = 0, i = 0, lead = -1; stretch < separator->thresholds.count; stretch++) {
        float threshold = (float)separator->thresholds.values[stretch];
        int end = stretch_end(separator, stretch, count);
        while ((i = next_crossing(separator->smooth, threshold, is_low, i, end)) < end) {
            is_low = !is_low;
            if (is_low)
                lead = i;
            else if (lead >= 0)
                add_pulse(separator, lead, i);
        }
    }
}

static void measure_pulses(struct sync_separator *separator, const struct window *window,
                           enum pulse kind, double width)
{
    const struct sync_timing *timing = &separator->timing;
    for (const struct found_pulse *pulse = separator->pulses;
         pulse < separator->pulses + separator->count; pulse++) {
        double moment = pulse_moment(timing, pulse),
               lead = moment - (timing->tri_level ? width : 0);
        int stretch = sync_stretch_at(separator, moment);
        if (pulse->kind != kind || !isnan(separator->porches.values[stretch]))
            continue;
        double porch = window_mean(window, separator->channel, moment + timing->porch_start,
                                   moment + timing->porch_end);
        separator->porches.values[stretch] = porch;
        separator->depths.values[stretch] =
            window_mean(window, separator->channel, lead + 0.2 * width, lead + 0.8 * width) - porch;
    }
}

/* Line syncs come first, since pseudo-sync passes for equalising pulses. */
static void measure_levels(struct sync_separator *separator, const struct window *window)
{
    separator->porches.count = separator->depths.count = separator->lows.count;
    for (int i = 0; i < separator->lows.count; i++)
        separator->porches.values[i] = separator->depths.values[i] = NAN;
    measure_pulses(separator, window, PULSE_SYNC, separator->timing.sync);
    measure_pulses(separator, window, PULSE_EQUALISING, separator->timing.equalising);
    struct sync_levels usual = {series_median(separator->porches, separator->scratch),
                                series_median(separator->depths, separator->scratch)};
    separator->blanking = usual.blanking;
    separator->tip = usual.blanking + usual.depth;
    for (int i = 0; i < separator->lows.count; i++) {
        struct sync_levels near = {series_median_near(separator->porches, i, LEVEL_REACH),
                                   series_median_near(separator->depths, i, LEVEL_REACH)};
        separator->levels[i] = isnan(near.depth) ? usual : near;
    }
}

static void refine_edges(struct sync_separator *separator, const struct window *window)
{
    double reach = smoothing_reach(&separator->timing) + 1;
    for (struct found_pulse *pulse = separator->pulses;
         pulse < separator->pulses + separator->count; pulse++) {
        struct sync_levels levels = sync_levels_at(separator, pulse->lead);
        double half = levels.blanking + levels.depth / 2;
        bool ends_at_0h = separator->timing.tri_level && pulse->kind != PULSE_BROAD;
        pulse->lead = window_crossing(window, separator->channel, pulse->lead, reach, half);
        pulse->trail = window_crossing(window, separator->channel, pulse->trail, reach,
                                       ends_at_0h ? levels.blanking : half);
    }
}

/* The first slice finds where the porches are, and the second is at half height. */
void sync_separate(struct sync_separator *separator, const struct window *window)
{
    smooth(separator, window);
    guess_thresholds(separator, window->count);
    slice(separator, window->count);
    measure_levels(separator, window);
    double swing = series_median(separator->highs, separator->scratch) -
                   series_median(separator->lows, separator->scratch);
    if (separator->sign * (separator->blanking - separator->tip) <= 0.1 * swing)
        return;
    for (int i = 0; i < separator->thresholds.count; i++)
        separator->thresholds.values[i] =
            separator->sign * (separator->levels[i].blanking + separator->levels[i].depth / 2);
    slice(separator, window->count);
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
