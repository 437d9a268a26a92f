/* Every mode of every chip, and what the fields do, against the datasheets' figures. */
#include "encoder/chips/chip.h"
#include "tests/support/figures.h"

enum { FIRST = CH7004 | CH7013, SECOND = CH7011 | CH7015, LAST = CH7015 };

/* FSCI as printed: NTSC, without dot crawl, and PAL-M; or PAL and PAL-N. */
static const struct printed_mode {
    unsigned chips;
    int number, display_mode, lines, samples, width, height;
    double picture_us, picture_lines;
    uint32_t fsci[3];
} SD_MODES[] = {
    /* clang-format off */
    {FIRST, 0, 0x00, 625, 1512, 512, 384, 43.34, 480.0, {806021060, 651209077}},
    {FIRST, 1, 0x01, 625, 1890, 512, 384, 34.68, 384.0, {644816848, 520967262}},
    {FIRST, 2, 0x08, 525, 1280, 512, 384, 50.84, 480.0, {763363328, 763366524, 762524467}},
    {FIRST, 3, 0x09, 525, 1568, 512, 384, 41.51, 384.0, {623153737, 623156346, 622468953}},
    {FIRST, 4, 0x20, 625, 2025, 720, 400, 45.51, 500.0, {601829058, 486236111}},
    {FIRST, 5, 0x21, 625, 2511, 720, 400, 36.70, 400.0, {485346014, 392125896}},
    {FIRST, 6, 0x28, 525, 1701, 720, 400, 53.80, 500.0, {574429782, 574432187, 573798541}},
    {FIRST, 7, 0x29, 525, 2106, 720, 400, 43.46, 400.0, {463962517, 463964459, 463452668}},
    {FIRST, 8, 0x40, 625, 1800, 640, 400, 45.51, 500.0, {677057690, 547015625}},
    {FIRST, 9, 0x41, 625, 2268, 640, 400, 36.12, 400.0, {537347373, 434139385}},
    {FIRST, 10, 0x48, 525, 1512, 640, 400, 53.80, 500.0, {646233505, 646236211, 645523358}},
    {FIRST, 11, 0x49, 525, 1890, 640, 400, 43.04, 400.0, {516986804, 516988968, 516418687}},
    {FIRST, 12, 0x4A, 525, 2160, 640, 400, 37.66, 350.0, {452363454, 452365347, 451866351}},
    {FIRST, 13, 0x60, 625, 1512, 640, 480, 54.18, 600.0, {806021060, 651209077}},
    {FIRST, 14, 0x61, 625, 1890, 640, 480, 43.34, 480.0, {644816848, 520967262}},
    {FIRST, 15, 0x63, 625, 2268, 640, 480, 36.12, 400.0, {537347373, 434139385}},
    {FIRST, 16, 0x69, 525, 1568, 640, 480, 51.88, 480.0, {623153737, 623156346, 622468953}},
    {FIRST, 17, 0x6A, 525, 1792, 640, 480, 45.40, 420.0, {545259520, 545261803, 544660334}},
    {FIRST, 18, 0x6B, 525, 1920, 640, 480, 42.37, 400.0, {508908885, 508911016, 508349645}},
    {FIRST, 19, 0x81, 625, 1888, 800, 600, 54.24, 600.0, {645499916, 521519134}},
    {FIRST, 20, 0x83, 625, 2304, 800, 600, 44.44, 500.0, {528951320, 427355957}},
    {FIRST, 21, 0x84, 627, 2496, 800, 600, 41.03, 450.0, {488262757, 394482422}},
    {FIRST, 22, 0x8B, 525, 1872, 800, 600, 54.32, 500.0, {521957831, 521960016, 521384251}},
    {FIRST, 23, 0x8C, 525, 2080, 800, 600, 48.89, 450.0, {469762048, 469764015, 469245826}},
    {FIRST, 24, 0x8D, 525, 2280, 800, 600, 44.60, 420.0, {428554851, 428556645, 428083911}},
    {FIRST, 25, 0xA1, 625, 1728, 720, 576, 53.33, 576.0, {705268427, 569807942}},
    {FIRST, 26, 0xA9, 525, 1716, 720, 480, 53.33, 480.0, {569408543, 569410927, 568782819}},
    {FIRST, 27, 0xC1, 625, 1135, 800, 500, 45.11, 500.0, {1073747879, 867513766}},
    {FIRST, 28, 0xC9, 525, 910, 640, 400, 44.70, 400.0, {1073741824, 1073746319, 1072561888}},
    {SECOND, 0, 0x00, 625, 1512, 512, 384, 43.34, 480.0, {806021060, 651209077}},
    {SECOND, 1, 0x01, 625, 1890, 512, 384, 34.68, 384.0, {644816848, 520967262}},
    {SECOND, 2, 0x08, 525, 1280, 512, 384, 50.84, 480.0, {763363328, 763366524, 762524467}},
    {SECOND, 3, 0x09, 525, 1568, 512, 384, 41.51, 384.0, {623153737, 623156346, 622468953}},
    {SECOND, 4, 0x20, 625, 2025, 720, 400, 45.51, 500.0, {601829058, 486236111}},
    {SECOND, 5, 0x21, 625, 2592, 720, 400, 35.56, 400.0, {470178951, 379871962}},
    {SECOND, 6, 0x28, 525, 1701, 720, 400, 53.80, 500.0, {574429782, 574432187, 573798541}},
    {SECOND, 7, 0x29, 525, 2106, 720, 400, 43.46, 400.0, {463962517, 463964459, 463452668}},
    {SECOND, 8, 0x40, 625, 1800, 640, 400, 45.51, 500.0, {677057690, 547015625}},
    {SECOND, 9, 0x41, 625, 2268, 640, 400, 36.12, 400.0, {537347373, 434139385}},
    {SECOND, 10, 0x48, 525, 1512, 640, 400, 53.80, 500.0, {646233505, 646236211, 645523358}},
    {SECOND, 11, 0x49, 525, 1872, 640, 400, 43.46, 400.0, {521957831, 521960019, 521384251}},
    {SECOND, 12, 0x4A, 525, 2160, 640, 400, 37.66, 350.0, {452363454, 452365347, 451866351}},
    {SECOND, 13, 0x60, 625, 1512, 640, 480, 54.18, 600.0, {806021060, 651209077}},
    {SECOND, 14, 0x61, 625, 1890, 640, 480, 43.34, 480.0, {644816848, 520967262}},
    {SECOND, 15, 0x63, 625, 2268, 640, 480, 36.12, 400.0, {537347373, 434139385}},
    {SECOND, 16, 0x69, 525, 1568, 640, 480, 51.88, 480.0, {623153737, 623156346, 622468953}},
    {SECOND, 17, 0x6A, 525, 1792, 640, 480, 45.40, 420.0, {545259520, 545261803, 544660334}},
    {SECOND, 18, 0x6B, 525, 1920, 640, 480, 42.37, 400.0, {508908885, 508911016, 508349645}},
    {SECOND, 19, 0x89, 525, 1764, 720, 480, 51.88, 480.0, {553914433, 553916752, 553305736}},
    {SECOND, 20, 0x8A, 525, 2016, 720, 480, 45.40, 420.0, {484675129, 484677158, 484142519}},
    {SECOND, 21, 0x8B, 525, 2160, 720, 480, 42.37, 400.0, {452363454, 452365347, 451866351}},
    {SECOND, 22, 0xA1, 625, 1764, 720, 576, 52.24, 576.0, {690875194, 558179209}},
    {SECOND, 23, 0xA3, 625, 2160, 720, 576, 42.67, 480.0, {564214742, 455846354}},
    {SECOND, 24, 0xA4, 625, 2520, 720, 576, 36.57, 411.4, {483612636, 390725446}},
    {SECOND, 25, 0xC1, 625, 1888, 800, 600, 54.24, 600.0, {645499916, 521519134}},
    {SECOND, 26, 0xC3, 625, 2304, 800, 600, 44.44, 500.0, {528951320, 427355957}},
    {SECOND, 27, 0xC4, 625, 2688, 800, 600, 38.10, 428.6, {453386846, 366305106}},
    {SECOND, 28, 0xCE, 525, 2080, 800, 600, 48.89, 450.0, {469762048, 469764015, 469245826}},
    {SECOND, 29, 0xCF, 525, 2280, 800, 600, 44.60, 420.0, {428554851, 428556645, 428083911}},
    {SECOND, 30, 0xCD, 525, 2496, 800, 600, 40.74, 375.0, {391468373, 391470012, 391038188}},
    {SECOND, 31, 0xE4, 625, 1960, 1024, 768, 50.16, 548.6, {621787675, 502361288}},
    {SECOND, 32, 0xE5, 625, 2240, 1024, 768, 43.89, 480.0, {544064215, 439566127}},
    {SECOND, 33, 0xE6, 625, 2520, 1024, 768, 39.01, 426.7, {483612636, 390725446}},
    {SECOND, 34, 0xED, 525, 1856, 1024, 768, 52.60, 480.0, {526457468, 526459671, 525878943}},
    {SECOND, 35, 0xEE, 525, 2088, 1024, 768, 46.75, 426.7, {467962193, 467964152, 467447949}},
    {SECOND, 36, 0xEF, 525, 2336, 1024, 768, 41.79, 384.0, {418281276, 418283027, 417821626}},
    {SECOND, 37, 0xA0, 625, 1728, 720, 576, 53.33, 576.0, {705268427, 569807942}},
    {SECOND, 38, 0x88, 525, 1716, 720, 480, 53.33, 480.0, {569408543, 569410927, 568782819}},
    {LAST, 39, 0x2F, 525, 1701, 720, 400, 53.80, 476.2, {574429782, 574432187, 573798541}},
    {LAST, 40, 0x4F, 525, 1512, 640, 400, 53.80, 476.2, {646233505, 646236211, 645523358}},
    {LAST, 41, 0x67, 625, 1512, 640, 480, 54.18, 571.4, {806021060, 651209077}},
    {LAST, 42, 0x8D, 525, 1760, 720, 480, 52.00, 480.0, {555173329, 555175654, 554563249}},
    {LAST, 43, 0x8E, 525, 2016, 720, 480, 45.40, 420.0, {484675129, 484677158, 484142519}},
    {LAST, 44, 0x8F, 525, 2112, 720, 480, 43.33, 400.0, {462644441, 462646378, 462136041}},
    {LAST, 45, 0xA5, 625, 1776, 720, 576, 51.89, 576.0, {686207118, 554407728}},
    {LAST, 46, 0xA6, 625, 2112, 720, 576, 43.64, 480.0, {577037804, 466206498}},
    {LAST, 47, 0xA7, 625, 2464, 720, 576, 37.40, 411.4, {494603832, 399605570}},
    /* clang-format on */
};

static const struct {
    int number, display_mode, width, height, h_total, v_total;
    double mhz;
} HD_MODES[] = {
    {48, 0x00, 720, 480, 858, 525, 27.027},     {49, 0x20, 720, 483, 858, 525, 27},
    {50, 0x11, 1280, 720, 1650, 750, 74.25},    {51, 0x09, 1920, 1080, 2376, 1250, 74.25},
    {52, 0x34, 1920, 1080, 2376, 1250, 148.5},  {53, 0x29, 1920, 1080, 2200, 1125, 74.25},
    {54, 0x49, 1920, 1080, 2640, 1125, 74.25},  {55, 0x54, 1920, 1080, 2200, 1125, 148.5},
    {56, 0x74, 1920, 1080, 2640, 1125, 148.5},  {57, 0x91, 1920, 1080, 2200, 1125, 74.25},
    {58, 0xB1, 1920, 1080, 2750, 1125, 74.25},  {59, 0xD1, 1920, 1080, 2640, 1125, 74.25},
    {60, 0x40, 720, 576, 864, 625, 27},         {61, 0x18, 720, 480, 858, 525, 27},
    {62, 0x38, 720, 576, 864, 625, 27},         {63, 0x02, 720, 480, 856, 525, 26.9370629},
    {64, 0x22, 720, 483, 856, 525, 26.964},     {65, 0x13, 1280, 720, 1648, 750, 74.16},
    {66, 0xB3, 1920, 1080, 2752, 1125, 74.304},
};

static uint32_t field(const tvenc_chip *chip, const char *name)
{
    uint32_t value = 0;
    assert_int_equal(tvenc_chip_get(chip, name, &value, NULL), TVENC_OK);
    return value;
}

/* `fields` is like "HP=3 VP=4". */
static tvenc_chip *programmed(const char *name, int mode, const char *standard, const char *signal,
                              const char *fields)
{
    tvenc_chip *chip;
    assert_int_equal(tvenc_chip_open(&chip, name, NULL), TVENC_OK);
    assert_int_equal(tvenc_chip_program(chip, mode, standard, signal, NULL), TVENC_OK);
    for (char *rest = (char *)fields; *rest; rest += *rest == ' ') {
        char key[16];
        size_t length = strcspn(rest, "=");
        snprintf(key, sizeof key, "%.*s", (int)length, rest);
        assert_int_equal(tvenc_chip_set(chip, key, strtoul(rest + length + 1, &rest, 0), NULL),
                         TVENC_OK);
    }
    return chip;
}

static tvenc_config configured(tvenc_chip *chip, const char *signal, int64_t rate_hz)
{
    tvenc_config config = {sizeof config, .signal = signal, .rate_hz = {rate_hz, 1}};
    tvenc_error error;
    if (tvenc_chip_configure(chip, &config, &error) != TVENC_OK)
        fail_msg("%s", error.message);
    return config;
}

static struct wave rendered(const char *name, int mode, const char *signal, const char *fields,
                            const tvenc_picture *picture)
{
    in_case("%s mode %d %s", name, mode, fields);
    tvenc_chip *chip = programmed(name, mode, NULL, signal, fields);
    struct wave wave = wave_render(configured(chip, signal, 0), picture, 1);
    tvenc_chip_close(&chip);
    return wave;
}

static int count_lit_lines(struct wave wave, double line_us, int lines, double at_us)
{
    int count = 0;
    for (int line = 0; line < lines; line++)
        count += wave_mean(wave, line * line_us + at_us, 0.5) > 380;
    return count;
}

static void check_sd_signal(tvenc_chip *chip, const struct printed_mode *mode, int64_t rate_hz)
{
    const struct figures *standard = &FIGURES[mode->lines == 525 ? NTSC : PAL];
    tvenc_picture white = canvas_flat(mode->width, mode->height, grey(1));
    struct wave wave = wave_render(configured(chip, NULL, rate_hz), &white, 1);
    assert_null(tvenc_chip_warning(chip, 0));
    if (!rate_hz)
        assert_near((double)wave.count, mode->lines * mode->samples, 0);
    double start = line_start_us(standard, 150), screen_us = mode->lines == 525 ? 52.76 : 52;
    assert_near(wave_crossing(wave, start - 1, 2, standard->sync_mv / 2), start, 0.003);
    double left = wave_crossing(wave, start + 8.5, 20, 370),
           right = wave_crossing(wave, start + 30, 33, 370);
    assert_near(right - left, fmin(mode->picture_us, screen_us), 0.08);
    assert_near((left + right) / 2 - start, mode->lines == 525 ? 35.68 : 36.5, 0.05);
    assert_near(count_lit_lines(wave, standard->line_us, mode->lines, 36),
                fmin(mode->picture_lines, mode->lines == 525 ? 484 : 574), 1.01);
    double complex burst = demodulate(wave, standard, 450, 6.6).vector;
    assert_near(carg(burst * cexp(-I * PI * (mode->lines == 525 ? 1 : 0.75))) * 180 / PI, 0, 1);
    assert_near(2 * cabs(burst), standard->burst_mv, 4);
    wave_free(wave);
    canvas_free(white);
}

static void check_increments(const char *name, const struct printed_mode *mode)
{
    static const char *const STANDARDS[2][3] = {{"ntsc", NULL, "pal-m"}, {"pal", "pal-n"}};
    for (int i = 0; i < 3; i++) {
        const char *standard = STANDARDS[mode->lines != 525][i];
        tvenc_chip *chip = programmed(name, mode->number, standard, NULL, "");
        tvenc_config config = configured(chip, NULL, 0);
        if (standard) {
            assert_near(field(chip, "FSCI"), mode->fsci[i], 0);
            /* The first family has no PALN bit, so it calculates for PAL. */
            bool lacks_paln = mode->chips == FIRST && mode->lines != 525;
            assert_near(field(chip, "CIV"), mode->fsci[lacks_paln ? 0 : i] / 64.0, 0.5);
            assert_string_equal(config.standard, standard);
        } else if (mode->lines == 525) {
            tvenc_encoder *encoder;
            config.fsci = 0;
            config.no_dot_crawl = true;
            assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
            bool is_misprint = mode->chips == SECOND && mode->number == 11;
            assert_near(tvenc_get_info(encoder)->fsci, mode->fsci[i] - 3 * is_misprint, 0);
            tvenc_close(&encoder);
        }
        tvenc_chip_close(&chip);
    }
}

TEST(every_standard_definition_mode_is_right)
{
    int checked = 0;
    for (const struct printed_mode *mode = SD_MODES; mode < SD_MODES + COUNT_OF(SD_MODES); mode++) {
        for (int i = 0; chip_model_at(i); i++) {
            const struct chip_model *model = chip_model_at(i);
            if (!(mode->chips & model->id))
                continue;
            in_case("%s mode %d", model->name, mode->number);
            check_increments(model->name, mode);
            tvenc_chip *chip = programmed(model->name, mode->number, NULL, NULL, "");
            assert_int_equal(tvenc_chip_read(chip, 0), mode->display_mode);
            check_sd_signal(chip, mode, 0);
            if (checked++ % 8 == 0)
                check_sd_signal(chip, mode, 20000000);
            tvenc_chip_close(&chip);
        }
    }
    assert_int_equal(checked, 29 + 29 + 39 + 48);
}

TEST(every_high_definition_mode_is_right)
{
    for (int i = 0; i < COUNT_OF(HD_MODES); i++) {
        tvenc_picture white = canvas_flat(HD_MODES[i].width, HD_MODES[i].height, grey(1));
        tvenc_chip *chip = programmed("ch7015", HD_MODES[i].number, NULL, NULL, "");
        in_case("mode %d", HD_MODES[i].number);
        struct wave wave = wave_render(configured(chip, NULL, 0), &white, 1);
        assert_true(tvenc_chip_read(chip, 0) == HD_MODES[i].display_mode &&
                    !tvenc_chip_warning(chip, 0));
        assert_near(wave.rate_mhz, HD_MODES[i].mhz, 1e-6);
        assert_int_equal(wave.count, HD_MODES[i].h_total * HD_MODES[i].v_total);
        int lit = 0;
        for (size_t n = 0; n < wave.count; n++)
            lit += wave.volts[3 * n] > 0.35;
        assert_near(lit, HD_MODES[i].width * HD_MODES[i].height, 0);
        wave_free(wave);
        tvenc_chip_close(&chip);
        canvas_free(white);
    }
}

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
        {"ch7004", NULL, "PD=0", 17, 0, 2, 0},
        {"ch7015", NULL, "TVPD=1", 17, 0, 2, 0},
        {"ch7011", "scart", "", 17, 1, 36, 175},
        {"ch7004", "rgbs", "", 17, 3, 2, -320},
        {"ch7015", "ypbpr", "", 17, 1, 2, -300},
        {"ch7015", "ypbpr", "VOF=0", 17, 1, 2, 0},
        {"ch7011", NULL, "SYNCO=2", 17, 1, 20, 960},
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
    struct wave centred = rendered("ch7013", 17, NULL, "", &white),
                moved = rendered("ch7013", 17, NULL, "HP=19 VP=5", &white);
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
        cmocka_unit_test(every_standard_definition_mode_is_right),
        cmocka_unit_test(every_high_definition_mode_is_right),
        cmocka_unit_test(bandwidths_are_within_5_percent_of_the_tables),
        cmocka_unit_test(an_impulse_shows_each_flicker_settings_lines),
        cmocka_unit_test(fields_move_the_levels),
        cmocka_unit_test(fields_move_the_picture_and_take_colour_away),
        cmocka_unit_test(fields_reach_the_configuration),
        cmocka_unit_test(output_has_the_dacs_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
