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

static void measure_width(struct readings *readings, const struct receiver *receiver,
                          enum pulse kind, enum quantity quantity)
{
    const struct found_pulse *pulses[MAX_PROBES];
    double widths[MAX_PROBES];
    int count = pick_pulses(receiver, kind, pulses);
    for (int i = 0; i < count; i++)
        widths[i] = (pulses[i]->trail - pulses[i]->lead) / receiver->rate_hz * 1e6;
    if (count > 0)
        readings_note(readings, quantity, quantile(widths, count, 0.5));
}

static void measure_shape(struct readings *readings, const struct receiver *receiver, double gain)
{
    const struct sync_separator *sync = &receiver->sync;
    const struct found_pulse *pulses[MAX_PROBES];
    double rises[MAX_PROBES], peaks[MAX_PROBES], depth = sync->tip - sync->blanking,
                                                 width = sync->timing.sync;
    int count = pick_pulses(receiver, PULSE_SYNC, pulses);
    for (int i = 0; i < count; i++) {
        rises[i] = window_crossing(&receiver->window, sync->channel, pulses[i]->lead, width / 8,
                                   sync->blanking + 0.9 * depth) -
                   window_crossing(&receiver->window, sync->channel, pulses[i]->lead, width / 8,
                                   sync->blanking + 0.1 * depth);
        peaks[i] = window_mean(&receiver->window, sync->channel, pulses[i]->trail + 0.2 * width,
                               pulses[i]->trail + 0.8 * width);
    }
    readings_note(readings, SYNC_EDGE, quantile(rises, count, 0.5) / receiver->rate_hz * 1e9);
    if (sync->timing.tri_level)
        readings_note(readings, SYNC_PEAK, (quantile(peaks, count, 0.5) - sync->blanking) * gain);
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

void measure_sync(struct readings *readings, const struct receiver *receiver, bool in_true_mv)
{
    const struct frame_lock *lock = &receiver->lock;
    readings_note(readings, LINE_RATE, (receiver->sync.timing.line / lock->period - 1) * 1e6);
    readings_note(readings, JITTER, lock->jitter / receiver->rate_hz * 1e9);
    readings_note(readings, WRONG_PULSES, lock->wrong_pulses);
    readings_note(readings, SYNC_BREAKS, fabs(receiver->slip) > lock->period / 60);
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
