/* The services' waveforms against their standards, and how they share the lines. */
#include "base/timecode.h"
#include "tests/support/figures.h"

static const int64_t RATES_HZ[] = {13500000, 20000000, 27000000, 40000001};
#define FOR_EACH_RATE(config)                                                                      \
    for (int r = 0;                                                                                \
         r < COUNT_OF(RATES_HZ) && ((config).rate_hz = (tvenc_ratio){RATES_HZ[r], 1}).num; r++)

static double at_625(int line, double us)
{
    return (line - 1) * LINE_625_US + us;
}

static double at_525(int line, double us)
{
    return (line - 1) * LINE_525_US + us;
}

static struct wave render_frame(tvenc_config config, tvenc_frame frame)
{
    tvenc_encoder *encoder;
    size_t bytes;
    config.size = sizeof config;
    config.sample_type = TVENC_F32;
    frame.size = sizeof frame;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    const tvenc_info *info = tvenc_get_info(encoder);
    float *volts = allocate(info->max_frame_bytes, 1);
    assert_int_equal(
        tvenc_render_frame(encoder, &frame, volts, info->max_frame_bytes, &bytes, NULL), TVENC_OK);
    struct wave wave = {volts, bytes / info->sample_bytes, info->channel_count,
                        (double)info->rate_hz.num / (double)info->rate_hz.den / 1e6};
    tvenc_close(&encoder);
    return wave;
}

static void check_nrz(struct wave wave, double start_us, double bit_us, const char *bits, double mv)
{
    for (int i = 0; bits[i]; i++)
        assert_near(wave_at(wave, start_us + (i + 0.5) * bit_us), bits[i] == '1' ? mv : 0,
                    0.02 * mv);
}

static void check_refused(tvenc_config config, const char *part)
{
    tvenc_encoder *encoder;
    tvenc_error error;
    config.size = sizeof config;
    assert_int_equal(tvenc_open(&encoder, &config, &error), TVENC_INVALID);
    if (!strstr(error.message, part))
        fail_msg("'%s' lacks '%s'", error.message, part);
}

TEST(wss_on_line_23_leaves_its_half_of_the_picture)
{
    tvenc_picture white = canvas_flat(768, 576, grey(1));
    tvenc_config config = {.standard = "pal", .wss = TVENC_WSS_4_3};
    FOR_EACH_RATE(config)
    {
        struct wave wave = wave_render(config, &white, 1);
        assert_near(wave_crossing(wave, at_625(23, 10), 2, 250), at_625(23, 11), 0.01);
        assert_near(wave_at(wave, at_625(23, 11.5)), 500, 5);
        check_nrz(wave, at_625(23, 11 + 53 * 0.2), 0.6, "0101011001", 500);
        assert_between(wave_deviation(wave, at_625(23, 38.8), 3, 0), 0, 0.5);
        assert_between(wave_deviation(wave, at_625(23, 43.2), 18, 700), 0, 12);
        wave_free(wave);
    }
    canvas_free(white);
}

TEST(wss_on_525_lines_has_its_crc_in_both_fields)
{
    static const struct {
        tvenc_wss wss;
        uint32_t bits;
        const char *sent;
    } CASES[] = {{TVENC_WSS_4_3, 0, "1000000000000000011000"},
                 {TVENC_WSS_16_9, 0, "1010000000000000000110"},
                 {TVENC_WSS_WITH_CRC, 0x80003, "1011000000000000000001"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_config config = {.wss = CASES[i].wss, .wss_bits = CASES[i].bits};
        FOR_EACH_RATE(config)
        {
            struct wave wave = wave_render(config, NULL, 1);
            for (int line = 20; line <= 283; line += 263) {
                assert_near(wave_crossing(wave, at_525(line, 10), 2, 250), at_525(line, 11.2),
                            0.01);
                check_nrz(wave, at_525(line, 11.2), 8 / 3.579545, CASES[i].sent, 500);
            }
            wave_free(wave);
        }
    }
}

TEST(automatic_wss_describes_the_picture_on_the_screen)
{
    static const struct {
        int width, screen_width;
        tvenc_fit fit;
        const char *bits;
    } CASES[] = {{120, 12, TVENC_LETTERBOX, "01010110"}, {140, 12, TVENC_LETTERBOX, "10010101"},
                 {160, 12, TVENC_LETTERBOX, "10100110"}, {212, 12, TVENC_LETTERBOX, "10011010"},
                 {160, 12, TVENC_CROP, "01010110"},      {50, 12, TVENC_LETTERBOX, "01010110"},
                 {160, 16, TVENC_LETTERBOX, "10101001"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        in_case("case %d", i);
        tvenc_picture picture = canvas_flat(CASES[i].width, 90, grey(0.5));
        struct wave wave = wave_render((tvenc_config){.standard = "pal",
                                                      .wss = TVENC_WSS_AUTO,
                                                      .fit = CASES[i].fit,
                                                      .aspect = {CASES[i].screen_width, 9}},
                                       &picture, 1);
        check_nrz(wave, at_625(23, 11 + 53 * 0.2), 0.6, CASES[i].bits, 500);
        wave_free(wave);
        canvas_free(picture);
    }
}

TEST(captions_have_the_timing_of_cea_608)
{
    tvenc_picture white = canvas_flat(640, 480, grey(1));
    tvenc_config config = {0};
    FOR_EACH_RATE(config)
    {
        struct wave wave =
            render_frame(config, (tvenc_frame){.pictures = {&white}, .captions = {{0x94, 0x2F}}});
        double bit_us = LINE_525_US / 32;
        for (int cycle = 0; cycle < 7; cycle++)
            assert_near(wave_crossing(wave, at_525(21, 10 + cycle * bit_us), 1, 178.6),
                        at_525(21, 10.5 + cycle * bit_us), 0.01);
        assert_near(wave_crossing(wave, at_525(21, 25), 4, 178.6), at_525(21, 27.382), 0.01);
        double rise_us = wave_crossing(wave, at_525(21, 25), 4, 321.4) -
                         wave_crossing(wave, at_525(21, 25), 4, 35.7);
        assert_near(rise_us, 0.24, 0.048);
        check_nrz(wave, at_525(21, 27.382 - 2 * bit_us), bit_us, "0010010100111110100", 357.1);
        assert_near(wave_mean(wave, at_525(284, 20), 20), 53.6, 1);
        wave_free(wave);
    }
    canvas_free(white);
}

TEST(teletext_has_its_level_timing_and_spectrum)
{
    uint8_t packets[2][TVENC_TELETEXT_BYTES] = {{0}};
    random_bytes(packets[1], sizeof packets[1]);
    tvenc_config config = {.standard = "pal", .teletext = true};
    FOR_EACH_RATE(config)
    {
        struct wave wave =
            render_frame(config, (tvenc_frame){.teletext = packets[0], .teletext_count = 2});
        assert_between(wave_deviation(wave, at_625(7, 9), 53, 0), 0, 0.5);
        for (int bit = 0; bit < 360; bit++) {
            int byte = bit < 16 ? 0x55 : bit < 24 ? 0x27 : packets[1][bit / 8 - 3];
            assert_near(wave_at(wave, at_625(8, 12 + (bit - 12) / 6.9375)),
                        byte >> bit % 8 & 1 ? 462 : 0, 14);
        }
        double band_power[2] = {0};
        for (int step = 1; step < 130; step++)
            band_power[step >= 100] +=
                pow(cabs(wave_tone(wave, at_625(8, 9), 54, 0.05 * step).vector), 2);
        assert_between(decibels(sqrt(band_power[1] / band_power[0])), -100, -20);
        wave_free(wave);
    }
}

TEST(time_code_counts_and_drops_frames)
{
    struct timecode timecode;
    assert_null(timecode_read("00:10:00;00", 30, &timecode));
    assert_int_equal(timecode.frames, 17982);
    struct timecode_label last = timecode_label((struct timecode){30, true, 0});
    for (timecode.frames = 1; timecode.frames <= 2589408; timecode.frames++) {
        struct timecode_label label = timecode_label(timecode);
        bool new_minute = label.minutes != last.minutes;
        assert_int_equal(label.frames,
                         new_minute ? 2 * (label.minutes % 10 != 0) : (last.frames + 1) % 30);
        last = label;
    }
    assert_int_equal(last.hours + last.minutes + last.seconds + last.frames, 0);
    check_refused((tvenc_config){.vitc = "00:01:00;01"}, "are dropped");
    check_refused((tvenc_config){.standard = "pal", .vitc = "00:00:00:25"}, "00 to 24");
    check_refused((tvenc_config){.standard = "pal", .vitc = "00:00:00;00"}, "drop no frames");
    check_refused((tvenc_config){.vitc = "24:00:00:00"}, "24-hour");
    check_refused((tvenc_config){.vitc = "1:00:00"}, "HH:MM:SS:FF");
}

static void check_chroma(struct wave wave, int standard, int line, double us,
                         double peak_to_peak_mv, double degrees)
{
    double complex vector = demodulate(wave, &FIGURES[standard], line, us).vector;
    assert_near(2 * cabs(vector), peak_to_peak_mv, 0.01 * peak_to_peak_mv);
    assert_near(carg(vector * cexp(-I * degrees * PI / 180)), 0, 0.02);
}

static void check_pulse(struct wave wave, double centre_us, double width_us, double mv)
{
    assert_near(wave_at(wave, centre_us), mv, 0.02 * mv);
    assert_near(wave_crossing(wave, centre_us, 1, mv / 2) -
                    wave_crossing(wave, centre_us - 1, 1, mv / 2),
                width_us, 0.006);
}

TEST(the_test_lines_of_j63)
{
    static const double MHZ[] = {0.5, 1, 2, 4, 4.8, 5.8};
    tvenc_config config = {.standard = "pal", .vits = true};
    FOR_EACH_RATE(config)
    {
        in_case("%g S/s", (double)config.rate_hz.num);
        struct wave wave = wave_render(config, NULL, 1);
        for (int line = 17; line <= 330; line += 313) {
            assert_near(wave_mean(wave, at_625(line, 13), 8), 700, 1);
            check_pulse(wave, at_625(line, 26), 0.2, 700);
            for (int step = 1; step <= 5; step++)
                assert_near(demodulate(wave, &FIGURES[PAL], line, 38 + 4 * step).level, 140 * step,
                            1);
        }
        assert_near(cabs(wave_tone(wave, at_625(17, 31.75), 0.5, 4.43361875).vector), 350, 10);
        assert_near(wave_mean(wave, at_625(18, 13), 2), 560, 1);
        assert_near(wave_mean(wave, at_625(18, 17), 2), 140, 1);
        for (int i = 0; i < 6; i++)
            assert_near(2 * cabs(wave_tone(wave, at_625(18, 24.4 + 6 * i), 3, MHZ[i]).vector), 420,
                        4.2);
        check_chroma(wave, PAL, 330, 35, 280, 60);
        check_chroma(wave, PAL, 331, 20, 700, 60);
        check_chroma(wave, PAL, 331, 50, 420, 60);
        wave_free(wave);
    }
}

TEST(the_test_lines_of_ntc7)
{
    static const double MHZ[] = {0.5, 1, 2, 3, 3.58, 4.2}, STARTS[] = {36, 48, 56, 64, 72, 80};
    const double unit_us = LINE_525_US / 128, ire = 50.0 / 7;
    tvenc_config config = {.vits = true};
    FOR_EACH_RATE(config)
    {
        in_case("%g S/s", (double)config.rate_hz.num);
        struct wave wave = wave_render(config, NULL, 1);
        assert_near(wave_mean(wave, at_525(17, 26 * unit_us), 15), 100 * ire, 1);
        check_pulse(wave, at_525(17, 68 * unit_us), 0.25, 100 * ire);
        assert_near(demodulate(wave, &FIGURES[NTSC], 17, 119 * unit_us).level, 90 * ire, 1);
        check_chroma(wave, NTSC, 17, 88 * unit_us, 40 * ire, 180);
        for (int i = 0; i < 6; i++)
            assert_near(
                2 * cabs(wave_tone(wave, at_525(280, STARTS[i] * unit_us + 0.4), 2.1, MHZ[i])
                             .vector),
                50 * ire, 3.6);
        for (int i = 0; i < 3; i++)
            check_chroma(wave, NTSC, 280, (96 + 8 * i) * unit_us, (20 << i) * ire, 90);
        wave_free(wave);
    }
}

TEST(acp_pulses_sweep_and_stay_off_wires_without_sync)
{
    tvenc_config config = {.standard = "pal", .signal = "scart", .acp = true};
    for (int half = 0; half < 2; half++) {
        struct wave wave = render_frame(config, (tvenc_frame){.number = half * 187});
        for (int line = 8; line <= 331; line = line == 19 ? 320 : line + 1)
            for (int pair = 0; pair < 6; pair++) {
                bool has_pulses = line != 8 && line != 19 && line != 320 && line != 331;
                double us = at_625(line, 8.88 + 5.92 * pair);
                assert_near(wave_at(wave_channel(wave, 3), us + 1.2), has_pulses ? -240 : 0, 1);
                assert_near(wave_at(wave_channel(wave, 3), us + 3.7), has_pulses && !half ? 800 : 0,
                            3);
                assert_between(wave_deviation(wave, us, 5.9, 0), 0, 0);
            }
        wave_free(wave);
    }
}

TEST(services_that_want_one_line_are_moved_or_refused)
{
    tvenc_config config = {sizeof config,    "pal",           .acp = true, .vitc = "0:0:0:0",
                           .teletext = true, .captions = true};
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    assert_int_equal(tvenc_get_info(encoder)->teletext_packets, 32 - 20 - 4 - 2);
    assert_non_null(strstr(tvenc_get_info(encoder)->notice, "teletext has 6 of its 32 lines"));
    tvenc_close(&encoder);

    config = (tvenc_config){sizeof config, .acp = true, .vitc = "0:0:0:0", .wss = TVENC_WSS_4_3};
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    assert_non_null(strstr(tvenc_get_info(encoder)->notice, "VITC is on lines 10 and 11"));
    tvenc_line own = {sizeof own, 20, 1, (float[]){100}, 20, 1e6};
    tvenc_error error;
    tvenc_frame frame = {sizeof frame, .lines = &own, .line_count = 1};
    assert_int_equal(tvenc_render_frame(encoder, &frame, NULL, 0, NULL, &error), TVENC_INVALID);
    assert_non_null(strstr(error.message, "line 20 carries WSS"));
    tvenc_close(&encoder);

    check_refused((tvenc_config){.vits = true, .acp = true}, "both need line 17");
    check_refused((tvenc_config){.standard = "secam", .secam_ident = true, .acp = true},
                  "both need line 9");
    check_refused((tvenc_config){.teletext = true}, "for 625 lines");
    check_refused((tvenc_config){.standard = "720p50", .wss = TVENC_WSS_AUTO}, "no room for WSS");
    check_refused((tvenc_config){.progressive = true, .captions = true}, "progressive");
    check_refused((tvenc_config){.signal = "rgbs", .acp = true}, "one wire");
    check_refused((tvenc_config){.secam_ident = true}, "SECAM");
}

static struct wave render_chip(int mode, int form, uint32_t bits, const char **warning)
{
    tvenc_chip *chip;
    tvenc_config config = {sizeof config};
    assert_int_equal(tvenc_chip_open(&chip, "ch7015", NULL), TVENC_OK);
    assert_int_equal(tvenc_chip_program(chip, mode, NULL, "cvbs", NULL), TVENC_OK);
    tvenc_chip_write(chip, 0x4C, (uint8_t)bits);
    tvenc_chip_write(chip, 0x4D, (uint8_t)(bits >> 8));
    tvenc_chip_write(chip, 0x4E, (uint8_t)(0x80 | form << 4 | bits >> 16));
    assert_int_equal(tvenc_chip_configure(chip, &config, NULL), TVENC_OK);
    *warning = tvenc_chip_warning(chip, 0) ? "some" : NULL;
    struct wave wave = wave_render(config, NULL, 1);
    tvenc_chip_close(&chip);
    return wave;
}

TEST(the_ch7015_s_registers_drive_wss_in_all_four_modes)
{
    enum { PAL_MODE = 0, NTSC_MODE = 2 };
    const char *warning;
    struct wave wave = render_chip(NTSC_MODE, 0, 0x60001, &warning);
    check_nrz(wave, at_525(283, 11.2), 8 / 3.579545, "1010000000000000000110", 500);
    wave_free(wave);
    wave = render_chip(PAL_MODE, 1, 0xF0007, &warning);
    check_nrz(wave, at_625(23, 11 + 53 * 0.2), 0.6, "1010100101", 500);
    assert_null(warning);
    wave_free(wave);
    wave_free(render_chip(NTSC_MODE, 1, 7, &warning));
    assert_non_null(warning);

    for (int form = 2; form <= 3; form++) {
        const double bit_us = 7 / 3.579545;
        wave = render_chip(NTSC_MODE, form, 0x0203, &warning);
        check_nrz(wave, at_525(22, 9.4), bit_us, "10110", 285.7);
        uint32_t remainder = 0x3F, sent = 3;
        for (int bit = 6; bit <= 23; bit++)
            sent |=
                (uint32_t)(creal(demodulate(wave, &FIGURES[NTSC], 22, 9.4 + (bit - 0.5) * bit_us)
                                     .vector) > 0)
                << (bit - 3);
        assert_int_equal(sent & 0x7FFF, 0x13);
        for (int i = 0; i < 21; i++)
            remainder = (remainder << 1 & 0x3F) ^ ((remainder >> 5 ^ sent >> i) & 1 ? 3 : 0);
        assert_int_equal(form == 2 ? sent >> 15 : remainder, form == 2);
        wave_free(wave);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wss_on_line_23_leaves_its_half_of_the_picture),
        cmocka_unit_test(wss_on_525_lines_has_its_crc_in_both_fields),
        cmocka_unit_test(automatic_wss_describes_the_picture_on_the_screen),
        cmocka_unit_test(captions_have_the_timing_of_cea_608),
        cmocka_unit_test(teletext_has_its_level_timing_and_spectrum),
        cmocka_unit_test(time_code_counts_and_drops_frames),
        cmocka_unit_test(the_test_lines_of_j63),
        cmocka_unit_test(the_test_lines_of_ntc7),
        cmocka_unit_test(acp_pulses_sweep_and_stay_off_wires_without_sync),
        cmocka_unit_test(services_that_want_one_line_are_moved_or_refused),
        cmocka_unit_test(the_ch7015_s_registers_drive_wss_in_all_four_modes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
