#include "monitor/chain/instruments.h"

double line_mv_at(struct probed_line line, double us)
{
    const struct receiver *receiver = line.receiver;
    return receiver_mv(receiver, line.line,
                       window_at(&receiver->window, receiver->sync.channel,
                                 receiver_position(receiver, line.line, us)));
}

double line_level(struct probed_line line, struct span span)
{
    const struct receiver *receiver = line.receiver;
    return receiver_mv(receiver, line.line,
                       window_mean(&receiver->window, receiver->sync.channel,
                                   receiver_position(receiver, line.line, span.start_us),
                                   receiver_position(receiver, line.line, span.end_us)));
}

struct sample_run line_samples(struct probed_line line, struct span span)
{
    const struct window *window = &line.receiver->window;
    return (struct sample_run){
        ceil_int(window_within(window, receiver_position(line.receiver, line.line, span.start_us))),
        ceil_int(window_within(window, receiver_position(line.receiver, line.line, span.end_us)))};
}

double line_share_at(struct probed_line line, int sample)
{
    const struct time_base *time = &line.receiver->time;
    return (sample - time->starts[line.line]) / time->lengths[line.line];
}

static struct tone_fit fit_on(struct probed_line line, int channel, struct span span,
                              double radians_per_line)
{
    struct tone_fit fit = {0};
    struct sample_run run = line_samples(line, span);
    for (int i = run.first; i < run.end; i++)
        tone_fit_add(&fit, turned_by(radians_per_line * line_share_at(line, i)),
                     line.receiver->window.channels[channel][i]);
    return fit;
}

static double complex tone_on(struct probed_line line, int channel, struct span span,
                              double radians_per_line)
{
    struct tone_fit fit = fit_on(line, channel, span, radians_per_line);
    return tone_fit_phasor(&fit) * receiver_line_gain(line.receiver, line.line);
}

double complex line_tone(struct probed_line line, struct span span, double mhz)
{
    return tone_on(line, line.receiver->sync.channel, span,
                   2 * PI * mhz * receiver_line_us(line.receiver));
}

bool line_has_chroma(struct probed_line line)
{
    return line.receiver->colour.is_locked && !expects_secam(&line.receiver->expected);
}

double complex line_chroma(struct probed_line line, struct span span)
{
    return line_has_chroma(line) ? tone_on(line, line.receiver->wiring.subcarrier, span,
                                           line.receiver->colour.lines[line.line].turn)
                                 : 0;
}

double line_level_under_chroma(struct probed_line line, struct span span)
{
    if (!line_has_chroma(line))
        return line_level(line, span);
    struct tone_fit fit = fit_on(line, line.receiver->sync.channel, span,
                                 line.receiver->colour.lines[line.line].turn);
    return receiver_mv(line.receiver, line.line,
                       (fit.level - cimag(tone_fit_phasor(&fit) * fit.sum)) / fit.count);
}

double line_picture_us(struct probed_line line, double across)
{
    const struct raster *raster = &line.receiver->expected.raster;
    return (raster->active_start + across * (raster->active_end - raster->active_start)) /
           raster->clocks * receiver_line_us(line.receiver);
}
