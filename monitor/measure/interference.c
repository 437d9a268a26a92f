/* Hum on the back porches, and noise on the tips of sync. */
#include "monitor/measure/readings.h"

enum { PROBES = 256 };

static int line_of_probe(const struct receiver *receiver, int probe)
{
    return probe * receiver->expected.raster.lines / PROBES;
}

/* The greater for the two mains frequencies, and for twice each, as a rectifier leaves it. */
static double hum_size(const struct receiver *receiver)
{
    static const double HZ[] = {50, 60, 100, 120};
    double greatest = 0;
    for (int i = 0; i < COUNT_OF(HZ); i++) {
        struct tone_fit fit = {0};
        for (int probe = 0; probe < PROBES; probe++) {
            double start = receiver->time.starts[line_of_probe(receiver, probe)];
            if (start >= 0 && start < receiver->window.count)
                tone_fit_add(&fit, turned_by(2 * PI * HZ[i] * start / receiver->rate_hz),
                             sync_levels_at(&receiver->sync, start).blanking);
        }
        greatest = fmax(greatest, 2 * cabs(tone_fit_phasor(&fit)));
    }
    return greatest;
}

/* About a straight line, since a tip may tilt. */
static double tip_variance(const struct receiver *receiver, const struct found_pulse *pulse)
{
    const float *values = receiver->window.channels[receiver->sync.channel];
    double width = pulse->trail - pulse->lead, sum = 0;
    int first = ceil_int(pulse->lead + 0.25 * width), end = ceil_int(pulse->lead + 0.75 * width);
    struct line_fit fit = {0};
    for (int i = first; i < end; i++)
        line_fit_add(&fit, i, values[i]);
    for (int i = first; i < end; i++)
        sum += pow(values[i] - line_fit_at(&fit, i), 2);
    return sum / fmax(fit.count - 2, 1);
}

void measure_interference(struct readings *readings, const struct receiver *receiver,
                          bool in_true_mv)
{
    double gain = in_true_mv ? 1 : fabs(receiver->gain), variances[PROBES];
    int count = 0;
    if (receiver->wiring.sync_mv == 0)
        return;
    for (int probe = 0; probe < PROBES; probe++) {
        const struct slot *slot = &receiver->lock.slots[2 * line_of_probe(receiver, probe)];
        if (slot->kind == PULSE_SYNC)
            variances[count++] = tip_variance(receiver, slot->pulse);
    }
    readings_note(readings, HUM, hum_size(receiver) * gain);
    readings_note(readings, NOISE, sqrt(quantile(variances, count, 0.5)) * gain);
}
