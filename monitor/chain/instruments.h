/* The instruments of a chain, and how they read a line. */
#ifndef MONITOR_CHAIN_INSTRUMENTS_H
#define MONITOR_CHAIN_INSTRUMENTS_H

#include "monitor/chain/chain.h"

/* Times are in us after its 0H, by the signal's own clock, and levels in mV above blanking. */
struct probed_line {
    const struct receiver *receiver;
    int line; /* from 0 */
    bool is_625;
};

struct span {
    double start_us, end_us;
};

double line_mv_at(struct probed_line line, double us);
double line_level(struct probed_line line, struct span span);
double line_level_under_chroma(struct probed_line line, struct span span);

/* Each gives a peak size, and a phase that counts from 0H. */
double complex line_tone(struct probed_line line, struct span span, double mhz);
double complex line_chroma(struct probed_line line, struct span span);

bool line_has_chroma(struct probed_line line);

/* The samples of a span are from `first` up to `end`. */
struct sample_run {
    int first, end;
};
struct sample_run line_samples(struct probed_line line, struct span span);
double line_share_at(struct probed_line line, int sample);

/* A share of the way across the picture. */
double line_picture_us(struct probed_line line, double across);

/* Each of these returns whether it found its signal. */
bool look_at_multiburst_line(struct chain *chain, struct probed_line line);
bool look_at_multiburst_pattern(struct chain *chain, struct probed_line line);
bool look_at_staircase(struct chain *chain, struct probed_line line);
bool look_at_ramp(struct chain *chain, struct probed_line line);
bool look_at_pulses(struct chain *chain, struct probed_line line);

void look_at_noise(struct chain *chain, const struct receiver *receiver);

void report_response(const struct chain *chain, struct readings *readings);
void report_pulses(const struct chain *chain, struct readings *readings);
void report_linearity(const struct chain *chain, struct readings *readings);

#endif
