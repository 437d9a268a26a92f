/* The spectrum of a frame: of the picture's first wire, or for RF of the whole channel. */
#include <libavutil/mem.h>
#include <libavutil/tx.h>
#include <stdlib.h>

#include "base/ratio.h"
#include "monitor/plot/panels.h"

enum { POINTS = 2048 };

struct spectrum {
    AVComplexFloat input[POINTS];
    AVComplexFloat output[POINTS];
    double power[POINTS]; /* of a tone of amplitude 1, 1 */
};

/* The mean over Blackman-Harris windows that overlap by half. */
static bool measure(struct spectrum *spectrum, const float *real, const float *imaginary, int count)
{
    AVTXContext *context = NULL;
    av_tx_fn transform;
    if (av_tx_init(&context, &transform, AV_TX_FLOAT_FFT, 0, POINTS, &(float){1}, 0) < 0)
        return false;
    float window[POINTS];
    for (int i = 0; i < POINTS; i++) {
        double x = 2 * PI * i / POINTS;
        window[i] =
            (float)((0.35875 - 0.48829 * cos(x) + 0.14128 * cos(2 * x) - 0.01168 * cos(3 * x)) /
                    (0.35875 * POINTS));
    }
    int windows = 2 * count / POINTS - 1;
    for (int start = 0; start < windows * POINTS / 2; start += POINTS / 2) {
        for (int i = 0; i < POINTS; i++)
            spectrum->input[i] = (AVComplexFloat){window[i] * real[start + i],
                                                  imaginary ? window[i] * imaginary[start + i] : 0};
        transform(context, spectrum->output, spectrum->input, sizeof(AVComplexFloat));
        for (int i = 0; i < POINTS; i++)
            spectrum->power[i] += (imaginary ? 1 : 4) *
                                  pow(hypotf(spectrum->output[i].re, spectrum->output[i].im), 2) /
                                  windows;
    }
    av_tx_uninit(&context);
    return true;
}

static void mark(const struct plot *plot, double mhz, const char *name, int tier)
{
    if (mhz >= plot->x_high)
        return;
    plot_segment(plot, plot_x(plot, mhz), plot->top + 22 + 16 * tier, 0, 10);
    plot_stroke(plot, INK_MARK, 1);
    draw_text(plot->canvas, fmin(plot_x(plot, mhz), plot->left + plot->width - 28),
              plot->top + 12 + 16 * tier, 0.5, 13, INK_MARK, "%s", name);
}

/* Sets the range of frequencies, and returns the level of the peak carrier. */
static double frame_rf(struct plot *plot, const struct receiver *receiver)
{
    const struct rf_system *system = receiver->expected.rf_system;
    const struct window *window = &receiver->window;
    double rate_mhz = receiver->rate_hz / 1e6;
    bool is_fm = system->vision == VISION_FM;
    plot->x_low = is_fm ? -rate_mhz / 2 : -3;
    plot->x_high = fmin(is_fm ? INFINITY : fmax(8, (double)system->sound_hz / 1e6 + 1),
                        rate_mhz + plot->x_low);
    return is_fm ? hypotf(window->channels[TUNED_I][window->count / 2],
                          window->channels[TUNED_Q][window->count / 2])
                 : receiver_peak_carrier(receiver);
}

bool draw_spectrum(struct plot plot, const struct receiver *receiver)
{
    const struct expectation *expected = &receiver->expected;
    const struct window *window = &receiver->window;
    bool is_rf = expected->rf_system;
    struct spectrum *spectrum = av_mallocz(sizeof *spectrum);
    if (!spectrum)
        return false;
    int count = (int)fmin(window->count, expected->raster.lines * receiver->lock.period);
    bool measured =
        measure(spectrum, window->channels[is_rf ? TUNED_I : receiver->wiring.picture[0]],
                is_rf ? window->channels[TUNED_Q] : NULL, count);

    double rate_mhz = receiver->rate_hz / 1e6,
           clock_mhz = ratio_value(expected->pixel_clock_hz) / 1e6;
    double reference = is_rf ? frame_rf(&plot, receiver) : 700 / receiver->gain;
    if (!is_rf)
        plot.x_high = fmin(rate_mhz / 2, clock_mhz);
    plot.y_low = -100;
    plot.y_high = 20;
    plot_panel(&plot, "Spectrum");
    plot_x_axis(&plot, round_step(plot.x_high - plot.x_low, 8),
                is_rf ? "MHz from the vision carrier" : "MHz");
    plot_y_axis(&plot, 20, is_rf ? "dB from the peak carrier" : "dB from 700 mV peak");
    for (int i = is_rf ? floor_int(plot.x_low / rate_mhz * POINTS) : 2;
         i <= plot.x_high / rate_mhz * POINTS; i++)
        plot_line_to(&plot, plot_x(&plot, i * rate_mhz / POINTS),
                     plot_y(&plot, 10 * log10(spectrum->power[(i % POINTS + POINTS) % POINTS] /
                                                  (reference * reference) +
                                              1e-20)));
    plot_stroke(&plot, INK_TRACE, 1);
    if (receiver->wiring.subcarrier == receiver->wiring.picture[0])
        mark(&plot, ratio_value(expected->colour->subcarrier_hz) / 1e6, "colour", 0);
    if (is_rf)
        mark(&plot, (double)expected->rf_system->sound_hz / 1e6, "sound", 1);
    const struct decoding *stereo = sound_receiver_stereo(&receiver->sound);
    if (stereo && stereo->system.second_hz)
        mark(&plot, (double)stereo->system.second_hz / 1e6, stereo->system.stereo->name, 2);
    av_free(spectrum);
    return measured;
}
