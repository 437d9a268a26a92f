#include "monitor/lock/time_base.h"

/* Shares of a line. */
#define LEAST_NOISE 1e-5
#define LEAST_STEP (1 / 250.0)

bool time_base_init(struct time_base *base, struct pool *pool, int lines)
{
    double *all = pool_array(pool, 4 * (size_t)lines, sizeof *all);
    if (all)
        *base = (struct time_base){lines, all, all + lines, {all + 2 * lines, all + 3 * lines}};
    return all;
}

/* An error of timing moves both edges of a pulse alike, so only noise changes its width. */
static double edge_noise(const struct time_base *base, const struct frame_lock *lock)
{
    struct series widths = {base->work[0], base->lines};
    for (int line = 0; line < base->lines; line++) {
        const struct slot *slot = &lock->slots[2 * line];
        widths.values[line] =
            slot->kind == PULSE_SYNC ? slot->pulse->trail - slot->pulse->lead : NAN;
    }
    return hypot(series_noise(widths, base->work[1]) / sqrt(2), LEAST_NOISE * lock->period);
}

static bool is_a_step(const struct time_base *base, double samples)
{
    return fabs(samples) > LEAST_STEP * base->usual_length + 6 * base->noise;
}

/* A pulse that is out of step with its neighbours on both sides was damaged, and so may one be
 * at the very start of the signal. */
static struct series sync_errors(const struct time_base *base, const struct frame_lock *lock)
{
    const struct sync_timing *timing = &lock->flywheel.separator->timing;
    struct series all = {base->work[0], base->lines}, intact = {base->work[1], base->lines};
    for (int line = 0; line < base->lines; line++) {
        const struct found_pulse *pulse = lock->slots[2 * line].pulse;
        all.values[line] = pulse && pulse->lead > timing->sync
                               ? pulse_moment(timing, pulse) - (lock->origin + line * lock->period)
                               : NAN;
    }
    for (int line = 0; line < base->lines; line++) {
        int reach = min_int(2, min_int(line, base->lines - 1 - line));
        bool is_damaged = is_a_step(base, all.values[line] - series_median_near(all, line, reach));
        intact.values[line] = is_damaged ? NAN : all.values[line];
    }
    return intact;
}

void time_base_follow(struct time_base *base, const struct frame_lock *lock)
{
    base->usual_length = lock->period;
    base->noise = edge_noise(base, lock);
    struct series errors = sync_errors(base, lock);
    for (int line = 0; line < base->lines; line++)
        base->starts[line] =
            lock->origin + line * lock->period + series_trend(errors, line, base->noise);
    time_base_join(base);
}

static void measure_pace(struct time_base *base)
{
    struct line_fit even = {0}, actual = {0};
    double sum = 0;
    for (int line = 0; line < base->lines; sum += base->lengths[line++]) {
        line_fit_add(&even, line, sum);
        line_fit_add(&actual, line, base->starts[line]);
    }
    base->usual_length = line_fit_slope(&even);
    base->peak_error = 0;
    for (int line = 0; line < base->lines; line++)
        base->peak_error =
            fmax(base->peak_error, fabs(base->starts[line] - line_fit_at(&actual, line)));
}

void time_base_join(struct time_base *base)
{
    struct series gaps = {base->work[0], base->lines - 1};
    for (int line = 0; line < gaps.count; line++)
        gaps.values[line] = base->starts[line + 1] - base->starts[line];
    for (int line = 0; line < base->lines; line++) {
        double usual = series_median_near(gaps, line, 3);
        base->lengths[line] = line == gaps.count || is_a_step(base, gaps.values[line] - usual)
                                  ? usual
                                  : gaps.values[line];
    }
    measure_pace(base);
}
