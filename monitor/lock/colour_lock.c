#include "monitor/lock/colour_lock.h"

#include "base/ratio.h"
#include "monitor/receive/receiver.h"

enum { SMOOTHING_LINES = 6 };

const double SECAM_REST_HZ[2] = {4406250, 4250000};

bool colour_lock_init(struct colour_lock *lock, struct pool *pool, int lines)
{
    *lock = (struct colour_lock){pool_array(pool, (size_t)lines, sizeof *lock->lines),
                                 pool_array(pool, (size_t)lines, sizeof(double))};
    return lock->lines && lock->scratch;
}

int colour_switch(const struct receiver *receiver, int line)
{
    if (receiver->expected.colour->encoding == COLOUR_NTSC)
        return 1;
    return line % 2 ? -receiver->colour.first_switch : receiver->colour.first_switch;
}

static double complex phasor_on(const struct receiver *receiver, int line, double start_us,
                                double end_us, double hz)
{
    return window_phasor(
        &receiver->window, receiver->wiring.subcarrier, receiver_position(receiver, line, start_us),
        receiver_position(receiver, line, end_us), 2 * PI * hz / receiver->rate_hz);
}

static void read_bursts(struct colour_lock *lock, const struct receiver *receiver)
{
    const struct colour_system *colour = receiver->expected.colour;
    double nominal = receiver->expected.standard->composite_levels->burst_peak_to_peak / 2 /
                     fabs(receiver->gain);
    int count = 0;
    for (int line = 0; line < receiver->expected.raster.lines; line++) {
        struct burst_line *own = &lock->lines[line];
        own->burst = copysign(1, receiver->gain) *
                     phasor_on(receiver, line, colour->burst_start_us + 0.5,
                               colour->burst_start_us + 1.8, ratio_value(colour->subcarrier_hz));
        own->has_burst = cabs(own->burst) > nominal / 4;
        if (own->has_burst)
            lock->scratch[count++] = cabs(own->burst);
    }
    lock->amplitude = quantile(lock->scratch, count, 0.5);
    lock->is_locked = 2 * count > receiver->expected.raster.lines;
}

/* How far the bursts turn from one line to the next, beyond the nominal; and the PAL switch. */
static double find_drift(struct colour_lock *lock, int lines)
{
    double complex over_two = 0, swing = 0;
    for (int line = 0; line + 2 < lines; line++) {
        over_two += lock->lines[line + 2].burst * conj(lock->lines[line].burst);
        swing += (line % 2 ? -1 : 1) * lock->lines[line + 1].burst * conj(lock->lines[line].burst);
    }
    double drift = carg(over_two) / 2;
    lock->first_switch = cimag(swing * turned_by(-drift)) > 0 ? 1 : -1;
    return drift;
}

/* The burst, turned to +U. */
static double complex reference_on(const struct receiver *receiver, int line)
{
    bool swings = receiver->expected.colour->encoding == COLOUR_PAL;
    return receiver->colour.lines[line].burst *
           turned_by(swings ? -0.75 * PI * colour_switch(receiver, line) : PI);
}

static double burst_position(const struct receiver *receiver, int line)
{
    return receiver_position(receiver, line, receiver->expected.colour->burst_start_us + 1.15);
}

static void fit_phases(struct colour_lock *lock, const struct receiver *receiver, double drift)
{
    int lines = receiver->expected.raster.lines;
    double phase = 0;
    lock->fit = (struct line_fit){0};
    for (int line = 0; line < lines; line++) {
        phase += drift;
        if (!lock->lines[line].has_burst)
            continue;
        phase += carg(reference_on(receiver, line) * turned_by(-phase));
        lock->scratch[line] = phase;
        line_fit_add(&lock->fit, burst_position(receiver, line), phase);
    }
    lock->phase_noise = 0;
    for (int line = 0; line < lines; line++)
        if (lock->lines[line].has_burst)
            lock->phase_noise = fmax(lock->phase_noise,
                                     fabs(lock->scratch[line] -
                                          line_fit_at(&lock->fit, burst_position(receiver, line))));
}

/* The steady subcarrier, corrected by the bursts nearby. */
static void follow_bursts(struct colour_lock *lock, const struct receiver *receiver)
{
    int lines = receiver->expected.raster.lines;
    lock->step =
        2 * PI * ratio_value(receiver->expected.colour->subcarrier_hz) / receiver->rate_hz +
        line_fit_slope(&lock->fit);
    for (int line = 0; line < lines; line++) {
        double complex error = 1e-9 * lock->amplitude;
        for (int near = max_int(line - SMOOTHING_LINES, 0);
             near <= min_int(line + SMOOTHING_LINES, lines - 1); near++)
            if (lock->lines[near].has_burst)
                error += reference_on(receiver, near) *
                         turned_by(-line_fit_at(&lock->fit, burst_position(receiver, near)));
        lock->lines[line].phase = line_fit_at(&lock->fit, 0) + carg(error);
    }
}

static void lock_to_secam(struct colour_lock *lock, const struct receiver *receiver)
{
    static const double WINDOWS_US[] = {6.4, 8.1, 9.8};
    const struct field_picture *picture = &receiver->expected.raster.pictures[0];
    /* By the line's parity and the frequency that is tried. */
    double complex turning[2][2] = {{0}};
    double sizes[2][2] = {{0}}, count = (picture->last_line - picture->first_line) / 2.0;
    for (int line = picture->first_line; line < picture->last_line; line++)
        for (int kind = 0; kind < 2; kind++) {
            double complex early = phasor_on(receiver, line, WINDOWS_US[0], WINDOWS_US[1],
                                             SECAM_REST_HZ[kind]),
                           late = phasor_on(receiver, line, WINDOWS_US[1], WINDOWS_US[2],
                                            SECAM_REST_HZ[kind]);
            turning[line % 2][kind] += late * conj(early);
            sizes[line % 2][kind] += cabs(early + late) / 2 / count;
        }
    int red_parity = creal(turning[0][0] + turning[1][1]) < creal(turning[1][0] + turning[0][1]);
    lock->first_switch = red_parity ? -1 : 1;
    for (int kind = 0; kind < 2; kind++) {
        lock->rest_hz[kind] = SECAM_REST_HZ[kind] + 1e6 * carg(turning[red_parity ^ kind][kind]) /
                                                        (2 * PI * (WINDOWS_US[1] - WINDOWS_US[0]));
        lock->rest_amplitudes[kind] = sizes[red_parity ^ kind][kind];
    }
    lock->is_locked =
        fmin(lock->rest_amplitudes[0], lock->rest_amplitudes[1]) * fabs(receiver->gain) > 20 &&
        lock->rest_hz[0] - lock->rest_hz[1] > 80e3;
}

void colour_lock_find(struct colour_lock *lock, const struct receiver *receiver)
{
    lock->is_locked = false;
    if (receiver->wiring.subcarrier == NO_WIRE)
        return;
    if (expects_secam(&receiver->expected)) {
        lock_to_secam(lock, receiver);
        return;
    }
    read_bursts(lock, receiver);
    if (!lock->is_locked)
        return;
    fit_phases(lock, receiver, find_drift(lock, receiver->expected.raster.lines));
    follow_bursts(lock, receiver);
}
