/* Follows the subcarrier of NTSC or PAL from burst to burst. */
#include "base/ratio.h"
#include "monitor/receive/receiver.h"

#define LEAST_PHASE_NOISE 0.002
#define LEAST_PHASE_STEP 1.0
#define BURST_MIDDLE_US 1.15
#define BURST_REACH_US 0.65

static double burst_share(const struct receiver *receiver)
{
    return (receiver->expected.colour->burst_start_us + BURST_MIDDLE_US) /
           receiver_line_us(receiver);
}

static double radians_per_sample(const struct receiver *receiver)
{
    return 2 * PI * ratio_value(receiver->expected.colour->subcarrier_hz) / receiver->rate_hz;
}

/* The phase of the standard's subcarrier, by the clock of the samples or of the lines. */
static double clock_phase(const struct receiver *receiver, bool runs_free, int line, double share)
{
    return radians_per_sample(receiver) * (runs_free
                                               ? time_base_position(&receiver->time, line, share)
                                               : (line + share) * receiver->sync.timing.line);
}

static double burst_size(const struct receiver *receiver, int line)
{
    return cabs(receiver->colour.lines[line].burst) * receiver_line_gain(receiver, line) /
           receiver->gain;
}

/* Returns the noise of their phases, which is as great as that of their sizes. */
static double read_bursts(struct colour_lock *lock, const struct receiver *receiver)
{
    const struct expectation *expected = &receiver->expected;
    double middle_us = expected->colour->burst_start_us + BURST_MIDDLE_US,
           nominal =
               expected->standard->composite_levels->burst_peak_to_peak / 2 / fabs(receiver->gain);
    struct series sizes = {lock->work[0], expected->raster.lines};
    int count = 0;
    for (int line = 0; line < sizes.count; line++) {
        struct burst_line *own = &lock->lines[line];
        own->burst =
            copysign(1, receiver->gain) *
            receiver_tone(receiver, receiver->wiring.subcarrier, line, middle_us - BURST_REACH_US,
                          middle_us + BURST_REACH_US, ratio_value(expected->colour->subcarrier_hz));
        own->has_burst = burst_size(receiver, line) > nominal / 4;
        sizes.values[line] = own->has_burst ? burst_size(receiver, line) : NAN;
        count += own->has_burst;
    }
    lock->amplitude = series_median(sizes, lock->work[1]);
    lock->is_locked = 2 * count > sizes.count;
    return hypot(series_noise(sizes, lock->work[1]) / lock->amplitude, LEAST_PHASE_NOISE);
}

/* Of size 1, or 0 if there is none. */
static double complex burst_by_clock(const struct receiver *receiver, bool runs_free, int line)
{
    const struct burst_line *own = &receiver->colour.lines[line];
    double share = burst_share(receiver);
    return own->has_burst ? turned_by(carg(own->burst) + clock_phase(receiver, true, line, share) -
                                      clock_phase(receiver, runs_free, line, share))
                          : 0;
}

struct turning {
    double complex mean;  /* from a burst to the next that should be like it */
    double complex swing; /* from a burst to the next, with every other one negated */
};

static int lines_to_like_burst(const struct receiver *receiver)
{
    return receiver->expected.colour->encoding == COLOUR_PAL ? 2 : 1;
}

static struct turning turning_by(const struct receiver *receiver, bool runs_free)
{
    struct turning turning = {0};
    double complex before[2] = {0};
    int lines = receiver->expected.raster.lines;
    for (int line = 0; line < lines; line++) {
        double complex burst = burst_by_clock(receiver, runs_free, line);
        turning.mean += burst * conj(before[lines_to_like_burst(receiver) - 1]) / lines;
        turning.swing += (line % 2 ? 1 : -1) * burst * conj(before[0]);
        before[1] = before[0];
        before[0] = burst;
    }
    return turning;
}

/* Takes the clock by which the bursts turn least. Returns how far they still do in a line. */
static double choose_clock(struct colour_lock *lock, const struct receiver *receiver)
{
    struct turning tied = turning_by(receiver, false), free = turning_by(receiver, true);
    lock->runs_free = creal(free.mean) > creal(tied.mean) + 0.005;
    struct turning turning = lock->runs_free ? free : tied;
    double drift = carg(turning.mean) / lines_to_like_burst(receiver);
    lock->steadiness = creal(turning.mean);
    lock->first_switch = cimag(turning.swing * turned_by(-drift)) > 0 ? 1 : -1;
    return drift;
}

/* Those of +U, less the drift. PAL's burst may swing by more or less than it should. */
static struct series unwrapped_phases(const struct receiver *receiver, double drift)
{
    const struct colour_lock *lock = &receiver->colour;
    struct series phases = {lock->work[0], receiver->expected.raster.lines},
                  swings = {lock->work[1], phases.count - 1};
    bool is_pal = receiver->expected.colour->encoding == COLOUR_PAL;
    double phase = 0;
    for (int line = 0; line < phases.count; line++) {
        double burst_angle = is_pal ? 0.75 * PI * colour_switch(receiver, line) : PI;
        if (lock->lines[line].has_burst)
            phase += carg(burst_by_clock(receiver, lock->runs_free, line) *
                          turned_by(-burst_angle - line * drift - phase));
        phases.values[line] = lock->lines[line].has_burst ? phase : NAN;
    }
    for (int line = 0; line < swings.count; line++)
        swings.values[line] =
            (line % 2 ? -0.5 : 0.5) * (phases.values[line] - phases.values[line + 1]);
    double swing = series_median(swings, lock->work[2]);
    for (int line = 0; line < phases.count; line++)
        phases.values[line] -= line % 2 ? -swing : swing;
    return phases;
}

/* A burst tells the time far more finely than sync does, but may only move its line as far as sync
 * is in doubt. */
static void place_lines(struct receiver *receiver, struct series phases, double noise)
{
    double *leads = receiver->colour.work[1], per_sample = radians_per_sample(receiver),
           most = 4 * receiver->time.noise * per_sample;
    for (int line = 0; line < phases.count; line++)
        leads[line] = isnan(phases.values[line])
                          ? 0
                          : clamp_double(series_trend(phases, line, noise) -
                                             series_median_near(phases, line, MAX_MEDIAN_REACH),
                                         -most, most);
    for (int line = 0; line < phases.count; line++) {
        receiver->time.starts[line] -= leads[line] / per_sample;
        phases.values[line] -= leads[line];
    }
    time_base_join(&receiver->time);
}

static void fit_phases(struct colour_lock *lock, struct series phases, double drift, double share)
{
    lock->fit = (struct line_fit){0};
    lock->phase_noise = 0;
    for (int line = 0; line < phases.count; line++)
        if (lock->lines[line].has_burst)
            line_fit_add(&lock->fit, line + share, phases.values[line] + line * drift);
    for (int line = 0; line < phases.count; line++)
        if (lock->lines[line].has_burst)
            lock->phase_noise =
                fmax(lock->phase_noise, fabs(phases.values[line] + line * drift -
                                             line_fit_at(&lock->fit, line + share)));
}

static void follow_phases(struct receiver *receiver, struct series phases, double drift,
                          double noise)
{
    struct colour_lock *lock = &receiver->colour;
    double next = series_trend(phases, 0, noise), share = burst_share(receiver);
    for (int line = 0; line < phases.count; line++) {
        double own = next, start = clock_phase(receiver, lock->runs_free, line, 0);
        next = series_trend(phases, min_int(line + 1, phases.count - 1), noise);
        double slope = drift + (fabs(next - own) < LEAST_PHASE_STEP ? next - own : 0);
        lock->lines[line].phase = start + own + line * drift - share * slope;
        lock->lines[line].turn = clock_phase(receiver, lock->runs_free, line, 1) - start + slope;
    }
}

void lock_to_bursts(struct receiver *receiver)
{
    struct colour_lock *lock = &receiver->colour;
    double noise = read_bursts(lock, receiver);
    if (!lock->is_locked)
        return;
    double drift = choose_clock(lock, receiver);
    struct series phases = unwrapped_phases(receiver, drift);
    if (!lock->runs_free)
        place_lines(receiver, phases, noise);
    fit_phases(lock, phases, drift, burst_share(receiver));
    follow_phases(receiver, phases, drift, noise);
}
