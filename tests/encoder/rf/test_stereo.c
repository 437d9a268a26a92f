/* Stereo sound, taken from the samples by a Fourier transform and held against its standards. */
#include "encoder/stereo/nicam_frame.h"
#include "tests/support/spectrum.h"
#include "tests/support/wave.h"

/* A tenth of a second is 2^21 samples, and 2^16 of a carrier's own. */
enum { RATE_HZ = 20971520, SAMPLES = 1 << 21, POINTS = 1 << 16, SETTLED_FRAMES = 15 };
#define LINE_525_HZ (15750 / 1.001)

struct sound {
    double hz, left, right, second;
};

static tvenc_stereo_sample *code_sound(const tvenc_encoder *encoder, struct sound sound, int count)
{
    tvenc_stereo *stereo;
    tvenc_stereo_sample *coded = allocate((size_t)count, sizeof *coded);
    assert_int_equal(tvenc_stereo_open(&stereo, encoder, true, NULL), TVENC_OK);
    for (int n = 0; n < count; n++) {
        double wave = sin(2 * PI * sound.hz * n / TVENC_SOUND_RATE_HZ);
        tvenc_stereo_run(stereo, (float[]){(float)(sound.left * wave), (float)(sound.right * wave)},
                         &(float){(float)(sound.second * wave)}, coded + n, 1);
    }
    tvenc_stereo_close(&stereo);
    assert_null(stereo);
    return coded;
}

/* Its spectrum has a bin for each 10 Hz, and the peak vision carrier is 1. */
static struct {
    double complex bins[SAMPLES];
    double start_s;
} recording;

static void record(tvenc_config config, struct sound sound)
{
    static float complex iq[2 * SAMPLES];
    tvenc_encoder *encoder;
    config.size = sizeof config;
    config.signal = "rf";
    config.rate_hz = (tvenc_ratio){RATE_HZ, 1};
    config.sample_type = TVENC_F32;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    tvenc_stereo_sample *coded = code_sound(encoder, sound, 40000);
    tvenc_frame frame = {sizeof frame, SETTLED_FRAMES, .sound_first = -TVENC_STEREO_DELAY,
                         .sound_count = 40000, .stereo = coded};
    recording.start_s = (double)tvenc_samples_before(encoder, frame.number, 0) / RATE_HZ;
    for (size_t made = 0, bytes; made < SAMPLES; made += bytes / sizeof *iq, frame.number++)
        assert_int_equal(
            tvenc_render_frame(encoder, &frame, iq + made, sizeof iq / 2, &bytes, NULL), TVENC_OK);
    for (int n = 0; n < SAMPLES; n++)
        recording.bins[n] = iq[n] / tvenc_get_info(encoder)->rf_level / SAMPLES *
                            fade_in(min_int(n, SAMPLES - n) / (SAMPLES / 100.0));
    transform(recording.bins, SAMPLES);
    free(coded);
    tvenc_close(&encoder);
}

static double power_db(double from_hz, double to_hz)
{
    double sum = 0;
    for (int bin = round_int(from_hz / 10); bin <= to_hz / 10; bin++)
        sum += pow(cabs(recording.bins[bin]), 2);
    return 10 * log10(sum / (1 - 0.0125));
}

static double phases[POINTS];

static void demodulate(double hz, double half_width_hz)
{
    static double complex carrier[POINTS];
    for (int bin = 0; bin < POINTS; bin++) {
        int off = bin < POINTS / 2 ? bin : bin - POINTS;
        carrier[bin] = recording.bins[round_int(hz / 10) + off] *
                       fade_in((half_width_hz - abs(10 * off)) / 10e3);
    }
    transform_back(carrier, POINTS);
    for (int n = 1; n < POINTS; n++)
        phases[n] = phases[n - 1] + carg(carrier[n] * conj(carrier[n - 1]));
}

/* a + bi, for a deviation of a cos wt - b sin wt from time 0. */
static double complex deviation_at(double hz)
{
    double complex sum = 0;
    for (int n = 0; n < POINTS; n++)
        sum += phases[n] * pow(sin(PI * n / POINTS), 4) *
               cexp(-2 * PI * I * hz * (recording.start_s + 0.1 * n / POINTS));
    return I * hz * sum * 2 / (POINTS * 3 / 8.0);
}

TEST(a_silent_nicam_frame_is_the_published_one)
{
    uint8_t bits[NICAM_FRAME_BITS], bytes[NICAM_FRAME_BITS / 8] = {0};
    nicam_make_frame(bits, &(struct nicam_contents){0});
    for (int i = 0; i < NICAM_FRAME_BITS; i++)
        bytes[i / 8] |= (uint8_t)(bits[i] << (7 - i % 8));
    uint32_t crc = UINT32_MAX;
    for (int i = 0; i < NICAM_FRAME_BITS; i++)
        crc = crc >> 1 ^ ((crc ^ bytes[i / 8] >> i % 8) & 1 ? 0xEDB88320 : 0);
    assert_memory_equal(bytes, "\x4E\x8F\xBE\x2E\x64\x12\x9D\xA3", 8);
    assert_memory_equal(bytes + sizeof bytes - 4, "\x72\x28\x72\x0F", 4);
    assert_int_equal(~crc, 0x8E1145AA);
}

TEST(nicam_has_its_place_its_level_and_its_width)
{
    static const struct {
        const char *system;
        double hz, db, roll_off, analog_hz, analog_db;
    } CASES[] = {{"i", 6.552e6, -20, 1, 5.9996e6, -10},
                 {"g", 5.85e6, -20, 0.4, 5.5e6, -13},
                 {"k", 5.85e6, -25, 0.4, 6.5e6, -10},
                 {"l", 5.85e6, -27, 0.4, 6.5e6, -10}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        in_case("%s", CASES[i].system);
        record((tvenc_config){.standard = "pal", .rf_system = CASES[i].system, .stereo = "nicam"},
               (struct sound){1237, 0.1, 0.03});
        double hz = CASES[i].hz, edge = 182e3 * (1 + CASES[i].roll_off),
               analog = CASES[i].analog_hz;
        assert_near(power_db(hz - edge, hz + edge), CASES[i].db, 0.2);
        assert_near(power_db(analog - 50e3, analog + 50e3), CASES[i].analog_db, 0.2);
        assert_near(power_db(hz + 162e3, hz + 202e3) - power_db(hz - 20e3, hz + 20e3), -3, 0.7);
        assert_between(power_db(hz + edge + 30e3, hz + edge + 300e3) - CASES[i].db, -120, -45);
    }
}

TEST(a2_has_its_carriers_its_matrix_and_its_pilot)
{
    static const struct {
        const char *standard, *system, *stereo;
        bool has_second;
        double first_hz, second_hz, first_khz, second_khz, pilot_hz, tone_hz;
    } CASES[] = {{"pal", "g", "a2", false, 5.5e6, 5742187.5, 15, 10, 54687.5, 117.5},
                 {"pal", "d", "a2", true, 6.5e6, 6257812.5, 15, 5, 54687.5, 274.1},
                 {"pal", "k", "a2-dk2", false, 6.5e6, 6742187.5, 15, 10, 54687.5, 117.5},
                 {"pal", "k", "a2-dk3", false, 6.5e6, 5742187.5, 15, 10, 54687.5, 117.5},
                 {"ntsc", "m", "a2", false, 4.5e6, 4724213, 7.5, 2.5, 55069.9, 149.9}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        in_case("%s %s", CASES[i].system, CASES[i].stereo);
        record((tvenc_config){.standard = CASES[i].standard,
                              .rf_system = CASES[i].system,
                              .stereo = CASES[i].stereo,
                              .second_language = CASES[i].has_second},
               (struct sound){400, 0.4, 0.2, 0.1});
        assert_near(power_db(CASES[i].first_hz - 1e5, CASES[i].first_hz + 1e5), -13, 0.1);
        assert_near(power_db(CASES[i].second_hz - 1e5, CASES[i].second_hz + 1e5), -20, 0.1);
        demodulate(CASES[i].first_hz, 120e3);
        assert_near(cabs(deviation_at(400)) / 1e3, CASES[i].first_khz, 0.05);
        demodulate(CASES[i].second_hz, 120e3);
        assert_near(cabs(deviation_at(400)) / 1e3, CASES[i].second_khz, 0.05);
        assert_near(cabs(deviation_at(CASES[i].pilot_hz)), 2500, 25);
        assert_near(cabs(deviation_at(CASES[i].pilot_hz + CASES[i].tone_hz)), 625, 15);
    }
}

/* Full scale at 400 Hz is the full deviation, so the standard's 100% is this much more. */
#define FULL_MODULATION hypot(1, 2 * PI * 400 * 75e-6)

static double complex difference_at(double hz)
{
    return 2 * I * deviation_at(2 * LINE_525_HZ + hz) / 50e3;
}

TEST(btsc_meets_its_table_of_sines)
{
    static const double SINES[][3] = {
        {300, 0.01, 0.0376}, {300, 0.1, 0.1189},   {300, 0.1414, 0.1413},  {1000, 0.01, 0.0870},
        {1000, 0.1, 0.2725}, {8000, 0.01, 0.1998}, {8000, 0.0385, 0.3202}, {8000, 0.1, 0.4512}};
    for (int i = 0; i < COUNT_OF(SINES); i++) {
        double hz = SINES[i][0], level = SINES[i][1] * FULL_MODULATION;
        in_case("%g at %g Hz", SINES[i][1], hz);
        record((tvenc_config){.stereo = "btsc"}, (struct sound){hz, level, -level});
        demodulate(4.5e6, 200e3);
        assert_near(decibels(cabs(difference_at(hz)) / SINES[i][2]), 0, 0.3);
        assert_near(decibels(cabs(deviation_at(2 * LINE_525_HZ - hz)) / 25e3 / SINES[i][2]), 0,
                    0.3);
        assert_near(cabs(deviation_at(LINE_525_HZ) + 5e3 * I), 0, 25);
    }
}

/* An ideal expander, for a steady tone at `f` kHz. */
static double complex expanded(double complex y, double f)
{
    double complex p = I * f / 0.0354 / ((1 + I * f / 0.0354) * (1 + I * f / 2.09)),
                   q = cpow(I * f / 5.86, 3) / ((-pow(f / 7.66, 2) + I * f / 7.31 + 1) *
                                                (1 + I * f / 26.9) * (1 + I * f / 3.92));
    double a = cabs(p * y) / sqrt(2) / 0.062490, b = cabs(q * y) / sqrt(2) / 0.035655;
    return y * a * (1 + I * f / 20.1 * (1 + 51 * b) / (b + 1)) /
           (1 + I * f / 20.1 * (b + 51) / (b + 1)) * (1 + I * f / 5.23) * (1 + I * f / 62.5) /
           ((1 + I * f / 0.408) * (1 + I * f / 2.19));
}

TEST(btsc_keeps_left_from_right_and_has_room_for_a_second_language)
{
    static const double LEAST_DB[][2] = {{100, 30}, {1000, 30}, {8000, 30}, {14000, 20}};
    for (int i = 0; i < COUNT_OF(LEAST_DB); i++) {
        double hz = LEAST_DB[i][0];
        in_case("%g Hz", hz);
        record((tvenc_config){.second_language = true}, (struct sound){hz, 0.1});
        demodulate(4.5e6, 200e3);
        double complex sum = deviation_at(hz) / 25e3 / (1 + 2 * PI * I * hz * 75e-6),
                       difference = expanded(difference_at(hz), hz / 1e3);
        assert_between(decibels(cabs(sum + difference) / cabs(sum - difference)), LEAST_DB[i][1],
                       120);
        assert_near(cabs(deviation_at(5 * LINE_525_HZ)), 15e3, 150);
    }
}

TEST(a_frame_must_bring_the_kind_of_sound_that_was_configured)
{
    static uint8_t samples[4 << 20];
    tvenc_config config = {sizeof config, .signal = "rf", .stereo = "auto"};
    tvenc_frame frame = {sizeof frame, .sound = (int16_t[]){0}, .sound_count = 1};
    tvenc_encoder *encoder;
    tvenc_stereo *stereo;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    assert_string_equal(tvenc_get_info(encoder)->stereo, "btsc");
    assert_int_equal(tvenc_render_frame(encoder, &frame, samples, sizeof samples, NULL, NULL),
                     TVENC_INVALID);
    frame.sound = NULL;
    assert_int_equal(tvenc_render_frame(encoder, &frame, samples, sizeof samples, NULL, NULL),
                     TVENC_OK);
    tvenc_close(&encoder);
    config.stereo = NULL;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    assert_int_equal(tvenc_stereo_open(&stereo, encoder, false, NULL), TVENC_INVALID);
    assert_null(stereo);
    tvenc_close(&encoder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_silent_nicam_frame_is_the_published_one),
        cmocka_unit_test(nicam_has_its_place_its_level_and_its_width),
        cmocka_unit_test(a2_has_its_carriers_its_matrix_and_its_pilot),
        cmocka_unit_test(btsc_meets_its_table_of_sines),
        cmocka_unit_test(btsc_keeps_left_from_right_and_has_room_for_a_second_language),
        cmocka_unit_test(a_frame_must_bring_the_kind_of_sound_that_was_configured),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
