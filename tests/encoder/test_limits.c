/* The picture stays within the levels that a TV takes. */
#include "tests/support/figures.h"
#include "tests/support/hard_pictures.h"

struct extremes {
    double lowest, highest;
};

/* Of the lines of a field's picture, from after the burst to before sync. */
static struct extremes extremes_of(struct wave wave, int lines, double line_us, double start_us,
                                   double end_us)
{
    struct extremes found = {0};
    for (int line = lines / 10; line < lines * 2 / 5; line++)
        for (int64_t i = llrint((line * line_us + start_us) * wave.rate_mhz);
             (double)i < (line * line_us + end_us) * wave.rate_mhz; i++) {
            found.lowest = fmin(found.lowest, wave_sample(wave, i));
            found.highest = fmax(found.highest, wave_sample(wave, i));
        }
    return found;
}

static void check_signal(tvenc_config config, const tvenc_picture *picture)
{
    static const struct {
        const char *name;
        double lowest, highest;
    } LIMITS[] = {{"CVBS", -260, 960}, {"Y", -140, 840}, {"C", -490, 490}, {"Pb", -490, 490},
                  {"Pr", -490, 490},   {"R", 0, 700},    {"G", 0, 700},    {"B", 0, 700}};
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    const tvenc_info *info = tvenc_get_info(encoder);
    double line_us =
        1e6 * (double)info->frame_rate_hz.den / (double)info->frame_rate_hz.num / info->lines;
    struct wave wave = wave_render(config, picture, 1);
    for (int c = 0; c < info->channel_count; c++) {
        int row = 0;
        while (row < COUNT_OF(LIMITS) - 1 && strcmp(LIMITS[row].name, info->channels[c].name) != 0)
            row++;
        struct extremes found = extremes_of(wave_channel(wave, c), info->lines, line_us,
                                            0.14 * line_us, 0.96 * line_us);
        assert_between(found.lowest, LIMITS[row].lowest - 0.001, 0);
        assert_between(found.highest, 0, LIMITS[row].highest + 0.001);
    }
    wave_free(wave);
    tvenc_close(&encoder);
}

TEST(no_picture_leaves_the_limits_of_any_signal)
{
    static const char *const STANDARDS[] = {"ntsc",     "ntsc-j", "pal",   "pal-m", "pal-n",
                                            "ntsc-443", "pal-60", "secam", "576p",  "720p60"};
    enum { WITH_COLOUR = 8 };
    for (int round = 0; round < 4 * COUNT_OF(STANDARDS); round++) {
        int standard = round % COUNT_OF(STANDARDS);
        tvenc_picture picture = hard_picture();
        tvenc_config config = {
            sizeof config,
            STANDARDS[standard],
            standard >= WITH_COLOUR ? "ypbpr"
            : round % 3             ? "cvbs,svideo"
                                    : "scart,ypbpr",
            .rate_hz = {random_int(0, 1) * (int64_t)random_int(12000000, 30000000), 1},
            .text_enhancement = 7 * random_int(0, 1),
            .nearest = random_int(0, 3) == 0};
        config.rate_hz.den = config.rate_hz.num != 0;
        in_case("round %d, %s", round, config.standard);
        check_signal(config, &picture);
        canvas_free(picture);
    }
}

static tvenc_picture flat_codes(uint8_t codes[3])
{
    return (tvenc_picture){sizeof(tvenc_picture), {{codes}, {codes + 1}, {codes + 2}}, 1, 1};
}

TEST(chroma_gives_way_before_luma_and_keeps_its_hue)
{
    uint8_t codes[][3] = {{0, 0, 0}, {255, 255, 255}, {235, 16, 128}, {40, 128, 240}};
    for (int i = 0; i < COUNT_OF(codes); i++) {
        in_case("colour %d", i);
        tvenc_picture picture = flat_codes(codes[i]);
        struct wave legal = wave_render((tvenc_config){.standard = "pal"}, &picture, 1);
        struct wave unlimited =
            wave_render((tvenc_config){.standard = "pal", .signal = "svideo", .no_legalise = true},
                        &picture, 1);
        struct tone got = demodulate(legal, &FIGURES[PAL], 100, 36),
                    luma = demodulate(unlimited, &FIGURES[PAL], 100, 36),
                    chroma = demodulate(wave_channel(unlimited, 1), &FIGURES[PAL], 100, 36);
        assert_near(got.level, luma.level, 0.5);
        assert_near(carg(got.vector / chroma.vector) * 180 / PI, 0, 0.2);
        assert_near(cabs(got.vector), fmin(got.level + 260, 960 - got.level) - 1, 1);
        assert_between(got.residual_rms, 0, 0.5);
        wave_free(unlimited);
        wave_free(legal);
    }
}

/* The mean power of the picture's lines at a frequency, under a Hann window. */
static double power_at(struct wave wave, double mhz)
{
    double power = 0;
    for (int line = 100; line < 140; line++) {
        double complex sum = 0;
        for (int i = 0; i < 1200; i++)
            sum += wave_sample(wave, line * 1728 + 400 + i) * pow(sin(PI * i / 1200), 2) *
                   cexp(2 * PI * I * mhz * i / 27);
        power += pow(cabs(sum), 2);
    }
    return power;
}

TEST(limiting_adds_no_splatter)
{
    for (int text = 0; text <= 7; text += 7) {
        tvenc_picture picture = canvas_noise(720, 576);
        tvenc_config config = {.standard = "pal", .flicker_lines = 1, .text_enhancement = text};
        struct wave legal = wave_render(config, &picture, 1);
        config.no_legalise = true;
        struct wave unlimited = wave_render(config, &picture, 1);
        for (int mhz = 7; mhz <= 13; mhz++) {
            in_case("text %d, %d MHz", text, mhz);
            assert_between(power_at(legal, mhz), 0,
                           1.1 * power_at(unlimited, mhz) + 1e-5 * power_at(legal, 3));
        }
        wave_free(unlimited);
        wave_free(legal);
        canvas_free(picture);
    }
}

/* The bars have edges of 300 ns, as a generator's do. */
static struct rgb paint_full_bars_over_steps(int x, int y, const void *context)
{
    (void)context;
    struct rgb from = bar_colour(max_int(x / 90 - 1, 0)), to = bar_colour(x / 90);
    double share = fade_in(x % 90 / 7.0), rest = 1 - share;
    return y >= 400 ? grey(0.02 * floor(x / 90.0 - 3))
                    : (struct rgb){rest * ceil(from.red) + share * ceil(to.red),
                                   rest * ceil(from.green) + share * ceil(to.green),
                                   rest * ceil(from.blue) + share * ceil(to.blue)};
}

TEST(full_bars_test_lines_and_steps_below_black_stay_as_they_are)
{
    static const char *const STANDARDS[] = {"ntsc", "ntsc-j", "pal", "pal-m", "secam"};
    for (int i = 0; i < COUNT_OF(STANDARDS); i++) {
        in_case("%s", STANDARDS[i]);
        tvenc_picture picture = canvas_ycbcr(720, strstr("pal secam", STANDARDS[i]) ? 576 : 480, 0,
                                             TVENC_BT601, paint_full_bars_over_steps, NULL);
        tvenc_config config = {.standard = STANDARDS[i],
                               .signal = "cvbs,svideo,ypbpr",
                               .vits = true,
                               .flicker_lines = 1};
        struct wave legal = wave_render(config, &picture, 1);
        config.no_legalise = true;
        struct wave unlimited = wave_render(config, &picture, 1);
        for (size_t n = 0; n < legal.count * (size_t)legal.stride; n++)
            assert_near(legal.volts[n], unlimited.volts[n], 0);
        wave_free(unlimited);
        wave_free(legal);
        canvas_free(picture);
    }
}

TEST(the_switch_and_a_chip_leave_the_picture_alone)
{
    tvenc_picture picture = flat_codes((uint8_t[]){0, 0, 0});
    tvenc_config configs[] = {{sizeof(tvenc_config), "pal", .no_legalise = true},
                              {sizeof(tvenc_config), .signal = "cvbs"}};
    tvenc_chip *chip;
    assert_int_equal(tvenc_chip_open(&chip, "ch7011", NULL), TVENC_OK);
    assert_int_equal(tvenc_chip_program(chip, 14, "pal", "cvbs", NULL), TVENC_OK);
    assert_int_equal(tvenc_chip_configure(chip, &configs[1], NULL), TVENC_OK);
    for (int i = 0; i < COUNT_OF(configs); i++) {
        struct wave wave = wave_render(configs[i], &picture, 1);
        assert_between(extremes_of(wave, 625, 64, 30, 40).lowest, -700, -280);
        wave_free(wave);
    }
    tvenc_chip_close(&chip);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_picture_leaves_the_limits_of_any_signal),
        cmocka_unit_test(chroma_gives_way_before_luma_and_keeps_its_hue),
        cmocka_unit_test(limiting_adds_no_splatter),
        cmocka_unit_test(full_bars_test_lines_and_steps_below_black_stay_as_they_are),
        cmocka_unit_test(the_switch_and_a_chip_leave_the_picture_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
