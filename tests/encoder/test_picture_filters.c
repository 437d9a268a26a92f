/* Text, contrast and bandwidth, measured in the signal. PAL's black is 0 mV. */
#include "tests/support/figures.h"

#define PAL_Y .standard = "pal", .signal = "svideo"

struct sweep {
    double cycles_per_pixel;
    bool in_chroma;
};

static struct rgb paint_tone(int x, int y, const void *context)
{
    const struct sweep *sweep = context;
    double swing = 0.25 * sin(2 * PI * sweep->cycles_per_pixel * x);
    (void)y;
    return sweep->in_chroma ? (struct rgb){0.5, 0.5 - swing * 0.114 / 0.587, 0.5 + swing}
                            : grey(0.5 + swing);
}

/* The gain of a tone in a picture of `width`, and in *noise what else came out, both in dB. */
static double response_db(tvenc_config config, int width, double mhz, bool in_chroma, double *noise)
{
    struct sweep sweep = {mhz / (width == 720 ? 13.5 : width / 52.0), in_chroma};
    tvenc_picture picture =
        canvas_ycbcr(width, width == 720 ? 576 : 8, 0, TVENC_BT601, paint_tone, &sweep);
    config.fit = TVENC_STRETCH;
    struct wave wave = wave_render(config, &picture, 1);
    double gain = 0, worst_noise = 0;
    for (int row = 200; row < 240; row += 2) {
        struct tone tone = wave_tone(wave_channel(wave, in_chroma), pal_row_start_us(row) + 16, 40,
                                     in_chroma ? 4.43361875 + mhz : mhz);
        gain += cabs(tone.vector) / (in_chroma ? 175 * 0.492111 / 2 : 175) / 20;
        worst_noise = fmax(worst_noise, tone.residual_rms * sqrt(2) / 175);
    }
    if (noise)
        *noise = decibels(worst_noise);
    wave_free(wave);
    canvas_free(picture);
    return decibels(gain);
}

TEST(a_luma_tone_stays_level_and_clean_between_rates)
{
    static const int64_t RATES[] = {13500001, 14318182, 17734475, 20000001, 27000000, 40000001};
    for (int i = 0; i < COUNT_OF(RATES); i++) {
        for (int width = 720; width <= 1920; width += 1200) {
            in_case("%d pixels at %d S/s", width, (int)RATES[i]);
            double noise;
            tvenc_config config = {PAL_Y, .rate_hz = {RATES[i], 1}};
            assert_near(response_db(config, width, 3.375, false, &noise), 0, 0.1);
            assert_between(noise, -INFINITY, -50);
        }
    }
}

TEST(bandwidths_are_the_half_power_points)
{
    for (int width = 720; width <= 1920; width += 600) {
        for (int step = 0; step < 4; step++) {
            tvenc_config config = {PAL_Y, .rate_hz = {20000000 + step % 2, 1},
                                   .luma_bandwidth_hz = 1.5e6 + 1.2e6 * step,
                                   .chroma_bandwidth_hz = 0.5e6 + 0.5e6 * step};
            in_case("%d pixels, step %d", width, step);
            assert_near(response_db(config, width, config.luma_bandwidth_hz / 1e6, false, NULL), -3,
                        0.3);
            assert_near(response_db(config, width, config.chroma_bandwidth_hz / 1e6, true, NULL),
                        -3, 0.3);
        }
    }
}

TEST(chroma_meets_the_standards_mask)
{
    for (int width = 720; width <= 1920; width += 300) {
        in_case("%d pixels", width);
        assert_between(response_db((tvenc_config){PAL_Y}, width, 1.3, true, NULL), -3, 0);
        assert_between(response_db((tvenc_config){PAL_Y}, width, 3.6, true, NULL), -INFINITY, -20);
    }
}

TEST(text_enhancement_raises_only_fine_detail)
{
    for (int level = 1; level <= 7; level += 3) {
        tvenc_config config = {PAL_Y, .text_enhancement = level};
        assert_near(response_db(config, 720, 4, false, NULL), decibels(1 + level / 8.0), 0.3);
        assert_near(response_db(config, 720, 0.1, false, NULL), 0, 0.05);
    }
}

static struct rgb paint_ramp(int x, int y, const void *context)
{
    (void)y;
    return grey(x / 719.0 * *(const double *)context);
}

TEST(contrast_follows_the_ch7013_curves)
{
    static const double CURVES[8][2] = {{1.25, 102}, {1.125, 57}, {1.0625, 30}, {1, 0},
                                        {1.0625, 0}, {1.125, 0},  {1.25, 0},    {1.5, 0}};
    tvenc_picture ramp = canvas_rgb(720, 576, paint_ramp, &(double){1});
    for (int level = -3; level <= 4; level++) {
        struct wave wave = wave_render((tvenc_config){PAL_Y, .contrast = level}, &ramp, 1);
        for (int x = 20; x < 700; x += 10) {
            double curve = CURVES[level + 3][0] * (x * 255 / 719.0 - CURVES[level + 3][1]);
            assert_near(wave_at(wave, pal_row_start_us(200) + (132 + x) / 13.5) / 700 * 255,
                        clamp_double(curve, 0, 255), 0.1);
        }
        wave_free(wave);
    }
    canvas_free(ramp);
}

/* The ramp spans five 8-bit codes, so any rounding to 8 bits would stray by 1.4 mV. */
TEST(a_shallow_ramp_does_not_band)
{
    tvenc_picture ramp = canvas_rgb(720, 576, paint_ramp, &(double){0.02});
    tvenc_config config = {PAL_Y,
                           .rate_hz = {17000001, 1},
                           .contrast = 1,
                           .text_enhancement = 3,
                           .flicker_lines = 5,
                           .luma_bandwidth_hz = 4e6};
    struct wave wave = wave_render(config, &ramp, 1);
    for (int x = 30; x < 690; x++)
        assert_near(wave_at(wave, pal_row_start_us(200) + (132 + x) / 13.5), 14 * 1.0625 * x / 719,
                    0.2);
    wave_free(wave);
    canvas_free(ramp);
}

TEST(luma_is_flat_to_the_top_of_the_band_and_has_no_image)
{
    static const int WIDTHS[] = {720, 768, 900, 1024, 1920};
    for (int i = 0; i < COUNT_OF(WIDTHS); i++) {
        tvenc_config config = {PAL_Y};
        double noise;
        for (int step = 1; step <= 11; step++) {
            in_case("%d pixels, %.1f MHz", WIDTHS[i], step / 2.0);
            assert_near(response_db(config, WIDTHS[i], step / 2.0, false, &noise), 0, 0.3);
            assert_between(noise, -INFINITY, step <= 10 ? -40 : -25);
        }
    }
}

static double sine_squared(double us, double half_width_us)
{
    return fabs(us) < half_width_us ? pow(cos(PI / 2 * us / half_width_us), 2) : 0;
}

static struct rgb paint_2t_pulse(int x, int y, const void *centre)
{
    (void)y;
    return grey(0.1 + 0.8 * sine_squared((x - *(const double *)centre) / 13.5, 0.2));
}

/* The mask of ITU-T J.61: lobes may be 4K at 2T from the pulse, 2K at 4T and K from 8T on. */
TEST(the_2t_pulse_has_a_k_factor_under_half_a_percent)
{
    double centre = 360;
    tvenc_picture picture = canvas_rgb(720, 576, paint_2t_pulse, &centre);
    struct wave wave = wave_render((tvenc_config){PAL_Y}, &picture, 1);
    double peak_us = pal_row_start_us(200) + (132 + centre) / 13.5,
           height = wave_at(wave, peak_us) - 70;
    assert_near(fabs(560 / height - 1) / 4, 0, 0.005);
    for (int step = -120; step <= 120; step++) {
        double t = abs(step) / 10.0, mask = t < 4 ? 6 - t : fmax(3 - t / 4, 1);
        if (t >= 2)
            assert_near((wave_at(wave, peak_us + step / 100.0) - 70) / height / mask, 0, 0.005);
    }
    wave_free(wave);
    canvas_free(picture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_luma_tone_stays_level_and_clean_between_rates),
        cmocka_unit_test(bandwidths_are_the_half_power_points),
        cmocka_unit_test(chroma_meets_the_standards_mask),
        cmocka_unit_test(text_enhancement_raises_only_fine_detail),
        cmocka_unit_test(contrast_follows_the_ch7013_curves),
        cmocka_unit_test(a_shallow_ramp_does_not_band),
        cmocka_unit_test(luma_is_flat_to_the_top_of_the_band_and_has_no_image),
        cmocka_unit_test(the_2t_pulse_has_a_k_factor_under_half_a_percent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
