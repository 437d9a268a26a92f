/* FM video, by the turn from each sample to the next. */
#include "tests/support/figures.h"

#define RATE_MHZ 32.0

/* As a wave of video whose volts are MHz. */
static struct wave frequency_of(tvenc_config config)
{
    config.signal = "rf";
    config.rf_system = config.rf_system ? config.rf_system : "fm";
    config.rate_hz = (tvenc_ratio){32000000, 1};
    config.test_picture = TVENC_TEST_BARS;
    struct wave iq = wave_render(config, NULL, 2),
                mhz = {allocate(iq.count, sizeof(float)), iq.count - 1, 1, RATE_MHZ};
    const float complex *values = (const float complex *)iq.volts;
    for (size_t n = 1; n < mhz.count; n++) {
        assert_near(cabsf(values[n]), 0.98, 0.001);
        mhz.volts[n] = (float)(cargf(values[n] * conjf(values[n - 1])) * RATE_MHZ / (2 * PI));
    }
    wave_free(iq);
    return mhz;
}

/* A difference of phases is the mean over a sample. */
static double tone_mhz(struct wave wave, double start_us, double length_us, double mhz)
{
    double half_radians = PI * mhz / RATE_MHZ;
    return cabs(wave_tone(wave, start_us, length_us, mhz).vector) / 1000 * half_radians /
           sin(half_radians);
}

TEST(the_video_has_its_deviation_its_emphasis_and_its_side)
{
    static const struct {
        tvenc_config config;
        int standard;
        double mhz_per_volt, low_db, burst_db, offset_mhz;
    } CASES[] = {
        {{.standard = "pal"}, PAL, 8},
        {{.rf_system = "fpv"}, NTSC, 7.93},
        {{.standard = "pal", .deviation_hz = 16e6, .video_emphasis = true}, PAL, 16, -11, 2.49},
        {{.video_emphasis = true, .rf_inverted = true, .rf_offset_hz = 1500000},
         NTSC,
         -8,
         -10,
         3.16,
         1.5},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const struct figures *standard = &FIGURES[CASES[i].standard];
        tvenc_config config = CASES[i].config;
        config.no_sound_carrier = true;
        struct wave wave = frequency_of(config);
        double low = CASES[i].mhz_per_volt * pow(10, CASES[i].low_db / 20),
               line = line_start_us(standard, 12);
        in_case("%d", i);
        double sync_khz = wave_mean(wave, line + 2, 2),
               blanking_khz = wave_mean(wave, line + 20, 20);
        assert_near((sync_khz - blanking_khz) / standard->sync_mv, low, 0.02);
        assert_near(blanking_khz,
                    1000 * CASES[i].offset_mhz - low * (standard->sync_mv + standard->white_mv) / 2,
                    9);
        double burst_mhz =
            tone_mhz(wave, line + standard->burst_start_us + 0.7, 1.1, subcarrier_mhz(standard));
        assert_near(decibels(burst_mhz / fabs(CASES[i].mhz_per_volt * standard->burst_mv / 2000)),
                    CASES[i].burst_db, 0.1);
        wave_free(wave);
    }
}

TEST(the_phase_is_unbroken_from_line_to_line_and_frame_to_frame)
{
    struct wave wave = frequency_of((tvenc_config){.standard = "pal", .no_sound_carrier = true});
    for (int line = 2; line < 1250; line++)
        for (int64_t n = (line - 1) * 2048 - 3; n < (line - 1) * 2048 + 3; n++)
            assert_near(wave_sample(wave, n - 1) + wave_sample(wave, n + 1) -
                            2 * wave_sample(wave, n),
                        0, 120);
    wave_free(wave);
}

TEST(sound_subcarriers_have_their_places_and_their_index)
{
    struct wave wave = frequency_of((tvenc_config){.sound_subcarrier_hz = 5500000});
    assert_near(tone_mhz(wave, 5000, 1000, 5.5) / 5.5, 0.2, 0.002);
    wave_free(wave);
    wave = frequency_of((tvenc_config){.rf_system = "fpv", .stereo = "pair"});
    assert_near(tone_mhz(wave, 5000, 1000, 6) / 6, 0.084, 0.001);
    assert_near(tone_mhz(wave, 5000, 1000, 6.5) / 6.5, 0.084, 0.001);
    wave_free(wave);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_video_has_its_deviation_its_emphasis_and_its_side),
        cmocka_unit_test(the_phase_is_unbroken_from_line_to_line_and_frame_to_frame),
        cmocka_unit_test(sound_subcarriers_have_their_places_and_their_index),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
