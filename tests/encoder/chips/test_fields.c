/* What the chips' fields do to the signal, against the datasheets' figures. */
#include "tests/support/chips.h"

struct impulse {
    int x, y; /* -1 for all */
    bool blue;
    bool striped;
};

static struct rgb paint_impulse(int x, int y, const void *context)
{
    const struct impulse *at = context;
    double size = (at->x < 0 || x == at->x) && (at->y < 0 || y == at->y) ? 0.4 : 0;
    if (at->blue)
        return (struct rgb){0.5, 0.5 - size * 0.114 / 0.587, 0.5 + size};
    return grey(0.5 + size * (at->striped ? sin(2 * PI * x / 3) : 1));
}

/* From the spectrum of a vertical line. Chroma is read in the upper sideband. */
static double half_power_mhz(struct wave wave, double carrier_mhz)
{
    double start = 149 * LINE_525_US + 25, base = wave_mean(wave, start, 1), reference = 0;
    for (int step = 0; step < 1000; step++) {
        double complex sum = 0;
        for (int64_t n = llrint(start * wave.rate_mhz); n < llrint((start + 20) * wave.rate_mhz);
             n++)
            sum += (wave_sample(wave, n) - base) *
                   cexp(-2 * PI * I * (carrier_mhz + step * 0.01) * (double)n / wave.rate_mhz);
        reference = step ? reference : cabs(sum);
        if (cabs(sum) < reference / sqrt(2))
            return step * 0.01;
    }
    return NAN;
}

TEST(bandwidths_are_within_5_percent_of_the_tables)
{
    static const struct {
        const char *chip, *fields;
        int mode, width, channel; /* of cvbs,svideo */
        double mhz;
    } CASES[] = {
        {"ch7013", "YCV=0", 3, 512, 0, 2.36},         {"ch7013", "YCV=1", 3, 512, 0, 3.52},
        {"ch7013", "YSV=0", 3, 512, 1, 2.36},         {"ch7013", "YSV=1", 3, 512, 1, 3.52},
        {"ch7013", "YSV=2", 3, 512, 1, 5.46},         {"ch7004", "YPEAK=1", 7, 720, 1, 3.60},
        {"ch7004", "YPEAK=1 YSV=1", 7, 720, 1, 6.23}, {"ch7004", "CBW=0", 7, 720, 2, 0.87},
        {"ch7004", "CBW=1", 7, 720, 2, 0.95},         {"ch7004", "CBW=2", 7, 720, 2, 1.12},
        {"ch7004", "CBW=3", 7, 720, 2, 1.33},         {"ch7011", "YCV=0", 17, 640, 0, 2.75},
        {"ch7011", "YCV=1", 17, 640, 0, 3.21},        {"ch7011", "YCV=2", 17, 640, 0, 4.23},
        {"ch7011", "YCV=3", 17, 640, 0, 7.01},        {"ch7015", "YSV=0", 35, 1024, 1, 3.20},
        {"ch7015", "YSV=3", 35, 1024, 1, 8.17},       {"ch7011", "CBW=0", 17, 640, 2, 0.74},
        {"ch7015", "CBW=1", 35, 1024, 2, 1.19},       {"ch7015", "YSV=3", 38, 720, 1, 6.72},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        int width = CASES[i].width, height = width == 512         ? 384
                                             : width == 1024      ? 768
                                             : CASES[i].mode == 7 ? 400
                                                                  : 480;
        tvenc_picture line = canvas_rgb(width, height, paint_impulse,
                                        &(struct impulse){width / 2, -1, CASES[i].channel == 2});
        tvenc_chip *chip = programmed(CASES[i].chip, CASES[i].mode, NULL, NULL, CASES[i].fields);
        tvenc_config config = configured(chip, "cvbs,svideo", 0);
        config.dac_bits = 0; /* the DAC's steps would drown so faint a line */
        struct wave wave = wave_render(config, &line, 1);
        in_case("%s mode %d %s", CASES[i].chip, CASES[i].mode, CASES[i].fields);
        assert_near(half_power_mhz(wave_channel(wave, CASES[i].channel),
                                   CASES[i].channel == 2 ? 315.0 / 88 : 0) /
                        CASES[i].mhz,
                    1, 0.05);
        wave_free(wave);
        tvenc_chip_close(&chip);
        canvas_free(line);
    }
}

/* The most input lines that reach any one line of the output. An impulse moves down a line at a
 * time, and each output line counts how often it is lit. */
static int lines_filtered(const char *name, int mode, const char *fields, int width, int height,
                          struct impulse kind)
{
    int reached[525] = {0}, most = 0;
    tvenc_chip *chip = programmed(name, mode, NULL, NULL, fields);
    tvenc_config config = configured(chip, "svideo", 0);
    config.dac_bits = 0;
    for (kind.y = height / 2; kind.y < height / 2 + 12; kind.y++) {
        tvenc_picture picture = canvas_rgb(width, height, paint_impulse, &kind);
        struct wave wave = wave_render(config, &picture, 1);
        double mhz = kind.blue ? 315.0 / 88 : kind.striped ? width / 3.0 / config.input_us : 1;
        for (int line = 130; line < 425; line += line == 160 ? 233 : 1) {
            struct tone tone =
                wave_tone(wave_channel(wave, kind.blue), line * LINE_525_US + 30, 10, mhz);
            double size = kind.blue || kind.striped ? cabs(tone.vector) : fabs(tone.level - 383.9);
            most = max_int(most, reached[line] += size > 0.8);
        }
        wave_free(wave);
        canvas_free(picture);
    }
    tvenc_chip_close(&chip);
    return most;
}

TEST(an_impulse_shows_each_flicker_settings_lines)
{
    static const struct {
        const char *chip, *field;
        int mode, width, height, lines[4];
    } CASES[] = {
        {"ch7011", "YFFNT", 16, 640, 480, {2, 3, 4, 5}},
        {"ch7011", "YFFT", 16, 640, 480, {2, 3, 4, 5}},
        {"ch7011", "CFF", 16, 640, 480, {2, 3, 4, 5}},
        {"ch7011", "YFFNT", 2, 512, 384, {2, 3, 3, 3}},
        {"ch7011", "YFFNT", 17, 640, 480, {2, 3, 4, 5}},
        {"ch7015", "YFFL", 30, 800, 600, {2, 3, 4, 6}},
        {"ch7015", "CFF", 30, 800, 600, {2, 3, 4, 5}},
        {"ch7015", "YFFL", 40, 640, 400, {2, 3, 6, 6}},
        {"ch7015", "YFFL", 35, 1024, 768, {3, 4, 5, 6}},
        {"ch7015", "YFFL", 36, 1024, 768, {3, 5, 5, 7}},
        {"ch7013", "FY", 16, 640, 480, {2, 3, 4}},
        {"ch7013", "FLFF=1 FY", 24, 800, 600, {2, 3, 5}},
        {"ch7004", "FC", 16, 640, 480, {2, 3, 4, 5}},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        struct impulse kind = {-1, 0, strchr(CASES[i].field, 'C'),
                               strcmp(CASES[i].field, "YFFT") == 0};
        for (int setting = 0; setting < 4 && CASES[i].lines[setting]; setting++) {
            char fields[48];
            /* The rest of luma is filtered less than any text, so that it hides nothing. */
            snprintf(fields, sizeof fields, "%s%s=%d", kind.striped ? "YFFNT=0 " : "",
                     CASES[i].field, setting);
            in_case("%s mode %d %s", CASES[i].chip, CASES[i].mode, fields);
            assert_near(lines_filtered(CASES[i].chip, CASES[i].mode, fields, CASES[i].width,
                                       CASES[i].height, kind),
                        CASES[i].lines[setting], 0);
        }
    }
}

TEST(fields_move_the_levels)
{
    static const struct {
        const char *chip, *signal, *fields;
        int mode, channel;
        double us, mv; /* on line 150, for a picture of 25% grey */
    } CASES[] = {
        {"ch7013", NULL, "", 17, 0, 36, 218.8},
        {"ch7013", NULL, "BL=147", 17, 0, 11, 53.6 + 53.6},
        {"ch7013", NULL, "DACG=1", 17, 0, 2, -304.9},
        {"ch7013", NULL, "CE=7", 17, 0, 36, 301.4},
        {"ch7011", NULL, "CE=5", 17, 0, 36, 177.5},
        {"ch7011", NULL, "CE=0", 17, 0, 36, 229.1},
        {"ch7015", NULL, "BL=151", 17, 0, 36, 270.7},
        {"ch7015", NULL, "BL=151", 17, 0, 11, 53.6},
        {"ch7015", NULL, "PEDL=110", 17, 0, 11, -0.9},
        {"ch7015", NULL, "BLKEN=0 BL=151", 17, 0, 36, 218.8},
        {"ch7011", NULL, "TSTP=1", 17, 0, 15, 714.3},
        {"ch7011", NULL, "TSTP=2", 17, 0, 35.4, 383.9},
        {"ch7011", "svideo", "DACPD=2", 17, 0, 2, 0},
        {"ch7011", NULL, "DACPD=8", 17, 0, 2, -285.7},
        {"ch7004", "cvbs", "PD=0", 17, 0, 2, 0},
        {"ch7015", NULL, "TVPD=1", 17, 0, 2, 0},
        {"ch7011", "scart", "", 17, 1, 36, 175},
        {"ch7004", "rgbs", "", 17, 3, 2, -320},
        {"ch7015", "ypbpr", "", 17, 1, 2, -300},
        {"ch7015", "ypbpr", "VOF=0", 17, 1, 2, 0},
        {"ch7011", NULL, "SYNCO=2", 17, 1, 20, 960},
        {"ch7015", NULL, "BGBST=1", 17, 0, 2, -285.7 * 1.06},
        {"ch7015", NULL, "DACS=1", 17, 0, 2, -285.7},
        {"ch7015", NULL, "DACS=1 DACPD=8", 17, 0, 2, 0},
        {"ch7015", "svideo", "DACS=1", 17, 0, 2, 0},
        {"ch7015", "ypbpr", "DACS=2", 17, 0, 2, 0},
        {"ch7011", "vga", "", 16, 0, 20, 175},
        {"ch7011", "vga", "DACG=0", 16, 0, 20, 165.3},
    };
    tvenc_picture picture = canvas_flat(640, 480, grey(0.25));
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        struct wave wave =
            rendered(CASES[i].chip, CASES[i].mode, CASES[i].signal, CASES[i].fields, &picture);
        assert_near(
            wave_mean(wave_channel(wave, CASES[i].channel), 149 * LINE_525_US + CASES[i].us, 0.5),
            CASES[i].mv, 2.6);
        wave_free(wave);
    }
    canvas_free(picture);
}

TEST(fields_move_the_picture_and_take_colour_away)
{
    tvenc_picture white = canvas_flat(640, 480, grey(1)), bars = canvas_bars(640, 480);
    struct wave centred = rendered("ch7013", 17, NULL, "HP=46 VP=15", &white),
                moved = rendered("ch7013", 17, NULL, "HP=49 VP=20", &white);
    double line = 149 * LINE_525_US + 9;
    assert_near(wave_crossing(moved, line, 20, 380) - wave_crossing(centred, line, 20, 380),
                3 * 4 * 45.40 / 640, 0.005);
    assert_near(wave_crossing(centred, 0, 9000, 380) - wave_crossing(moved, 0, 9000, 380),
                5 * LINE_525_US, 1);
    wave_free(centred);
    wave_free(moved);

    static const char *const MONOCHROME[][2] = {{"ch7004", "CVBW=1"}, {"ch7011", "CVBWB=0"}};
    for (int i = 0; i < 2; i++) {
        struct wave wave = rendered(MONOCHROME[i][0], 17, "cvbs,svideo", MONOCHROME[i][1], &bars);
        for (int64_t n = 0; n < (int64_t)wave.count; n += 3)
            assert_near(wave_sample(wave, n), wave_sample(wave_channel(wave, 1), n), 0);
        wave_free(wave);
    }
    canvas_free(white);
    canvas_free(bars);
}

TEST(fields_reach_the_configuration)
{
    tvenc_chip *chip = programmed("ch7015", 61, NULL, NULL, "MEDFEN=1 CMPLMT=1");
    assert_int_equal(configured(chip, NULL, 0).deinterlace, TVENC_MEDIAN5);
    tvenc_chip_close(&chip);
    chip = programmed("ch7015", 38, NULL, NULL, "IQEN=1 CIVEN=1 CFRB=0");
    tvenc_config config = configured(chip, NULL, 0);
    assert_true(config.text_enhancement > 0 && config.free_run && config.fsci == 569408512);
    tvenc_chip_close(&chip);

    chip = programmed("ch7301", -1, NULL, NULL, "CTL=1 DVII=1");
    size_t size;
    uint16_t *symbols = (uint16_t *)render_bytes(configured(chip, NULL, 0), NULL, 1, &size);
    assert_true(size == 6 * 800 * 525 && symbols[1] == (0x0AB ^ 0x3FF) &&
                symbols[2] == (0x354 ^ 0x3FF));
    free(symbols);
    tvenc_chip_close(&chip);
}

/* Table 18: FT = 0 is the most text enhancement, so the least blur. */
TEST(the_first_family_never_blurs_text_more_than_the_rest)
{
    for (int settings = 0; settings < 9; settings++) {
        char fields[16];
        snprintf(fields, sizeof fields, "FY=%d FT=%d", settings / 3, settings % 3);
        tvenc_chip *chip = programmed("ch7013", 16, NULL, NULL, fields);
        tvenc_config config = configured(chip, NULL, 0);
        assert_between(config.text_flicker_lines, 1, config.flicker_lines - (settings % 3 < 2));
        tvenc_chip_close(&chip);
    }
    struct impulse text = {-1, 0, false, true};
    assert_int_equal(lines_filtered("ch7013", 16, "YSV=2", 640, 480, text), 2);
}

TEST(output_has_the_dacs_depth)
{
    tvenc_picture bars = canvas_bars(640, 480);
    for (int bits = 9; bits <= 10; bits++) {
        tvenc_chip *chip = programmed(bits == 9 ? "ch7004" : "ch7011", 17, NULL, NULL, "");
        size_t size;
        uint16_t *codes = (uint16_t *)render_bytes(configured(chip, NULL, 0), &bars, 1, &size),
                 used = 0;
        for (size_t n = 0; n < size / 2; n++)
            used |= codes[n];
        assert_int_equal(used, (uint16_t)(0xFFFF << (16 - bits)));
        free(codes);
        tvenc_chip_close(&chip);
    }
    canvas_free(bars);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bandwidths_are_within_5_percent_of_the_tables),
        cmocka_unit_test(an_impulse_shows_each_flicker_settings_lines),
        cmocka_unit_test(fields_move_the_levels),
        cmocka_unit_test(fields_move_the_picture_and_take_colour_away),
        cmocka_unit_test(fields_reach_the_configuration),
        cmocka_unit_test(the_first_family_never_blurs_text_more_than_the_rest),
        cmocka_unit_test(output_has_the_dacs_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
