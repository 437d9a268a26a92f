/* Sync pulses and levels. */
#include "monitor/measure/readings.h"

enum { MAX_PROBES = 64 };

/* Up to MAX_PROBES pulses of a kind, spread over the frame. */
static int pick_pulses(const struct receiver *receiver, enum pulse kind,
                       const struct found_pulse **picked)
{
    int count = 0, slots = 2 * receiver->expected.raster.lines;
    for (int i = 0; i < slots && count < MAX_PROBES;
         i += kind == PULSE_SYNC ? 2 * (slots / 2 / MAX_PROBES + 1) : 1) {
        const struct slot *slot = &receiver->lock.slots[i];
        if (slot->kind == kind)
            picked[count++] = kind == PULSE_BROAD && slot->broad ? slot->broad : slot->pulse;
    }
    return count;
}

/* By the signal's own clock, so that a wrong speed shows only in the line rate. */
static double own_us(const struct receiver *receiver, double samples)
{
    return samples / receiver->time.usual_length * receiver_line_us(receiver);
}

static void measure_width(struct readings *readings, const struct receiver *receiver,
                          enum pulse kind, enum quantity quantity)
{
    const struct found_pulse *pulses[MAX_PROBES];
    double widths[MAX_PROBES];
    int count = pick_pulses(receiver, kind, pulses);
    for (int i = 0; i < count; i++)
        widths[i] = own_us(receiver, pulses[i]->trail - pulses[i]->lead);
    if (count > 0)
        readings_note(readings, quantity, quantile(widths, count, 0.5));
}

struct probes {
    const struct found_pulse *pulses[MAX_PROBES];
    int count;
};

/* From 0 at blanking to 1 at the tip. The mean of many pulses has little noise. */
static double depth_at(const struct receiver *receiver, const struct probes *probes, double offset)
{
    double sum = 0;
    for (int i = 0; i < probes->count; i++) {
        double lead = probes->pulses[i]->lead;
        struct sync_levels levels = sync_levels_at(&receiver->sync, lead);
        sum += (window_at(&receiver->window, receiver->sync.channel, lead + offset) -
                levels.blanking) /
               levels.depth;
    }
    return sum / probes->count;
}

/* From half height to 90%, or with `direction` -1 back to 10%. */
static double half_edge(const struct receiver *receiver, const struct probes *probes, int direction)
{
    const double step = 0.25;
    double before = 0, offset = 0;
    while (offset < receiver->sync.timing.sync / 4) {
        double change = direction * (depth_at(receiver, probes, direction * (offset + step)) - 0.5);
        if (change > 0.4)
            return offset + step * (0.4 - before) / (change - before);
        before = change;
        offset += step;
    }
    return offset;
}

static void measure_shape(struct readings *readings, const struct receiver *receiver, double gain)
{
    const struct sync_separator *sync = &receiver->sync;
    struct probes probes;
    double peaks[MAX_PROBES], width = sync->timing.sync;
    probes.count = pick_pulses(receiver, PULSE_SYNC, probes.pulses);
    if (probes.count == 0)
        return;
    readings_note(
        readings, SYNC_EDGE,
        1e3 * own_us(receiver, half_edge(receiver, &probes, -1) + half_edge(receiver, &probes, 1)));
    for (int i = 0; i < probes.count; i++) {
        double trail = probes.pulses[i]->trail;
        peaks[i] = window_mean(&receiver->window, sync->channel, trail + 0.2 * width,
                               trail + 0.8 * width) -
                   sync_levels_at(sync, trail).blanking;
    }
    if (sync->timing.tri_level)
        readings_note(readings, SYNC_PEAK, quantile(peaks, probes.count, 0.5) * gain);
}

static double highest_mv(const struct receiver *receiver, double gain)
{
    const struct window *window = &receiver->window;
    const float *values = window->channels[receiver->sync.channel];
    int end = (int)window_within(window, receiver->lock.origin + receiver->expected.raster.lines *
                                                                     receiver->lock.period);
    float sign = gain < 0 ? -1 : 1, highest = -INFINITY;
#pragma omp simd reduction(max : highest)
    for (int i = (int)window_within(window, receiver->lock.origin + receiver->lock.period); i < end;
         i++)
        highest = sign * values[i] > highest ? sign * values[i] : highest;
    return (sign * highest - receiver->sync.blanking) * gain;
}

static void measure_pace(struct readings *readings, const struct receiver *receiver)
{
    const struct time_base *time = &receiver->time;
    double error = fmax(time->peak_error, receiver->has_break ? 0 : fabs(receiver->slip)),
           ppm = (receiver->sync.timing.line / time->usual_length - 1) * 1e6;
    readings_note(readings, LINE_RATE, ppm);
    readings_note(readings, JITTER, error / receiver->rate_hz * 1e9);
    readings_note(readings, SYNC_BREAKS, receiver->has_break);
    /* Wander of that size can tilt one frame by so much. */
    double doubt_ppm = 3e6 * error / (time->lines * time->usual_length);
    if (reading_fails(&readings->of[JITTER]))
        readings_excuse(readings, LINE_RATE, ppm, fmax(fabs(ppm) - doubt_ppm, 0));
}

void measure_sync(struct readings *readings, const struct receiver *receiver, bool in_true_mv)
{
    measure_pace(readings, receiver);
    readings_note(readings, WRONG_PULSES, receiver->lock.wrong_pulses);
    measure_width(readings, receiver, PULSE_SYNC, SYNC_WIDTH);
    measure_width(readings, receiver, PULSE_EQUALISING, EQUALISING_WIDTH);
    measure_width(readings, receiver, PULSE_BROAD, BROAD_WIDTH);
    if (receiver->wiring.sync_mv == 0)
        return;
    double gain = in_true_mv ? 1 : receiver->gain;
    measure_shape(readings, receiver, gain);
    readings_note(readings, PEAK_LEVEL, highest_mv(receiver, gain));
    if (in_true_mv) {
        readings_note(readings, SYNC_TIP, receiver->sync.tip - receiver->sync.blanking);
        readings_note(readings, BLANKING, receiver->sync.blanking);
    }
}
