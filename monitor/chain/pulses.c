/* The white bar, the 2T pulse, and the long pulse that is half luma and half chroma. */
#include "monitor/chain/instruments.h"

enum { POINTS_PER_T = 10, MIDDLE = PULSE_POINTS / 2 };

/* For 525 and 625 lines. */
static const struct pulses {
    struct span bar, rest;
    double t_us, short_us, long_us, long_half_us;
} PULSES[2] = {{{16, 26}, {30.6, 32.4}, 0.125, 33.76, 37.24, 1.57},
               {{14.5, 19.5}, {22.8, 24.8}, 0.1, 26, 32, 2}};

static double peak_us(struct probed_line line, const struct pulses *pulses)
{
    double best_us = pulses->short_us, step_us = pulses->t_us / POINTS_PER_T;
    for (int i = -4 * POINTS_PER_T; i <= 4 * POINTS_PER_T; i++)
        if (line_mv_at(line, pulses->short_us + i * step_us) > line_mv_at(line, best_us))
            best_us = pulses->short_us + i * step_us;
    return best_us;
}

/* A part's area and its moment are the chain's gain and group delay at its frequency. */
static void look_at_long_pulse(struct chain *chain, struct probed_line line,
                               const struct pulses *pulses, double rest_mv)
{
    const struct receiver *receiver = line.receiver;
    const struct window *window = &receiver->window;
    double reach_us = pulses->long_half_us + 0.9, luma = 0, luma_moment = 0,
           gain = receiver_line_gain(receiver, line.line),
           porch = receiver_porch(receiver, receiver->wiring.subcarrier, line.line);
    double complex chroma = 0, chroma_moment = 0;
    struct sample_run run =
        line_samples(line, (struct span){pulses->long_us - reach_us, pulses->long_us + reach_us});
    for (int i = run.first; i < run.end; i++) {
        double share = line_share_at(line, i),
               us = share * receiver_line_us(receiver) - pulses->long_us,
               mv = receiver_mv(receiver, line.line, window->channels[receiver->sync.channel][i]) -
                    rest_mv;
        double complex turned = 2 * gain *
                                (window->channels[receiver->wiring.subcarrier][i] - porch) *
                                turned_by(colour_phase(&receiver->colour, line.line, share));
        luma += mv;
        luma_moment += mv * us;
        chroma += turned;
        chroma_moment += turned * us;
    }
    double nominal = receiver->wiring.white_mv / 2 * pulses->long_half_us * receiver->rate_hz / 1e6;
    if (!(fabs(luma / nominal - 1) < 0.5 && cabs(chroma) > nominal / 20))
        return;
    mean_add(&chain->chroma_gain, cabs(chroma) / luma);
    mean_add(&chain->chroma_delay_us, creal(chroma_moment / chroma) - luma_moment / luma);
}

bool look_at_pulses(struct chain *chain, struct probed_line line)
{
    const struct pulses *pulses = &PULSES[line.is_625];
    double white = line.receiver->wiring.white_mv, rest_mv = line_level(line, pulses->rest),
           bar_mv = line_level(line, pulses->bar) - rest_mv;
    if (!(fabs(bar_mv / white - 1) < 0.4 && fabs(rest_mv) < 0.15 * white))
        return false;
    double middle_us = peak_us(line, pulses);
    if (line_mv_at(line, middle_us) < 0.3 * bar_mv)
        return false;
    mean_add(&chain->bar_mv, bar_mv);
    for (int i = 0; i < PULSE_POINTS; i++)
        mean_add(&chain->pulse_mv[i],
                 line_mv_at(line, middle_us + (i - MIDDLE) * pulses->t_us / POINTS_PER_T) -
                     rest_mv);
    if (line_has_chroma(line))
        look_at_long_pulse(chain, line, pulses, rest_mv);
    return true;
}

/* An echo may be four times as high at 2T from the peak, and twice at 4T, as from 8T on. */
static double mask_at(double t)
{
    return t < 4 ? 6 - t : fmax(3 - t / 4, 1);
}

void report_pulses(const struct chain *chain, struct readings *readings)
{
    double peak_mv = mean_of(chain->pulse_mv[MIDDLE]), worst_mv = 0;
    for (int i = 0; i < PULSE_POINTS; i++) {
        double t = fabs((double)(i - MIDDLE) / POINTS_PER_T);
        if (t >= 2)
            worst_mv = fmax(worst_mv, fabs(mean_of(chain->pulse_mv[i])) / mask_at(t));
    }
    readings_note(readings, PULSE_TO_BAR, 100 * peak_mv / mean_of(chain->bar_mv));
    readings_note(readings, K_FACTOR, 100 * worst_mv / peak_mv);
    readings_note(readings, CHROMA_GAIN, 20 * log10(mean_of(chain->chroma_gain)));
    readings_note(readings, CHROMA_DELAY, 1e3 * mean_of(chain->chroma_delay_us));
}
