/* NTSC and PAL, measured from the samples against the standards' figures. */
#include "tests/support/figures.h"

enum { FRAMES = 5 };

static void check_pulse(struct wave wave, const struct figures *standard, int half_line)
{
    char pulse = pulse_of_half_line(standard->lines, half_line);
    double start = half_line * standard->line_us / 2, half = standard->sync_mv / 2;
    if (pulse == '-') {
        assert_true(wave_mean(wave, start, 2) > half);
        return;
    }
    bool is_525 = standard->lines == 525;
    double width = pulse == 'S'   ? 4.7
                   : pulse == 'E' ? (is_525 ? 2.3 : 2.35)
                   : is_525       ? 27.08
                                  : 27.3;
    assert_near(wave_crossing(wave, start - 0.6, 1.2, half), start, 0.002);
    assert_near(wave_crossing(wave, start + 0.6, 30, half), start + width, 0.004);
    assert_near(wave_deviation(wave, start + 0.6, width - 1.2, standard->sync_mv), 0, 0.2);
}

/* Times are from sample 0, so this also holds the line rate to 0.02 ppm. */
static void check_sync(struct wave wave, const struct figures *standard)
{
    for (int half_line = 1; half_line < 2 * standard->lines; half_line++)
        check_pulse(wave, standard, (half_line % 3 ? 0 : 8 * standard->lines) + half_line);

    double start = line_start_us(standard, 100) - 0.6;
    double rise_ns = 1000 * (wave_crossing(wave, start, 1.2, 0.9 * standard->sync_mv) -
                             wave_crossing(wave, start, 1.2, 0.1 * standard->sync_mv));
    assert_near(rise_ns, standard->lines == 525 ? 140 : 250, standard->lines == 525 ? 20 : 50);
    assert_near(wave_deviation(wave, line_start_us(standard, 12) + 8.6, 54, 0), 0, 0.1);
    assert_near(wave_deviation(wave, line_start_us(standard, 100) - 1, 0.5, 0), 0, 0.5);
}

static bool has_burst(const struct figures *standard, int line)
{
    static const int GAPS[][5][2] = {
        {{1, 9}, {264, 272}, {526, 534}, {789, 797}},
        {{1, 11}, {263, 273}, {525, 535}, {787, 797}},
        {{1, 6}, {310, 318}, {622, 630}, {936, 944}, {1248, 1250}},
    };
    int system = !standard->first_switch ? 0 : standard->lines == 525 ? 1 : 2;
    int number = (line - 1) % (2 * standard->lines) + 1;
    for (int i = 0; i < 5; i++)
        if (number >= GAPS[system][i][0] && number <= GAPS[system][i][1])
            return false;
    return true;
}

/* The reference is the exact subcarrier from time 0, so this is the SCH phase and the frequency. */
static void check_burst(struct wave wave, const struct figures *standard)
{
    double middle_us =
        standard->burst_start_us + standard->burst_cycles / subcarrier_mhz(standard) / 2;
    double complex nominal = cexp(I * PI * (standard->first_switch ? 0.75 : 1));
    for (int line = 1; line <= FRAMES * standard->lines; line++) {
        double complex burst = demodulate(wave, standard, line, middle_us).vector;
        assert_near(2 * cabs(burst), has_burst(standard, line) ? standard->burst_mv : 0, 1);
        if (has_burst(standard, line))
            assert_near(carg(burst / nominal) * 180 / PI, 0, 0.3);
    }
}

/* The share of the full burst that ten lines show at a time after 0H. */
static double burst_envelope(struct wave wave, const struct figures *standard, double us)
{
    double product = 0, energy = 0;
    for (int line = 30; line < 40; line++) {
        double time = line_start_us(standard, line) + us;
        double switched = standard->first_switch * (line % 2 ? 1 : -1);
        double phase =
            2 * PI * subcarrier_mhz(standard) * time + (switched ? 0.75 * switched : 1) * PI;
        product += wave_at(wave, time) * sin(phase);
        energy += sin(phase) * sin(phase);
    }
    return energy < 0.5 ? NAN : product / energy / (standard->burst_mv / 2);
}

static void check_burst_envelope(struct wave wave, const struct figures *standard)
{
    double start = standard->burst_start_us;
    double end = start + standard->burst_cycles / subcarrier_mhz(standard);
    /* NTSC's burst crosses zero at both ends, so look a quarter of a cycle to either side. */
    for (int side = -1; side <= 1; side += 2) {
        assert_near(burst_envelope(wave, standard, start + side * 0.07), 0.5 + side * 0.22, 0.05);
        assert_near(burst_envelope(wave, standard, end - side * 0.07), 0.5 + side * 0.22, 0.05);
    }
}

static void check_bars(struct wave wave, const struct figures *standard, double tolerance)
{
    for (int line = 100; line < 104; line++)
        for (int bar = 0; bar < 8; bar++)
            assert_colour(colour_at(wave, standard, line + 4 * standard->lines * (bar % 2),
                                    10 + (bar + 0.5) * 6.55),
                          bar_colour(bar), tolerance);
}

TEST(every_standard_is_exact_at_every_rate)
{
    tvenc_picture bars = canvas_bars(640, 480);
    for (const struct figures *standard = FIGURES; standard < FIGURES + COMPOSITE_STANDARDS;
         standard++) {
        tvenc_ratio four_fsc = {llrint(4e6 * subcarrier_mhz(standard) * 143), 143};
        tvenc_ratio rates[] = {
            {13500000, 1}, {16000000, 1}, {20000000, 1}, {27000000, 1}, four_fsc};
        for (int i = 0; i < COUNT_OF(rates); i++) {
            tvenc_config config = {.standard = standard->name, .rate_hz = rates[i]};
            struct wave wave = wave_render(config, &bars, FRAMES);
            in_case("%s at %g MS/s", standard->name, wave.rate_mhz);
            double exact_count = FRAMES * standard->lines * standard->line_us * wave.rate_mhz;
            assert_int_equal(wave.count, ceil(exact_count - 1e-6));
            check_sync(wave, standard);
            check_burst(wave, standard);
            check_burst_envelope(wave, standard);
            check_bars(wave, standard, 0.002);
            wave_free(wave);
        }
    }
    canvas_free(bars);
}

TEST(sources_are_converted_by_their_matrix)
{
    int width = 1280;
    for (tvenc_matrix matrix = TVENC_BT601; matrix <= TVENC_BT709; matrix++) {
        tvenc_picture bars = canvas_ycbcr(width, 960, 1, matrix, paint_bars, &width);
        struct wave wave = wave_render((tvenc_config){.standard = "pal"}, &bars, FRAMES);
        check_bars(wave, &FIGURES[PAL], 0.002);
        wave_free(wave);
        canvas_free(bars);
    }
}

TEST(svideo_is_composite_in_two_parts)
{
    tvenc_picture bars = canvas_bars(640, 480);
    struct wave whole = wave_render((tvenc_config){0}, &bars, 1);
    struct wave luma = wave_render((tvenc_config){.signal = "svideo"}, &bars, 1);
    struct wave chroma = wave_channel(luma, 1);
    for (int64_t i = 0; i < (int64_t)whole.count; i++)
        assert_near(wave_sample(luma, i) + wave_sample(chroma, i), wave_sample(whole, i), 0.1);
    assert_near(cabs(demodulate(luma, &FIGURES[NTSC], 100, 20).vector), 0, 0.1);
    assert_near(demodulate(chroma, &FIGURES[NTSC], 100, 20).level, 0, 0.1);
    assert_near(wave_deviation(chroma, 99 * LINE_525_US - 1, 5.5, 0), 0, 0.1);
    wave_free(whole);
    wave_free(luma);
    canvas_free(bars);
}

static void check_lit_span(struct wave wave, const struct figures *standard, int line,
                           double start_us, double end_us)
{
    double origin = line_start_us(standard, line), half = standard->white_mv / 2;
    in_case("%s, line %d", standard->name, line);
    assert_near(wave_crossing(wave, origin + 8.5, 55, half) - origin, start_us, 0.11);
    assert_near(wave_crossing(wave, origin + start_us + 1, 55, half) - origin, end_us, 0.01);
}

TEST(the_picture_has_its_lines_and_half_lines)
{
    static const struct {
        int standard, late, early, first[2], last[2];
        double start_us, end_us, late_us, early_us;
    } CASES[] = {{NTSC, 283, 263, {21, 284}, {262, 525}, 9.3, 62.056, 41.26, 30.59},
                 {PAL, 23, 623, {24, 336}, {310, 622}, 10.5, 62.5, 42.5, 30.35}};
    tvenc_picture white = canvas_flat(400, 300, grey(1));
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const struct figures *standard = &FIGURES[CASES[i].standard];
        struct wave wave = wave_render((tvenc_config){.standard = standard->name}, &white, 2);
        for (int line = 1; line <= standard->lines; line++) {
            bool whole = (line >= CASES[i].first[0] && line <= CASES[i].last[0]) ||
                         (line >= CASES[i].first[1] && line <= CASES[i].last[1]);
            if (whole || line == CASES[i].late || line == CASES[i].early)
                check_lit_span(wave, standard, line,
                               line == CASES[i].late ? CASES[i].late_us : CASES[i].start_us,
                               line == CASES[i].early ? CASES[i].early_us : CASES[i].end_us);
            else
                assert_true(
                    isnan(wave_crossing(wave, line_start_us(standard, line) + 8.5, 55, 20)));
        }
        wave_free(wave);
    }
    canvas_free(white);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_standard_is_exact_at_every_rate),
        cmocka_unit_test(sources_are_converted_by_their_matrix),
        cmocka_unit_test(svideo_is_composite_in_two_parts),
        cmocka_unit_test(the_picture_has_its_lines_and_half_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
