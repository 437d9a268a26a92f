/* Every standard as every signal, against timings written out apart from the encoder's. */
#include "encoder/standards/signals.h"
#include "encoder/standards/standards.h"
#include "tests/support/figures.h"

enum family { SD_525, SD_625, BI_LEVEL, TRI_LEVEL, MONITOR };

/* In clocks from 0H. Vertical sync is in half lines from the frame's start. */
struct timing {
    const char *name;
    enum family family;
    double mhz;
    int clocks, lines, sync, start, width, height;
    int first_lines[2], vsync_starts[2], vsync_halves;
    const char *polarity;
    int broad_start, broad_end;
};

/* clang-format off */
#define M (1000 / 1001.0)
#define I525 SD_525, 13.5, 858, 525, 63, 122, 720, 480, {23, 286}, {6, 531}, 6, "--"
#define I625 SD_625, 13.5, 864, 625, 63, 132, 720, 576, {23, 336}, {0, 625}, 5, "--"
#define P525(mhz, clocks, height) \
    BI_LEVEL, mhz, clocks, 525, 63, 122, 720, height, {43}, {12}, 12, "--", 0, 795
#define P750(mhz, clocks) \
    TRI_LEVEL, mhz, clocks, 750, 40, 260, 1280, 720, {26}, {0}, 10, "++", 260, 1540
#define I1125(mhz, clocks) \
    TRI_LEVEL, mhz, clocks, 1125, 44, 192, 1920, 1080, {21, 584}, {0, 1125}, 10, "++", 132, 1012
#define P1125(mhz, clocks) \
    TRI_LEVEL, mhz, clocks, 1125, 44, 192, 1920, 1080, {42}, {0}, 10, "++", 132, 2112
/* Front porch, sync and back porch, across and then down. */
#define DMT(w, h, hz, mhz, hf, hs, hb, vf, vs, vb, polarity) \
    {#w "x" #h "@" #hz, MONITOR, mhz, (w) + (hf) + (hs) + (hb), (h) + (vf) + (vs) + (vb), hs, \
     (hs) + (hb), w, h, {(vs) + (vb) + 1}, {0}, 2 * (vs), polarity, 0, (w) + (hf) + (hb)}

static const struct timing TIMINGS[] = {
    {"ntsc", I525}, {"ntsc-j", I525}, {"pal-m", I525}, {"480i", I525},
    {"ntsc-443", I525}, {"pal-60", I525}, {"secam", I625}, {"pal", I625}, {"pal-n", I625}, {"576i", I625},
    {"480p", P525(27, 858, 480)}, {"480p60", P525(27.027, 858, 480)}, {"483p", P525(27, 858, 483)},
    {"480p-856", P525(26.964 * M, 856, 480)}, {"483p60-856", P525(26.964, 856, 483)},
    {"576p", BI_LEVEL, 27, 864, 625, 63, 132, 720, 576, {45}, {0}, 10, "--", 0, 801},
    {"720p50", P750(74.25, 1980)}, {"720p59.94", P750(74.25 * M, 1650)},
    {"720p60", P750(74.25, 1650)}, {"720p60-1648", P750(74.16, 1648)},
    {"1080i50", I1125(74.25, 2640)}, {"1080i59.94", I1125(74.25 * M, 2200)},
    {"1080i60", I1125(74.25, 2200)},
    {"1080p23.976", P1125(74.25 * M, 2750)}, {"1080p24", P1125(74.25, 2750)},
    {"1080p25", P1125(74.25, 2640)}, {"1080p29.97", P1125(74.25 * M, 2200)},
    {"1080p30", P1125(74.25, 2200)}, {"1080p50", P1125(148.5, 2640)},
    {"1080p59.94", P1125(148.5 * M, 2200)}, {"1080p60", P1125(148.5, 2200)},
    {"1080p24-2752", P1125(74.304, 2752)},
    {"1250i50", TRI_LEVEL, 74.25, 2376, 1250, 66, 309, 1920, 1080, {81, 706}, {0, 1249}, 10, "++",
     198, 1056},
    {"1250p50", TRI_LEVEL, 148.5, 2376, 1250, 66, 309, 1920, 1080, {161}, {0}, 10, "++", 198, 2244},
    DMT(640, 400, 70, 25.175, 16, 96, 48, 12, 2, 35, "-+"),
    DMT(720, 400, 70, 28.32, 18, 108, 54, 12, 2, 35, "-+"),
    DMT(640, 400, 85, 31.5, 32, 64, 96, 1, 3, 41, "-+"),
    DMT(720, 400, 85, 35.5, 36, 72, 108, 1, 3, 42, "-+"),
    DMT(640, 480, 60, 25.175, 16, 96, 48, 10, 2, 33, "--"),
    DMT(640, 480, 72, 31.5, 24, 40, 128, 9, 3, 28, "--"),
    DMT(640, 480, 75, 31.5, 16, 64, 120, 1, 3, 16, "--"),
    DMT(640, 480, 85, 36, 56, 56, 80, 1, 3, 25, "--"),
    DMT(800, 600, 56, 36, 24, 72, 128, 1, 2, 22, "++"),
    DMT(800, 600, 60, 40, 40, 128, 88, 1, 4, 23, "++"),
    DMT(800, 600, 72, 50, 56, 120, 64, 37, 6, 23, "++"),
    DMT(800, 600, 75, 49.5, 16, 80, 160, 1, 3, 21, "++"),
    DMT(800, 600, 85, 56.25, 32, 64, 152, 1, 3, 27, "++"),
    DMT(1024, 768, 60, 65, 24, 136, 160, 3, 6, 29, "--"),
    DMT(1024, 768, 70, 75, 24, 136, 144, 3, 6, 29, "--"),
    DMT(1024, 768, 75, 78.75, 16, 96, 176, 1, 3, 28, "++"),
    DMT(1024, 768, 85, 94.5, 48, 96, 208, 1, 3, 36, "++"),
    DMT(1152, 864, 75, 108, 64, 128, 256, 1, 3, 32, "++"),
    DMT(1280, 960, 60, 108, 96, 112, 312, 1, 3, 36, "++"),
    DMT(1280, 1024, 60, 108, 48, 112, 248, 1, 3, 38, "++"),
    DMT(1280, 1024, 75, 135, 16, 144, 248, 1, 3, 38, "++"),
    DMT(1280, 1024, 85, 157.5, 64, 160, 224, 1, 3, 44, "++"),
    DMT(1600, 1200, 60, 162, 64, 192, 304, 1, 3, 46, "++"),
};
/* clang-format on */

/* One channel of two frames, with times in clocks. */
struct probe {
    const struct timing *timing;
    struct wave wave;
    const char *name;
    bool is_composite, digital;
    double slack; /* clocks that an edge may be out */
};

static double us_at(const struct probe *probe, int line, double clocks)
{
    return ((double)(probe->timing->lines + line - 1) * probe->timing->clocks + clocks) /
           probe->timing->mhz;
}

static double level_at(const struct probe *probe, int line, double clocks)
{
    return wave_sample(probe->wave, llrint(us_at(probe, line, clocks) * probe->wave.rate_mhz));
}

static void check_edge(const struct probe *probe, int line, double clocks, double mv)
{
    double found =
        wave_crossing(probe->wave, us_at(probe, line, clocks - 9), 18 / probe->timing->mhz, mv);
    assert_near((found - us_at(probe, line, 0)) * probe->timing->mhz, clocks, probe->slack);
}

static bool in_vsync(const struct timing *timing, int half_line)
{
    for (int field = 0; field < 1 + (timing->first_lines[1] > 0); field++)
        if (half_line >= timing->vsync_starts[field] &&
            half_line < timing->vsync_starts[field] + timing->vsync_halves)
            return true;
    return false;
}

static void check_composite_sync(const struct probe *probe, double tip, double rest)
{
    const struct timing *timing = probe->timing;
    bool three_levels = timing->family == TRI_LEVEL && rest == 0;
    double sync = timing->family <= SD_625 ? 4.7 * 13.5 : timing->sync, half = (tip + rest) / 2;
    assert_near(level_at(probe, 100, sync / 2), three_levels ? -tip : tip, 1);
    check_edge(probe, 100, 0, three_levels ? 0 : half);
    check_edge(probe, 100, sync, three_levels ? -half : half);
    if (three_levels)
        check_edge(probe, 100, -sync, half);

    int step = timing->first_lines[1] ? 1 : 2;
    for (int slot = 0; slot < 2 * timing->lines; slot += step) {
        double origin = slot % 2 * timing->clocks / 2.0;
        bool broad = in_vsync(timing, slot);
        assert_near(fabs(level_at(probe, slot / 2 + 1, origin + 0.36 * timing->clocks) - tip) < 1,
                    broad, 0);
        if (broad && timing->broad_end)
            check_edge(probe, slot / 2 + 1, origin + timing->broad_end, half);
        if (broad && timing->broad_start)
            check_edge(probe, slot / 2 + 1, origin + timing->broad_start, half);
        if (timing->family <= SD_625)
            assert_near(fabs(level_at(probe, slot / 2 + 1, origin + 15) - tip) < 1,
                        pulse_of_half_line(timing->lines, slot) != '-', 0);
    }
}

static void check_separate_sync(const struct probe *probe, bool vertical)
{
    const struct timing *timing = probe->timing;
    double asserted = timing->polarity[vertical] == '+' ? 700 : 0;
    for (int slot = 0; slot < 2 * timing->lines; slot++) {
        bool expected = vertical ? in_vsync(timing, slot) : slot % 2 == 0;
        assert_near(level_at(probe, slot / 2 + 1, slot % 2 * timing->clocks / 2.0 + 20),
                    expected ? asserted : 700 - asserted, 0.1);
    }
    /* CEA-861 differs by a clock from the analog sync of 480p and 576p. */
    int width = timing->sync + (timing->family != BI_LEVEL ? 0 : timing->lines == 525 ? -1 : 1);
    check_edge(probe, vertical ? timing->vsync_starts[0] / 2 + 1 : 100, 0, 350);
    if (!vertical)
        check_edge(probe, 100, width, 350);
}

static double expected_level(const struct probe *probe, struct rgb c)
{
    bool hd = probe->timing->family == TRI_LEVEL;
    double kr = hd ? 0.2126 : 0.299, kb = hd ? 0.0722 : 0.114;
    double luma = kr * c.red + (1 - kr - kb) * c.green + kb * c.blue;
    const char *name = probe->name;
    return 700 * (!strcmp(name, "Y")    ? luma
                  : !strcmp(name, "Pb") ? (c.blue - luma) / (2 - 2 * kb)
                  : !strcmp(name, "Pr") ? (c.red - luma) / (2 - 2 * kr)
                  : *name == 'R'        ? c.red
                  : *name == 'G'        ? c.green
                                        : c.blue);
}

static void check_picture(const struct probe *probe)
{
    const struct timing *timing = probe->timing;
    for (int bar = 0; bar < 8; bar++)
        assert_near(level_at(probe, 200, timing->start + (bar + 0.5) * timing->width / 8),
                    expected_level(probe, bar_colour(bar)), 1);
    assert_near(level_at(probe, 200, timing->start - 8), 0, 0.5);
    if (*probe->name == 'P')
        return;

    bool analog_blanking = timing->family <= SD_625 && !probe->digital;
    double left = !analog_blanking       ? timing->start - 0.5 * (timing->family != MONITOR)
                  : timing->lines == 525 ? 9.3 * 13.5
                                         : 10.5 * 13.5;
    check_edge(probe, 200, left, 350);
    int fields = 1 + (timing->first_lines[1] > 0);
    for (int field = 0; field < fields; field++) {
        int first = timing->first_lines[field], last = first + timing->height / fields - 1;
        /* Line 23 of 625 has picture in its second half only. */
        int lit_from = first + (analog_blanking && first == 23 && timing->lines == 625);
        assert_true(level_at(probe, lit_from - 1, timing->start + 30) < 1 &&
                    level_at(probe, last + 1, timing->start + 30) < 1);
        assert_near(level_at(probe, lit_from, timing->start + 30), 700, 1);
        assert_near(level_at(probe, last, timing->start + 30), 700, 1);
    }
}

static void check_channel(struct probe *probe, const char *signal)
{
    const char *name = probe->name;
    if (probe->is_composite) {
        if (strcmp(name, "C") != 0)
            check_composite_sync(probe, level_at(probe, 100, 30) < -295 ? -300 : -285.7, 0);
    } else if (*name == 'H' || *name == 'V') {
        check_separate_sync(probe, *name == 'V');
    } else if (*name == 'S') {
        check_composite_sync(probe, -320, 960);
    } else {
        if (!strcmp(signal, "ypbpr") || (!strcmp(signal, "rgsb") && *name == 'G'))
            check_composite_sync(probe, -300, 0);
        else
            assert_near(level_at(probe, 100, 20), 0, 0);
        check_picture(probe);
    }
}

static void check_signal(const struct timing *timing, const char *signal, int64_t rate_hz,
                         const tvenc_picture *bars)
{
    tvenc_config config = {sizeof config, timing->name, signal, .rate_hz = {rate_hz, 1}};
    tvenc_encoder *encoder;
    bool has_composite =
        !strcmp(signal, "cvbs") || !strcmp(signal, "svideo") || !strcmp(signal, "scart");
    bool is_possible = !has_composite || timing->name[0] > '9';
    assert_int_equal(tvenc_open(&encoder, &config, NULL) == TVENC_OK, is_possible);
    if (!is_possible)
        return;
    struct wave wave = wave_render(config, bars, 2);
    assert_near((double)wave.count,
                2.0 * timing->lines * timing->clocks * wave.rate_mhz / timing->mhz, 1);
    wave.volts = realloc(wave.volts, (wave.count + 8192) * wave.stride * sizeof(float));
    assert_non_null(wave.volts);
    memcpy(wave.volts + wave.count * wave.stride, wave.volts, 8192 * wave.stride * sizeof(float));
    wave.count += 8192;

    bool digital = !strcmp(signal, "vga"),
         unshaped = !rate_hz && timing->family > SD_625 && (digital || timing->family == MONITOR);
    for (int c = 0; c < wave.stride; c++) {
        const char *name = tvenc_get_info(encoder)->channels[c].name;
        in_case("%s %s at %g MS/s, channel %s", timing->name, signal, wave.rate_mhz, name);
        struct probe probe = {timing,  wave_channel(wave, c),
                              name,    has_composite && !strchr("RGB", *name),
                              digital, unshaped ? 0.51 : 0.1};
        check_channel(&probe, signal);
    }
    wave_free(wave);
    tvenc_close(&encoder);
}

/* DVI has its own tests, as do the chips' pins and the colours of composite signals. */
TEST(every_standard_is_right_as_every_signal)
{
    for (int s = 0; standard_at(s); s++) {
        const struct timing *timing = TIMINGS;
        if (standard_at(s)->composite_levels && !standard_at(s)->colour)
            continue; /* test_old_rasters.c has these */
        while (strcmp(timing->name, standard_at(s)->name) != 0)
            assert_true(++timing < TIMINGS + COUNT_OF(TIMINGS));
        tvenc_picture bars = canvas_bars(timing->width, timing->height);
        for (int i = 0; signal_at(i); i++)
            if (signal_at(i)->carriage == CARRIED_AS_IS &&
                signal_at(i)->channels[0]->sync <= SYNC_VERTICAL)
                check_signal(timing, signal_at(i)->name,
                             (s + i) % 2 ? 0 : (int64_t)(timing->mhz * 1013000) + 7, &bars);
        canvas_free(bars);
    }
}

TEST(blanking_stays_at_blanking_whatever_the_picture)
{
    static const char *const SIGNALS[] = {"ypbpr,cvbs", "scart", "rgsb"};
    tvenc_picture noise = canvas_noise(720, 576);
    for (int i = 0; i < COUNT_OF(SIGNALS); i++) {
        tvenc_config config = {.standard = "pal",
                               .signal = SIGNALS[i],
                               .rate_hz = {20000001, 1},
                               .position_x = 20 - 20 * i,
                               .text_enhancement = 7};
        struct wave lit = wave_render(config, &noise, 1), dark = wave_render(config, NULL, 1);
        for (size_t n = 0; n < lit.count * lit.stride; n++) {
            size_t sample = n / lit.stride;
            double us = fmod((double)sample / lit.rate_mhz, 64);
            if (us < 10 || us > 63)
                assert_near(1000.0 * lit.volts[n], 1000.0 * dark.volts[n], 0.05);
        }
        wave_free(lit);
        wave_free(dark);
    }
    canvas_free(noise);
}

TEST(a_list_gives_each_signal_as_it_is_alone)
{
    tvenc_picture noise = canvas_noise(640, 480);
    struct wave list =
        wave_render((tvenc_config){.signal = "ypbpr, CVBS", .sync_on_y_only = true}, &noise, 1);
    struct wave composite = wave_render((tvenc_config){0}, &noise, 1);
    for (int64_t n = 0; n < (int64_t)list.count; n++)
        assert_near(wave_sample(wave_channel(list, 3), n), wave_sample(composite, n), 0);
    assert_near(wave_mean(list, 100 * LINE_525_US + 1, 2), -300, 0.1);
    assert_near(wave_mean(wave_channel(list, 1), 100 * LINE_525_US + 1, 2), 0, 0);
    wave_free(list);
    wave_free(composite);
    canvas_free(noise);
}

TEST(progressive_rasters_put_a_row_on_a_line)
{
    static const struct {
        int standard, lines, width, height, first_line;
    } CASES[] = {{NTSC_J, 262, 320, 240, 22},
                 {NTSC_J, 262, 256, 224, 30},
                 {PAL, 312, 320, 240, 47},
                 {PAL, 312, 384, 288, 23}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const struct figures *standard = &FIGURES[CASES[i].standard];
        tvenc_picture picture = canvas_line(CASES[i].width, CASES[i].height, 100);
        struct wave wave = wave_render(
            (tvenc_config){.standard = standard->name, .progressive = true}, &picture, 2);
        assert_int_equal(wave.count, lrint(2 * CASES[i].lines * standard->line_us * 27));
        int broad_lines = 0;
        for (int line = 1; line <= 2 * CASES[i].lines; line++) {
            double level = wave_mean(wave, line_start_us(standard, line) + 21, 4);
            broad_lines += level < -200;
            if (level > -200)
                assert_near(level,
                            line % CASES[i].lines == CASES[i].first_line + 100 ? standard->white_mv
                                                                               : 0,
                            0.2);
        }
        assert_int_equal(broad_lines, 6);
        double complex burst = demodulate(wave, standard, CASES[i].lines + 100, 6.6).vector;
        assert_near(fabs(carg(burst)) * 180 / PI, standard->first_switch ? 135 : 180, 0.3);
        wave_free(wave);
        canvas_free(picture);
    }
}

static struct rgb paint_stripes(int x, int y, const void *context)
{
    (void)y, (void)context;
    return grey(x % 2);
}

TEST(nearest_keeps_pixels_flat)
{
    tvenc_picture stripes = canvas_rgb(80, 240, paint_stripes, NULL);
    tvenc_config config = {
        .standard = "ntsc-j", .progressive = true, .nearest = true, .fit = TVENC_STRETCH};
    struct wave wave = wave_render(config, &stripes, 1);
    double pixel_us = (LINE_525_US - 10.8) / 80;
    for (int x = 1; x < 79; x++)
        assert_near(wave_deviation(wave, 99 * LINE_525_US + 9.3 + (x + 0.35) * pixel_us,
                                   0.3 * pixel_us, x % 2 * 714.3),
                    0, 20);
    wave_free(wave);
    canvas_free(stripes);
}

/* An edge that moves two pixels with each line of the top field, over a white bottom field. */
static struct rgb paint_slope(int x, int y, const void *context)
{
    return grey(y % 2 ? 1 : x >= 100 + y ? 0.51 + *(const double *)context : 0.51);
}

TEST(fields_are_doubled_by_average_or_median)
{
    static const struct {
        tvenc_deinterlace how;
        double step, shares[2];
    } CASES[] = {{TVENC_INTERPOLATE, 0.4, {0.5, 0.5}}, {TVENC_AVERAGE, 0.4, {0.5, 0.5}},
                 {TVENC_MEDIAN, 0.4, {0, 1}},          {TVENC_MEDIAN5, 0.4, {0, 1}},
                 {TVENC_MEDIAN, 0.016, {0, 1}},        {TVENC_MEDIAN5, 0.016, {0.5, 0.5}}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_picture slope = canvas_rgb(720, 480, paint_slope, &CASES[i].step);
        slope.field = TVENC_TOP_FIELD;
        struct wave wave =
            wave_render((tvenc_config){.standard = "480p", .deinterlace = CASES[i].how}, &slope, 1);
        in_case("case %d", i);
        for (int x = 0; x < 2; x++) {
            assert_near(wave_sample(wave, (42 + 200) * 858 + 122 + 299 + x),
                        700 * (0.51 + x * CASES[i].step), 0.2);
            assert_near(wave_sample(wave, (42 + 201) * 858 + 122 + 300 + x),
                        700 * (0.51 + CASES[i].shares[x] * CASES[i].step), 0.2);
        }
        wave_free(wave);
        canvas_free(slope);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_standard_is_right_as_every_signal),
        cmocka_unit_test(blanking_stays_at_blanking_whatever_the_picture),
        cmocka_unit_test(a_list_gives_each_signal_as_it_is_alone),
        cmocka_unit_test(progressive_rasters_put_a_row_on_a_line),
        cmocka_unit_test(nearest_keeps_pixels_flat),
        cmocka_unit_test(fields_are_doubled_by_average_or_median),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
