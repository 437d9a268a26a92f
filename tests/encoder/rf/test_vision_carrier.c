/* The depth and the group delay of RF, against ITU-R BT.470. */
#include "tests/support/figures.h"
#include "tests/support/hard_pictures.h"
#include "tests/support/spectrum.h"

enum { COUNT = 1 << 17, RATE_HZ = 16000000 };

struct curve_point {
    double mhz, ns;
};

/* Each ends with zeros. */
static const struct curve_point FLAT[] = {{1, 0}, {3, 0}, {4.4, 0}, {0}},
                                M[] = {{1, 0}, {2.8, 0}, {3.58, -170}, {4, -293}, {0}},
                                B[] = {{0.25, 5}, {1, 53},      {2, 90},     {3, 75},
                                       {3.75, 0}, {4.43, -170}, {4.7, -338}, {0}};

static double complex *spectrum_of(tvenc_config config, const tvenc_picture *picture)
{
    config.signal = "rf";
    config.rate_hz = (tvenc_ratio){RATE_HZ, 1};
    config.no_sound_carrier = true;
    struct wave iq = wave_render(config, picture, 1);
    double complex *values = allocate(COUNT, sizeof *values);
    for (int i = 0; i < COUNT; i++)
        values[i] = iq.volts[2 * i] + I * iq.volts[2 * i + 1];
    wave_free(iq);
    transform(values, COUNT);
    return values;
}

static double delay_ns(const double complex *delayed, const double complex *plain, double mhz)
{
    const int bin = round_int(mhz * 1e6 / RATE_HZ * COUNT), width = 400;
    double complex sides[2] = {0};
    for (int i = -width; i < width; i++)
        sides[i >= 0] +=
            delayed[bin + i] * conj(plain[bin + i]) / pow(cabs(plain[bin + i]) + 0.1, 2);
    return -carg(sides[1] / sides[0]) / (2 * PI * width * RATE_HZ / COUNT) * 1e9;
}

TEST(each_system_has_its_group_delay)
{
    static const struct {
        const char *standard, *system;
        const struct curve_point *curve;
    } CASES[] = {{"ntsc", "m", M}, {"pal-n", "n", M},  {"pal", "b", B},
                 {"pal", "g", B},  {"pal", "i", FLAT}, {"secam", "l", FLAT}};
    tvenc_picture noise = canvas_noise(720, 576);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_config config = {
            .standard = CASES[i].standard, .rf_system = CASES[i].system, .no_legalise = true};
        double complex *delayed = spectrum_of(config, &noise);
        config.no_group_delay = true;
        double complex *plain = spectrum_of(config, &noise);
        for (const struct curve_point *point = CASES[i].curve; point->mhz > 0; point++) {
            in_case("system %s at %g MHz", CASES[i].system, point->mhz);
            assert_near(delay_ns(delayed, plain, point->mhz), point->ns, 15);
        }
        free(plain);
        free(delayed);
    }
    canvas_free(noise);
}

/* The least share of the carrier that a receiver with a Nyquist slope detects in the picture. It
 * uses up the spectrum. */
static double least_carrier(double complex *values, const struct figures *standard)
{
    for (int i = 0; i < COUNT; i++)
        values[i] *= clamp_double(1 + frequency_of_bin(i, COUNT) * RATE_HZ / 0.75e6, 0, 2);
    transform_back(values, COUNT);
    double tip = creal(values[(int)((line_start_us(standard, 12) + 2.4) * 16)]),
           blanking = creal(values[(int)((line_start_us(standard, 10) + 30) * 16)]);
    double peak = tip > blanking ? tip : blanking / 0.307, least = 1;
    for (int line = 10; line < 125; line++)
        for (int i = 10 * 16; i < 62 * 16; i++)
            least =
                fmin(least, creal(values[(int)(line_start_us(standard, line) * 16) + i]) / peak);
    free(values);
    return least;
}

static struct rgb paint_full_bars(int x, int y, const void *context)
{
    (void)y, (void)context;
    struct rgb bar = bar_colour(x / 90);
    return (struct rgb){ceil(bar.red), ceil(bar.green), ceil(bar.blue)};
}

TEST(no_picture_leaves_less_than_three_percent_of_the_carrier)
{
    static const struct {
        const char *standard, *system;
        int figures;
    } CASES[] = {{"ntsc", "m", NTSC}, {"ntsc-j", "m", NTSC_J}, {"pal-n", "n", PAL_N},
                 {"pal", "g", PAL},   {"pal", "i", PAL},       {"secam", "k", PAL},
                 {"secam", "l", PAL}};
    for (int round = 0; round < 3 * COUNT_OF(CASES); round++) {
        int i = round % COUNT_OF(CASES);
        in_case("round %d, system %s", round, CASES[i].system);
        tvenc_picture picture =
            round == i ? canvas_rgb(720, 576, paint_full_bars, NULL) : hard_picture();
        tvenc_config config = {.standard = CASES[i].standard,
                               .rf_system = CASES[i].system,
                               .vits = true,
                               .fit = TVENC_STRETCH,
                               .text_enhancement = 7 * random_int(0, 1),
                               .no_group_delay = random_int(0, 1)};
        assert_between(least_carrier(spectrum_of(config, &picture), &FIGURES[CASES[i].figures]),
                       0.03, round == i && i < 6 ? 0.1 : 1);
        canvas_free(picture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_system_has_its_group_delay),
        cmocka_unit_test(no_picture_leaves_less_than_three_percent_of_the_carrier),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
