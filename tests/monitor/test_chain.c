/* tvenc scope as an analyser: its figures against those of known filters and non-linearities. */
#include "tests/monitor/report.h"
#include "tests/support/program/shell.h"
#include "tests/support/wave.h"

enum { RATE_MHZ = 40, TAPS = 48 };

static const struct system {
    const char *name;
    double subcarrier_mhz, white_volts, stair_volts, packets_mhz[6];
} SYSTEMS[] = {{"ntsc", 315 / 88.0, 5 / 7.0, 0.9 / 7, {0.5, 1, 2, 3, 3.58, 4.2}},
               {"pal", 4.43361875, 0.7, 0.14, {0.5, 1, 2, 4, 4.8, 5.8}}};

static struct wave generate(const struct system *system, const char *input, int frames)
{
    in_case("%s %s", system->name, input);
    must("tvenc encode -qy %s -m %s -s %dM --frames %d -o a.f32", input, system->name, RATE_MHZ,
         frames);
    return wave_load("a.f32", RATE_MHZ, 1);
}

/* It frees the wave. The chain may well put the signal outside its standard's limits. */
static void analyse(const struct system *system, struct wave wave)
{
    write_file("b.f32", wave.volts, wave.count * sizeof *wave.volts);
    wave_free(wave);
    shell("tvenc scope b.f32 -m %s -s %dM --json >report.json", system->name, RATE_MHZ);
}

static struct wave filtered(struct wave wave, const double taps[TAPS], int count)
{
    for (size_t n = wave.count - 1; n >= TAPS; n--) {
        double sum = 0;
        for (int t = 0; t < count; t++)
            sum += taps[t] * wave.volts[n - (size_t)t];
        wave.volts[n] = (float)sum;
    }
    return wave;
}

static const double CABLE[TAPS] = {0.45, 0.25, 0.15, 0.1, 0.05};

static double complex cable_at(double mhz)
{
    double complex sum = 0;
    for (int t = 0; t < TAPS; t++)
        sum += CABLE[t] * cexp(-2 * PI * I * mhz / RATE_MHZ * t);
    return sum;
}

static double cable_delay_ns(double mhz)
{
    return carg(cable_at(mhz - 0.001) / cable_at(mhz + 0.001)) / (2 * PI * 0.002) * 1e3;
}

static double response_at(double mhz)
{
    char name[40];
    snprintf(name, sizeof name, "response at %g MHz", mhz);
    return measured(name);
}

TEST(test_lines_give_a_cable_s_response_and_its_chroma_gain_and_delay)
{
    for (const struct system *system = SYSTEMS; system < SYSTEMS + 2; system++) {
        analyse(system, filtered(generate(system, "test:bars --vits", 1), CABLE, 5));
        for (int i = 0; i < 6; i++)
            assert_near(response_at(system->packets_mhz[i]),
                        decibels(cabs(cable_at(system->packets_mhz[i]))), 0.05);
        assert_near(measured("chroma gain"), decibels(cabs(cable_at(system->subcarrier_mhz))),
                    0.05);
        assert_near(measured("chroma delay"),
                    cable_delay_ns(system->subcarrier_mhz) - cable_delay_ns(0), 1);
        assert_near(measured("differential gain"), 0, 0.1);
        assert_near(measured("differential phase"), 0, 0.1);
    }
}

TEST(the_multiburst_pattern_gives_the_same_beside_the_file_that_was_sent)
{
    for (const struct system *system = SYSTEMS; system < SYSTEMS + 2; system++) {
        double sent_db[6];
        analyse(system, generate(system, "test:multiburst", 1));
        for (int i = 0; i < 6; i++)
            sent_db[i] = response_at(system->packets_mhz[i]);
        assert_near(sent_db[1], 0, 0.2);
        analyse(system, filtered(generate(system, "test:multiburst", 1), CABLE, 5));
        for (int i = 0; i < 6; i++)
            assert_near(response_at(system->packets_mhz[i]) - sent_db[i],
                        decibels(cabs(cable_at(system->packets_mhz[i]))), 0.2);
    }
}

/* The mask allows an echo twice as much at 4T as from 8T on. Those are 16 and 32 samples in PAL. */
TEST(an_echo_gives_its_k_factor)
{
    static const double CASES[][3] = {{0, 44, 3}, {1, 36, 3}, {1, 16, 1.5}, {1, 0, 0}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const struct system *system = &SYSTEMS[(int)CASES[i][0]];
        double taps[TAPS] = {1};
        taps[(int)CASES[i][1]] += 0.03;
        analyse(system, filtered(generate(system, "test:bars --vits", 1), taps, TAPS));
        assert_near(measured("2T K-factor"), CASES[i][2], 0.2);
        assert_near(measured("2T pulse to bar"), CASES[i][1] > 0 ? 100 / 1.03 : 100, 0.3);
    }
}

/* v + k v^2 has a slope of 1 + 2 k v. */
TEST(a_bent_amplifier_gives_differential_gain_and_non_linearity)
{
    const double k = 0.05;
    for (const struct system *system = SYSTEMS; system < SYSTEMS + 2; system++) {
        for (int is_ramp = 0; is_ramp < 2; is_ramp++) {
            struct wave wave = generate(system, is_ramp ? "test:ramp" : "test:bars --vits", 1);
            for (size_t n = 0; n < wave.count; n++)
                wave.volts[n] += (float)k * wave.volts[n] * wave.volts[n];
            analyse(system, wave);
            double black = system == SYSTEMS ? 0.075 * system->white_volts : 0,
                   swing = system->white_volts - black,
                   low = is_ramp ? black + 0.156 * swing : 0.5 * system->stair_volts,
                   high = is_ramp ? black + 0.844 * swing : 4.5 * system->stair_volts;
            assert_near(measured("luma non-linearity"),
                        100 * (1 - (1 + 2 * k * low) / (1 + 2 * k * high)), 0.2);
            if (!is_ramp)
                assert_near(measured("differential gain"), 100 * 2 * k * 5 * system->stair_volts,
                            0.1);
        }
    }
}

TEST(a_delay_that_grows_with_the_level_gives_differential_phase)
{
    const double us_per_volt = 0.004;
    for (const struct system *system = SYSTEMS; system < SYSTEMS + 2; system++) {
        struct wave wave = generate(system, "test:bars --vits", 1);
        float before = 0;
        for (size_t n = 0; n + 1 < wave.count; n++) {
            float value = wave.volts[n];
            wave.volts[n] -=
                (float)(us_per_volt * RATE_MHZ / 2) * value * (wave.volts[n + 1] - before);
            before = value;
        }
        analyse(system, wave);
        double per_us = RATE_MHZ * sin(2 * PI * system->subcarrier_mhz / RATE_MHZ);
        assert_near(measured("differential phase"),
                    atan(per_us * us_per_volt * 5 * system->stair_volts) * 180 / PI, 0.1);
    }
}

/* CCIR 567 gives 7.4 dB as the gain of its weighting for flat noise up to 5 MHz. */
TEST(flat_noise_is_weighted_by_its_known_factor)
{
    const double peak_volts = 0.02;
    for (const struct system *system = SYSTEMS; system < SYSTEMS + 2; system++) {
        struct wave wave = generate(system, "test:bars --vits", 6);
        for (size_t n = 0; n < wave.count; n++)
            wave.volts[n] += (float)random_double(-peak_volts, peak_volts);
        analyse(system, wave);
        double rms_volts = peak_volts / sqrt(3) * sqrt(5 / (RATE_MHZ / 2.0));
        assert_near(measured("signal to weighted noise"),
                    decibels(system->white_volts / rms_volts) + 7.4, 0.2);
        assert_near(response_at(2), 0, 0.2);
    }
}

TEST(other_lines_are_not_taken_for_test_signals)
{
    must("tvenc encode -q $SOURCE/tests/data/astronaut.png -m pal --acp --frames 1 --teletext "
         "$SOURCE/samples/teletext -o a.wav; tvenc scope a.wav >report; grep -q 'teletext lines' "
         "report && "
         "! grep -E 'response|2T|linearity|differential' report");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(test_lines_give_a_cable_s_response_and_its_chroma_gain_and_delay),
        SHELL_TEST(the_multiburst_pattern_gives_the_same_beside_the_file_that_was_sent),
        SHELL_TEST(an_echo_gives_its_k_factor),
        SHELL_TEST(a_bent_amplifier_gives_differential_gain_and_non_linearity),
        SHELL_TEST(a_delay_that_grows_with_the_level_gives_differential_phase),
        SHELL_TEST(flat_noise_is_weighted_by_its_known_factor),
        SHELL_TEST(other_lines_are_not_taken_for_test_signals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
