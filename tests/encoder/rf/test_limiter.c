/* The sound limiter, measured on the carrier that an encoder makes of its output. */
#include "tests/support/radio.h"

enum { RATE_HZ = TVENC_SOUND_RATE_HZ, SHORT = RATE_HZ / 4, LONG = 3 * RATE_HZ };

static const struct system {
    const char *standard, *name;
    double mhz, khz, emphasis_us;
} SYSTEMS[] = {{"ntsc", "m", 4.5, 25, 75},
               {"pal", "g", 5.5, 50, 50},
               {"pal", "i", 5.9996, 50, 50},
               {"secam", "k", 6.5, 50, 50}};

static tvenc_encoder *open_for(const struct system *system)
{
    tvenc_encoder *encoder;
    tvenc_config config = {
        sizeof config, system->standard,          "rf",        .rate_hz = {16000000, 1},
        TVENC_F32,     .rf_system = system->name, .mono = true};
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    return encoder;
}

/* It is given in pieces of random sizes. `system` may be NULL. */
static int16_t *limited(const struct system *system, const float *sound, int count, double *share)
{
    tvenc_encoder *encoder = system ? open_for(system) : NULL;
    tvenc_limiter *limiter;
    assert_int_equal(tvenc_limiter_open(&limiter, encoder, 1, NULL), TVENC_OK);
    tvenc_close(&encoder);
    int16_t *codes = allocate((size_t)count, sizeof *codes);
    for (int done = 0, piece; done < count; done += piece) {
        piece = min_int(random_int(0, 200), count - done);
        tvenc_limiter_run(limiter, sound + done, codes + done, (size_t)piece);
    }
    *share = tvenc_limiter_share(limiter);
    tvenc_limiter_close(&limiter);
    return codes;
}

/* Five frames, each given only its own sound and `margin`. */
static struct wave transmitted(const struct system *system, const int16_t *codes, int margin)
{
    tvenc_encoder *encoder = open_for(system);
    struct wave iq = {.count = (size_t)tvenc_samples_before(encoder, 5, 0), 2, 16};
    iq.volts = allocate(iq.count, 2 * sizeof(float));
    for (int number = 0; number < 5; number++) {
        int64_t first = tvenc_samples_before(encoder, number, 0),
                end = tvenc_samples_before(encoder, number + 1, 0);
        tvenc_frame frame = {sizeof frame, number,
                             .sound_first = max_int((int)(first * 3 / 1000) - margin, 0)};
        frame.sound = codes + frame.sound_first;
        frame.sound_count = end * 3 / 1000 + margin - frame.sound_first;
        for (int i = 0; i < frame.sound_first; i++)
            frame.sound_sum_before += codes[i];
        assert_int_equal(tvenc_render_frame(encoder, &frame, iq.volts + 2 * first,
                                            (size_t)(end - first) * 8, NULL, NULL),
                         TVENC_OK);
    }
    tvenc_close(&encoder);
    struct wave deviation = deviation_of(iq, system->mhz);
    wave_free(iq);
    return deviation;
}

static float *tone_of(double level, double hz, int count)
{
    float *sound = allocate((size_t)count, sizeof *sound);
    for (int i = 0; i < count; i++)
        sound[i] = (float)(level * sin(2 * PI * hz * i / RATE_HZ) * fade_in(i / 480.0));
    return sound;
}

static double emphasis_at(const struct system *system, double hz)
{
    return hypot(1, 2e-6 * PI * hz * system->emphasis_us) /
           hypot(1, 2e-6 * PI * 400 * system->emphasis_us);
}

/* Keeps what is below 20 kHz, a little earlier. */
static void keep_audible(struct wave sound)
{
    enum { TAPS = 160 };
    double taps[TAPS], cutoff = 0.02 / sound.rate_mhz;
    for (int t = 0; t < TAPS; t++) {
        double x = t + 0.5 - TAPS / 2.0;
        taps[t] = sin(2 * PI * cutoff * x) / (PI * x) * pow(cos(PI * x / TAPS), 2);
    }
    for (size_t n = 0; n + TAPS < sound.count; n++) {
        double sum = 0;
        for (size_t t = 0; t < TAPS; t++)
            sum += taps[t] * sound.volts[n + t];
        sound.volts[n] = (float)sum;
    }
}

static struct tone heard_tone(const struct system *system, double level, double hz, int margin)
{
    double share;
    float *sound = tone_of(level, hz, SHORT);
    int16_t *codes = limited(system, sound, SHORT, &share);
    struct wave deviation = transmitted(system, codes, margin);
    keep_audible(deviation);
    struct tone tone = wave_tone(deviation, 50000, 100000, hz / 1e6);
    wave_free(deviation);
    free(codes);
    free(sound);
    return tone;
}

TEST(a_tone_below_the_limit_keeps_its_level_and_stays_clean)
{
    static const double HZ[] = {40, 400, 1000, 5000, 10000, 15000};
    for (int s = 0; s < 2; s++)
        for (int i = 0; i < COUNT_OF(HZ); i++) {
            in_case("system %s, %g Hz", SYSTEMS[s].name, HZ[i]);
            struct tone tone = heard_tone(&SYSTEMS[s], 0.95 / emphasis_at(&SYSTEMS[s], HZ[i]),
                                          HZ[i], TVENC_FULL_SOUND_MARGIN);
            assert_near(decibels(cabs(tone.vector) / (0.95 * SYSTEMS[s].khz)), 0, 0.2);
            assert_between(sqrt(2) * tone.residual_rms / cabs(tone.vector), 0, 0.001);
        }
}

TEST(nothing_passes_above_the_band)
{
    for (int hz = 17000; hz < 24000; hz += 2000) {
        in_case("%d Hz", hz);
        assert_between(cabs(heard_tone(&SYSTEMS[0], 0.5, hz, TVENC_FULL_SOUND_MARGIN).vector), 0,
                       0.25);
    }
}

TEST(the_margin_of_release_1_still_does)
{
    struct tone tone = heard_tone(&SYSTEMS[0], 0.3, 5000, TVENC_SOUND_MARGIN);
    assert_near(cabs(tone.vector), 25 * 0.3 * emphasis_at(&SYSTEMS[0], 5000), 0.2);
    assert_between(tone.residual_rms, 0, 0.05);
}

/* Stretches of tones, square waves, noise, clicks and silence, at levels up to 40 dB too high. */
static float *hard_sound(int count)
{
    float *sound = allocate((size_t)count, sizeof *sound);
    for (int i = 0; i < count;) {
        int kind = random_int(0, 4), end = min_int(i + (1 << random_int(0, 11)), count);
        double level = pow(10, random_double(-1, 2)), step = PI * pow(random_double(0, 1), 2);
        for (; i < end; i++) {
            double values[] = {sin(step * i), copysign(1, sin(step * i)), random_double(-1, 1),
                               i % 97 == 0, 0};
            sound[i] = (float)(level * values[kind]);
        }
    }
    sound[random_int(0, count - 1)] = NAN;
    sound[random_int(0, count - 1)] = INFINITY;
    return sound;
}

TEST(no_sound_passes_the_deviation_by_a_tenth)
{
    for (int round = 0; round < 6 * COUNT_OF(SYSTEMS); round++) {
        const struct system *system = &SYSTEMS[round % COUNT_OF(SYSTEMS)];
        in_case("round %d, system %s", round, system->name);
        double share;
        float *sound = round < COUNT_OF(SYSTEMS) ? tone_of(0.5, 10000, SHORT) : hard_sound(SHORT);
        int16_t *codes = limited(system, sound, SHORT, &share);
        struct wave deviation = transmitted(system, codes, TVENC_FULL_SOUND_MARGIN);
        assert_between(wave_deviation(deviation, 100, 160000, 0) / system->khz,
                       round < COUNT_OF(SYSTEMS) ? 0.9 : 0.3, 1.1);
        assert_between(share, 0.5, 1);
        wave_free(deviation);
        free(codes);
        free(sound);
    }
}

static double level_db(const int16_t *codes, int first, double hz)
{
    double complex sum = 0;
    for (int i = 0; i < 480; i++)
        sum += codes[first + i] * pow(sin(PI * i / 480), 2) * cexp(2 * PI * I * hz * i / RATE_HZ);
    return decibels(cabs(sum) / 120 / 32768);
}

TEST(bursts_of_treble_do_not_pump_the_rest)
{
    double share;
    float *sound = tone_of(0.5, 400, LONG);
    for (int i = 0; i < LONG; i++)
        sound[i] +=
            (float)(0.5 * sin(2 * PI * i / 5) * fade_in(20 * sin(2 * PI * 3 * i / RATE_HZ)));
    int16_t *codes = limited(&SYSTEMS[0], sound, LONG, &share);
    for (int first = 2400; first + 480 <= LONG; first += 480)
        assert_near(level_db(codes, first, 400), decibels(0.5), 0.5);
    free(codes);
    free(sound);
}

TEST(after_a_loud_passage_the_level_comes_back_slowly_and_whole)
{
    double share;
    float *sound = tone_of(0.5, 400, LONG);
    for (int i = 4800; i < 9600; i++)
        sound[i] *= 4;
    int16_t *codes = limited(&SYSTEMS[0], sound, LONG, &share);
    for (int first = 12000; first + 960 <= LONG; first += 480)
        assert_between(level_db(codes, first + 480, 400) - level_db(codes, first, 400), -0.01,
                       0.15);
    assert_near(level_db(codes, RATE_HZ + RATE_HZ / 4, 400), decibels(0.5), 0.02);
    free(codes);
    free(sound);
}

TEST(without_rf_sound_within_full_scale_passes_unchanged)
{
    double share;
    float sound[SHORT];
    for (int i = 0; i < SHORT; i++)
        sound[i] = (float)random_int(INT16_MIN, INT16_MAX) / 32768;
    int16_t *codes = limited(NULL, sound, SHORT, &share);
    for (int i = TVENC_LIMITER_DELAY; i < SHORT; i++)
        assert_near(codes[i], 32768 * sound[i - TVENC_LIMITER_DELAY], 0);
    assert_near(share, 0, 0);
    free(codes);
    tvenc_limiter *limiter;
    assert_int_equal(tvenc_limiter_open(&limiter, NULL, 3, NULL), TVENC_INVALID);
    assert_null(limiter);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tone_below_the_limit_keeps_its_level_and_stays_clean),
        cmocka_unit_test(nothing_passes_above_the_band),
        cmocka_unit_test(the_margin_of_release_1_still_does),
        cmocka_unit_test(no_sound_passes_the_deviation_by_a_tenth),
        cmocka_unit_test(bursts_of_treble_do_not_pump_the_rest),
        cmocka_unit_test(after_a_loud_passage_the_level_comes_back_slowly_and_whole),
        cmocka_unit_test(without_rf_sound_within_full_scale_passes_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
