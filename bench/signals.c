/* The whole encoder, from a 4:2:0 picture in memory to s16 samples. */
#include <stdlib.h>

#include "base/numbers.h"
#include "bench/bench.h"
#include "encoder/tvenc.h"

static const struct signal_case {
    const char *name;
    tvenc_config config;
    int width, height;
} SIGNALS[] = {
    {"ntsc cvbs", {0}, 720, 480},
    {"ntsc cvbs 20M", {.rate_hz = {20000000, 1}}, 720, 480},
    {"ntsc cvbs from 1080p", {0}, 1920, 1080},
    {"pal cvbs", {.standard = "pal"}, 720, 576},
    {"pal cvbs, not legalised", {.standard = "pal", .no_legalise = true}, 720, 576},
    {"pal cvbs, sinc correction", {.standard = "pal", .sinc_correction = true}, 720, 576},
    {"secam cvbs", {.standard = "secam"}, 720, 576},
    {"ntsc svideo", {.signal = "svideo"}, 720, 480},
    {"ntsc ypbpr", {.signal = "ypbpr"}, 720, 480},
    {"ntsc scart", {.signal = "scart"}, 720, 480},
    {"ntsc rgbs", {.signal = "rgbs"}, 720, 480},
    {"ntsc rgsb", {.signal = "rgsb"}, 720, 480},
    {"ntsc rf 13.5M", {.signal = "rf", .rate_hz = {13500000, 1}}, 720, 480},
    {"1080p60 ypbpr", {.standard = "1080p60"}, 1920, 1080},
    {"1024x768@60 vga", {.standard = "1024x768@60"}, 1024, 768},
    {"1024x768@60 dvi", {.standard = "1024x768@60", .signal = "dvi"}, 1024, 768},
    {"640x480@60 dvi-serial", {.standard = "640x480@60", .signal = "dvi-serial"}, 640, 480},
};

struct rendering {
    tvenc_encoder *encoder;
    tvenc_frame frame;
    void *samples;
};

static double render_frame(void *context)
{
    struct rendering *rendering = context;
    const tvenc_info *info = tvenc_get_info(rendering->encoder);
    tvenc_error error;
    size_t bytes;
    rendering->frame.number++;
    require(tvenc_render_frame(rendering->encoder, &rendering->frame, rendering->samples,
                               info->max_frame_bytes, &bytes, &error) == TVENC_OK,
            error.message);
    return (double)bytes / (double)info->sample_bytes;
}

static double measure_signal(const struct signal_case *signal, const char *cpu)
{
    int area = signal->width * signal->height;
    uint8_t *pixels = malloc((size_t)area * 3 / 2);
    require(pixels, "out of memory");
    for (int i = 0; i < area * 3 / 2; i++)
        pixels[i] = (uint8_t)(100 + i % 61);
    tvenc_picture picture = {sizeof picture,
                             {{pixels, signal->width},
                              {pixels + area, signal->width / 2},
                              {pixels + area * 5 / 4, signal->width / 2}},
                             signal->width,
                             signal->height,
                             .chroma_shift_x = 1,
                             .chroma_shift_y = 1};

    tvenc_config config = signal->config;
    config.size = sizeof config;
    config.cpu = cpu;
    tvenc_error error;
    struct rendering rendering = {.frame = {sizeof rendering.frame, 0, {&picture}}};
    require(tvenc_open(&rendering.encoder, &config, &error) == TVENC_OK, error.message);
    rendering.samples = malloc(tvenc_get_info(rendering.encoder)->max_frame_bytes);
    require(rendering.samples, "out of memory");

    double speed = measure_throughput(render_frame, &rendering);
    free(rendering.samples);
    tvenc_close(&rendering.encoder);
    free(pixels);
    return speed;
}

void bench_signals(struct bench *bench)
{
    for (int i = 0; i < COUNT_OF(SIGNALS); i++) {
        if (!is_wanted(bench, SIGNALS[i].name))
            continue;
        double speeds[MAX_CPU_PATHS] = {0};
        for (int path = 0; kernels_at(path); path++)
            speeds[path] = measure_signal(&SIGNALS[i], kernels_at(path)->name);
        report_throughput(bench, "Signals", SIGNALS[i].name, speeds);
    }
}
