/* The burst and the subcarrier; for SECAM, the carriers at rest. */
#include "base/ratio.h"
#include "monitor/measure/readings.h"

#define DEGREES (180 / PI)

/* The standards define it only where the subcarrier keeps step with the frames. */
static void measure_sch_phase(struct readings *readings, const struct receiver *receiver)
{
    const struct expectation *expected = &receiver->expected;
    tvenc_ratio per_line = ratio_over(expected->colour->subcarrier_hz, expected->line_rate_hz);
    if (receiver->colour.runs_free || expected->raster.lines != expected->standard->raster->lines ||
        ratio_times(per_line, ratio_of(expected->raster.lines, 1)).den > 4)
        return;
    double phase = line_fit_at(&receiver->colour.fit, 0);
    readings_note(readings, SCH_PHASE,
                  remainder(phase * DEGREES, expected->colour->encoding == COLOUR_PAL ? 90 : 180));
}

/* As a share of the burst's size, from points a quarter of a cycle apart on some lines. Their
 * weights cancel a steady level, and the ripple that a sloping envelope would leave. */
static double envelope_at(const struct receiver *receiver, double us)
{
    enum { FIRST_LINE = 40, LINES = 8 };
    static const double WEIGHTS[] = {1, 3, 4, 4, 3, 1};
    double step =
               2 * PI * ratio_value(receiver->expected.colour->subcarrier_hz) / receiver->rate_hz,
           sum = 0, power = 0;
    for (int line = FIRST_LINE; line < FIRST_LINE + LINES; line++) {
        double complex burst = receiver->colour.lines[line].burst * copysign(1, receiver->gain);
        power += 8 * creal(burst * conj(burst));
        for (int point = 0; point < COUNT_OF(WEIGHTS); point++) {
            double position = receiver_position(receiver, line, us) + (point - 2.5) * PI / 2 / step;
            sum += WEIGHTS[point] *
                   window_at(&receiver->window, receiver->wiring.subcarrier, position) *
                   cimag(burst * turned_by(step * position));
        }
    }
    return sum / power;
}

/* The half-height point between a time inside the burst and one outside it. */
static double envelope_edge_us(const struct receiver *receiver, double inside_us, double outside_us)
{
    for (int round = 0; round < 12; round++) {
        double middle_us = (inside_us + outside_us) / 2;
        *(envelope_at(receiver, middle_us) > 0.5 ? &inside_us : &outside_us) = middle_us;
    }
    return inside_us;
}

static bool should_have_burst(const struct receiver *receiver, int line)
{
    const struct expectation *expected = &receiver->expected;
    int of_two_frames =
        line + 1 +
        (receiver->colour.first_switch != expected->colour->first_switch) * expected->raster.lines;
    for (int i = 0; i < COUNT_OF(expected->colour->gaps) &&
                    expected->raster.lines == expected->standard->raster->lines;
         i++)
        if (of_two_frames >= expected->colour->gaps[i].first_line &&
            of_two_frames <= expected->colour->gaps[i].last_line)
            return false;
    return receiver->roles[line].pulses[0] == PULSE_SYNC;
}

static int count_wrong_bursts(const struct receiver *receiver)
{
    int wrong = 0;
    for (int line = 0; line < receiver->expected.raster.lines; line++)
        if (receiver_position(receiver, line, 0) >= 0 &&
            receiver_position(receiver, line, 10) < receiver->window.count)
            wrong += receiver->colour.lines[line].has_burst != should_have_burst(receiver, line);
    return wrong;
}

/* A subcarrier that only keeps step with lines of the wrong rate is no fault of its own. */
static void measure_frequency(struct readings *readings, const struct receiver *receiver)
{
    const struct colour_lock *lock = &receiver->colour;
    double line_hz = receiver->rate_hz / receiver->time.usual_length,
           own_hz = line_fit_slope(&lock->fit) / (2 * PI) * line_hz,
           speed = lock->runs_free ? 1 : receiver->sync.timing.line / receiver->time.usual_length;
    bool has_wrong_pace =
        reading_fails(&readings->of[LINE_RATE]) || reading_fails(&readings->of[JITTER]);
    double hz = own_hz + (speed - 1) * ratio_value(receiver->expected.colour->subcarrier_hz);
    readings_note(readings, SUBCARRIER, hz);
    if (has_wrong_pace && !lock->runs_free)
        readings_excuse(readings, SUBCARRIER, hz, own_hz);
}

void measure_colour(struct readings *readings, const struct receiver *receiver, bool in_true_mv)
{
    const struct colour_lock *lock = &receiver->colour;
    const struct colour_system *colour = receiver->expected.colour;
    double gain = in_true_mv ? 1 : fabs(receiver->gain);
    if (receiver->wiring.subcarrier == NO_WIRE)
        return;
    if (colour->encoding == COLOUR_SECAM) {
        for (int kind = 0; kind < 2; kind++) {
            readings_note(readings, kind ? BLUE_AMPLITUDE : RED_AMPLITUDE,
                          2 * lock->rest_amplitudes[kind] * gain);
            readings_note(readings, kind ? BLUE_REST : RED_REST,
                          lock->is_locked ? lock->rest_hz[kind] / 1e3 : NAN);
        }
        return;
    }
    readings_note(readings, BURST_AMPLITUDE, lock->is_locked ? 2 * lock->amplitude * gain : 0);
    if (!lock->is_locked)
        return;
    measure_frequency(readings, receiver);
    readings_note(readings, PHASE_NOISE, lock->phase_noise * DEGREES);
    measure_sch_phase(readings, receiver);
    double start_us = envelope_edge_us(receiver, colour->burst_start_us + 1, 4.9);
    readings_note(readings, BURST_START, start_us);
    readings_note(readings, BURST_CYCLES,
                  (envelope_edge_us(receiver, colour->burst_start_us + 1, 9) - start_us) *
                      ratio_value(colour->subcarrier_hz) / 1e6);
    /* No source confirms which lines of 525 a PAL burst skips. */
    if (colour->encoding == COLOUR_NTSC || receiver->expected.standard->raster->lines == 625)
        readings_note(readings, WRONG_BURSTS, count_wrong_bursts(receiver));
}
