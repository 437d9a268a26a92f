/* Noise on the empty lines of the blanking interval, through CCIR 567's unified weighting. */
#include "monitor/chain/instruments.h"

enum { MOST_LINES = 8, BLANKING_LINES = 22 };
#define TOP_MHZ 5

static const struct span QUIET = {16, 56};

static double weight_at(double mhz)
{
    const double tau_us = 0.245, a = 4.5;
    double x = 2 * PI * mhz * tau_us;
    return (1 + pow(x / a, 2)) / (1 + pow(x * (1 + 1 / a), 2));
}

static bool is_empty(struct probed_line line)
{
    const struct line_role *role = &line.receiver->roles[line.line];
    if (role->row != NO_ROW || !has_only_line_sync(role))
        return false;
    for (int us = 12; us < 58; us += 2)
        if (fabs(line_level(line, (struct span){us, us + 3})) >
            0.06 * line.receiver->wiring.white_mv)
            return false;
    return true;
}

/* Tilt is taken out, and a Hann window keeps what is left of it from spreading. */
static double weighted_power(struct probed_line line)
{
    const float *values = line.receiver->window.channels[line.receiver->sync.channel];
    struct sample_run run = line_samples(line, QUIET);
    int count = run.end - run.first;
    double bin_mhz = 1 / (QUIET.end_us - QUIET.start_us), power = 0;
    struct line_fit tilt = {0};
    for (int i = run.first; i < run.end; i++)
        line_fit_add(&tilt, i, values[i]);
    double complex bins[3] = {0};
    double slope = line_fit_slope(&tilt), level = line_fit_at(&tilt, 0);
    for (int bin = 1; bin <= min_int(round_int(TOP_MHZ / bin_mhz), count / 2 - 1) + 1; bin++) {
        double complex carrier = 1, turn = turned_by(2 * PI * bin / count), sum = 0;
        for (int i = run.first; i < run.end; i++, carrier *= turn)
            sum += (values[i] - level - slope * i) * carrier;
        bins[bin % 3] = sum;
        double complex windowed = bins[(bin + 2) % 3] - (sum + bins[(bin + 1) % 3]) / 2;
        power += 2 / 1.5 * pow(cabs(windowed) / count, 2) * weight_at((bin - 1) * bin_mhz);
    }
    return power * pow(line.receiver->gain / line.receiver->wiring.white_mv, 2);
}

void look_at_noise(struct chain *chain, const struct receiver *receiver)
{
    struct probed_line line = {receiver, BLANKING_LINES - 1};
    for (int found = 0; line.line > 0 && found < MOST_LINES; line.line--)
        if (receiver->time.starts[line.line] > 0 && is_empty(line)) {
            mean_add(&chain->noise_power, weighted_power(line));
            found++;
        }
}
