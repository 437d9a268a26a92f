/* SECAM, the 4.43 MHz systems on 525 lines, and mono. */
#include "tests/support/figures.h"

static const double RATES_MHZ[] = {13.5, 16, 17.734475, 20, 27, 40};

static struct wave render(const char *standard, const char *signal, double mhz,
                          const tvenc_picture *picture, int frames)
{
    return wave_render(
        (tvenc_config){.standard = standard, .signal = signal, .rate_hz = {llrint(mhz * 1e6), 1}},
        picture, frames);
}

static double residual(struct wave wave, double us, double length_us, double mhz)
{
    return wave_tone(wave, us, length_us, mhz).residual_rms;
}

/* The first search must have a step within the main lobe of a tone of that length. */
static double carrier_mhz(struct wave wave, double us, double length_us)
{
    double step = fmin(0.1, 0.5 / length_us), best = 3.8;
    for (int i = 1; i * step < 1.1; i++)
        if (residual(wave, us, length_us, 3.8 + i * step) < residual(wave, us, length_us, best))
            best = 3.8 + i * step;
    for (int halvings = 1; halvings < 14; halvings++)
        for (int side = -1; side <= 1; side += 2) {
            double other = best + side * ldexp(step, -halvings);
            if (residual(wave, us, length_us, other) < residual(wave, us, length_us, best))
                best = other;
        }
    return best;
}

static double bell_mv(double mhz)
{
    double detuning = mhz / 4.286 - 4.286 / mhz;
    return 161 * hypot(1, 16 * detuning) / hypot(1, 1.26 * detuning);
}

static double secam_us(int line, double us)
{
    return (line - 1) * LINE_625_US + us;
}

/* From the tables of 100/0/75/0 bars. */
static const double BAR_KHZ[2][8] = {
    {4406.25, 4360.7, 4686.2, 4640.7, 4171.8, 4126.3, 4451.8, 4406.25},
    {4250, 4020.0, 4327.6, 4097.6, 4402.4, 4172.4, 4480.0, 4250}};

TEST(secam_bars_have_their_two_frequencies_and_the_bell_s_amplitudes)
{
    tvenc_picture bars = canvas_bars(768, 576);
    for (int r = 0; r < COUNT_OF(RATES_MHZ); r++) {
        struct wave wave = render("secam", "cvbs,svideo", RATES_MHZ[r], &bars, 1);
        for (int i = 0; i < 2 * 2 * 8; i++) {
            int bar = i % 8, line = 101 + i / 8 % 2;
            in_case("%g MS/s, line %d, bar %d", RATES_MHZ[r], line, bar);
            struct wave channel = wave_channel(wave, i / 16 * 2);
            double us = secam_us(line, 10.5 + 6.5 * bar + 4), mhz = carrier_mhz(channel, us, 1.6);
            assert_near(1000 * mhz, BAR_KHZ[line % 2 == 0][bar], 5);
            assert_near(2 * cabs(wave_tone(channel, us, 1.6, mhz).vector) / bell_mv(mhz), 1, 0.04);
        }
        wave_free(wave);
    }
    canvas_free(bars);
}

TEST(secam_starts_each_line_at_rest_in_its_phase_sequence)
{
    struct wave wave = render("secam", "cvbs", 20, NULL, 3);
    for (int frame = 0; frame < 3; frame++)
        for (int i = 0; i < 12; i++) {
            int line = 625 * frame + (i < 6 ? 100 : 400) + i;
            in_case("line %d", line);
            double mhz = line % 2 ? 4.40625 : 4.25, us = secam_us(line, 6.5);
            assert_near(carrier_mhz(wave, us, 20), mhz, 0.0005);
            assert_between(wave_deviation(wave, secam_us(line, 5.1), 0.1, 0), 0, 12);
            /* Both carriers have whole cycles in a line. The bell turns each by a fixed angle. */
            double detuning = mhz / 4.286 - 4.286 / mhz;
            double complex bell = (1 + 16 * I * detuning) / (1 + 1.26 * I * detuning);
            double sign = ((line - 1) % 3 == 2) != (i >= 6) ? -1 : 1;
            assert_near(carg(wave_tone(wave, us, 20, mhz).vector / (sign * I * bell)), 0, 0.03);
        }
    for (int line = 6; line <= 22; line++)
        assert_between(wave_deviation(wave, secam_us(line, 5.5), 57, 0), 0, 0.5);
    wave_free(wave);
}

static struct rgb paint_step(int x, int y, const void *context)
{
    (void)y;
    return (struct rgb){0.5, 0.5, x < 384 ? 0.5 : *(const double *)context};
}

/* Its excess over a plain step has the area 2 / (2 pi 255 kHz), which stays in the phase. */
TEST(secam_pre_emphasis_advances_the_phase_by_its_time_constant)
{
    double blue = 0.7, mhz = 4.25 + 0.23 * 1.505 * 0.886 * 0.2;
    tvenc_picture step = canvas_rgb(768, 576, paint_step, &blue);
    struct wave wave = render("secam", "svideo", 27, &step, 1), chroma = wave_channel(wave, 1);
    double complex turn = 1;
    for (int side = 0; side < 2; side++) {
        double f = side ? mhz : 4.25, detuning = f / 4.286 - 4.286 / f;
        double complex at_step = wave_tone(chroma, secam_us(100, side ? 42 : 25), 5, f).vector *
                                 cexp(2 * PI * I * f * secam_us(100, 36.5)) *
                                 (1 + 1.26 * I * detuning) / (1 + 16 * I * detuning);
        turn = side ? at_step / turn : at_step;
    }
    assert_near(carg(turn) / (2 * PI * (mhz - 4.25)), 2 / (2 * PI * 0.255), 0.1);
    wave_free(wave);
    canvas_free(step);
}

TEST(secam_identification_lines_reach_the_deviation_limits)
{
    struct wave wave =
        wave_render((tvenc_config){.standard = "secam", .secam_ident = true}, NULL, 1);
    for (int line = 6; line <= 335; line = line == 22 ? 319 : line + 1) {
        in_case("line %d", line);
        if ((line < 7 || line > 15) && (line < 320 || line > 328)) {
            assert_between(wave_deviation(wave, secam_us(line, 5.5), 57, 0), 0, 0.5);
            continue;
        }
        assert_near(carrier_mhz(wave, secam_us(line, 7), 3), line % 2 ? 4.40625 : 4.25, 0.005);
        assert_near(carrier_mhz(wave, secam_us(line, 40), 3), line % 2 ? 4.756 : 3.9, 0.005);
    }
    wave_free(wave);
}

TEST(the_443_systems_keep_their_subcarrier_through_frames)
{
    const double cycles = 4.43361875 * LINE_525_US;
    const struct figures systems[] = {
        {"ntsc-443", 525, LINE_525_US, cycles, 0, -285.7, 53.6, 714.3, 285.7, 5.308, 10},
        {"pal-60", 525, LINE_525_US, cycles, -1, -300, 0, 700, 300, 5.6, 10}};
    tvenc_picture bars = canvas_bars(640, 480);
    for (const struct figures *system = systems; system < systems + 2; system++) {
        struct wave wave = render(system->name, "cvbs", 20, &bars, 5);
        for (int line = 100; line < 5 * 525; line += line % 2 ? 524 : 1) {
            in_case("%s, line %d", system->name, line);
            double complex burst =
                demodulate(wave, system, line, system->burst_start_us + 1.1).vector;
            assert_near(2 * cabs(burst), system->burst_mv, 4);
            assert_near(carg(-burst), system->first_switch ? -PI / 4 : 0, 0.02);
            assert_near(wave_mean(wave, line_start_us(system, line) + 1, 2), system->sync_mv, 0.5);
            for (int bar = 0; bar < 8; bar++)
                assert_colour(colour_at(wave, system, line, 9.3 + 6.6 * (bar + 0.5)),
                              bar_colour(bar), 0.01);
        }
        wave_free(wave);
    }
    canvas_free(bars);
}

TEST(mono_has_no_burst_and_no_chroma_on_any_wire)
{
    tvenc_picture red = canvas_flat(768, 576, (struct rgb){1, 0, 0});
    static const char *const STANDARDS[] = {"pal", "secam"};
    for (int s = 0; s < 2; s++) {
        struct wave wave = wave_render(
            (tvenc_config){.standard = STANDARDS[s], .signal = "scart,ypbpr", .mono = true}, &red,
            1);
        for (int c = 0; c < 7; c++) {
            in_case("%s, channel %d", STANDARDS[s], c);
            assert_between(wave_deviation(wave_channel(wave, c), secam_us(100, 5.4), 4, 0), 0, 0.5);
            assert_between(wave_deviation(wave_channel(wave, c), secam_us(100, 15), 40,
                                          c < 5 ? 0.299 * 700 : 0),
                           0, 0.5);
        }
        wave_free(wave);
    }
    canvas_free(red);
}

static struct rgb paint_blue_tone(int x, int y, const void *context)
{
    (void)y;
    return (struct rgb){0.5, 0.5,
                        0.5 + 0.1 * sin(2 * PI * *(const double *)context * x * 52 / 768)};
}

/* A small tone makes one pair of sidebands, whose size the pre-emphasis and the bell decide. */
TEST(secam_chroma_is_flat_to_1_3_mhz_and_gone_by_3_5)
{
    static const double MHZ[] = {1.3, 3.5}, LOWEST_DB[] = {-3, -200}, HIGHEST_DB[] = {0, -30};
    for (int i = 0; i < 2; i++) {
        tvenc_picture tone = canvas_rgb(768, 576, paint_blue_tone, &MHZ[i]);
        struct wave wave = render("secam", "svideo", 27, &tone, 1), chroma = wave_channel(wave, 1);
        double emphasis = hypot(1, MHZ[i] / 0.085) / hypot(1, MHZ[i] / 0.255);
        double index = 0.1 * 0.886 * 1.505 * 0.23 * emphasis / MHZ[i], upper_mhz = 4.25 + MHZ[i];
        double sideband_mv = 2 * cabs(wave_tone(chroma, secam_us(100, 15), 40, upper_mhz).vector);
        assert_between(decibels(sideband_mv / (index / 2 * bell_mv(upper_mhz))), LOWEST_DB[i],
                       HIGHEST_DB[i]);
        wave_free(wave);
        canvas_free(tone);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(secam_bars_have_their_two_frequencies_and_the_bell_s_amplitudes),
        cmocka_unit_test(secam_starts_each_line_at_rest_in_its_phase_sequence),
        cmocka_unit_test(secam_pre_emphasis_advances_the_phase_by_its_time_constant),
        cmocka_unit_test(secam_identification_lines_reach_the_deviation_limits),
        cmocka_unit_test(the_443_systems_keep_their_subcarrier_through_frames),
        cmocka_unit_test(mono_has_no_burst_and_no_chroma_on_any_wire),
        cmocka_unit_test(secam_chroma_is_flat_to_1_3_mhz_and_gone_by_3_5),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
