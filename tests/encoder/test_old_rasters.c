/* 405 and 819 lines, against timings written out apart from the encoder. */
#include "tests/support/wave.h"

/* In microseconds; and in half lines from 0, with each field's end one past its last. */
static const struct old_raster {
    const char *name;
    int lines, broad_count;
    double sync, broad, start, width, black_mv;
    int pictures[2][2];
    double sound_mhz, video_mhz;
} RASTERS[] = {
    {"405", 405, 8, 9, 40, 16.8, 80.3, 0, {{30, 405}, {435, 810}}, -3.5, -3},
    {"819", 819, 1, 2.5, 20, 8.9, 39.44, 50, {{76, 813}, {895, 1632}}, 11.15, 10},
};

static tvenc_picture flat(const uint8_t *grey)
{
    return (tvenc_picture){sizeof(tvenc_picture), {{grey}}, 1, 1, TVENC_GREY, .full_range = true};
}

static void check_half_line(struct wave wave, const struct old_raster *raster, int half)
{
    double half_us = 20000.0 / raster->lines, at = 40000 + half * half_us;
    bool is_broad = half % raster->lines < raster->broad_count, is_lit = false;
    for (int field = 0; field < 2; field++)
        is_lit |= half >= raster->pictures[field][0] && half < raster->pictures[field][1];
    in_case("%s, half line %d", raster->name, half);
    if (is_broad || half % 2 == 0) {
        assert_near(wave_crossing(wave, at - 0.3, 1, -150), at, 0.005);
        assert_near(wave_crossing(wave, at + 1, 45, -150),
                    at + (is_broad ? raster->broad : raster->sync), 0.005);
    }
    assert_near(wave_mean(wave, at + 0.88 * half_us, 0.3), is_lit ? 700 : 0, 2);
    if (is_lit && half % 2 == 0)
        assert_near(wave_crossing(wave, at + raster->sync + 1, 10, 350), at + raster->start, 0.03);
    if (is_lit && half % 2)
        assert_near(wave_crossing(wave, at + 0.9 * half_us, 10, 350),
                    at - half_us + raster->start + raster->width, 0.03);
}

TEST(every_half_line_has_its_pulse_and_its_picture)
{
    for (const struct old_raster *raster = RASTERS; raster < RASTERS + COUNT_OF(RASTERS);
         raster++) {
        tvenc_config config = {
            .standard = raster->name, .fit = TVENC_CROP, .underscan_percent = -10};
        tvenc_picture white = flat((uint8_t[]){255});
        struct wave wave = wave_render(config, &white, 3);
        for (int half = 0; half < 2 * raster->lines; half++)
            check_half_line(wave, raster, half);
        wave_free(wave);
        wave = wave_render(config, NULL, 1);
        assert_near(wave_mean(wave, 100 * 40000.0 / raster->lines + 20, 10), raster->black_mv, 0.5);
        wave_free(wave);
    }
}

static double level_at(struct wave iq, double start_us, double length_us, double mhz)
{
    double complex sum = 0;
    int count = round_int(length_us * iq.rate_mhz), first = round_int(start_us * iq.rate_mhz);
    for (int n = 0; n < count; n++)
        sum += ((const float complex *)iq.volts)[first + n] * pow(sin(PI * n / count), 2) *
               cexp(-2 * PI * I * mhz * n / iq.rate_mhz);
    return 2 * cabs(sum) / count;
}

TEST(white_is_the_peak_carrier_and_the_main_sideband_lies_towards_the_sound)
{
    for (const struct old_raster *raster = RASTERS; raster < RASTERS + COUNT_OF(RASTERS);
         raster++) {
        tvenc_config config = {
            .standard = raster->name, .signal = "rf", .fit = TVENC_STRETCH, .rf_level = 0.4};
        tvenc_picture white = flat((uint8_t[]){255});
        struct wave iq = wave_render(config, &white, 1);
        double line_us = 40000.0 / raster->lines,
               harmonic = 1 / line_us * round(raster->video_mhz * 0.6 * line_us);
        assert_near(level_at(iq, 100 * line_us + 22, 10, 0), 0.4, 0.002);
        assert_near(level_at(iq, 10 * line_us + 22, 10, 0), 0.4 * 0.3, 0.004);
        assert_between(level_at(iq, 5, 10, 0), 0, 0.4 * 0.03);
        assert_near(decibels(level_at(iq, 5000, 1000, raster->sound_mhz) / 0.4), -6, 0.1);
        assert_between(
            decibels(level_at(iq, 5000, 5000, harmonic) / level_at(iq, 5000, 5000, -harmonic)), 20,
            200);
        wave_free(iq);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_half_line_has_its_pulse_and_its_picture),
        cmocka_unit_test(white_is_the_peak_carrier_and_the_main_sideband_lies_towards_the_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
