/* Every mode of every chip against the datasheets' figures. */
#include "encoder/chips/chip.h"
#include "tests/support/chips.h"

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
    /* HP comes within half a step, which is 4 DAC samples, of the centre. */
    double half_step_us = 4 * standard->line_us / mode->samples;
    bool is_cut = mode->picture_us + 2 * half_step_us > screen_us;
    assert_near(right - left, fmin(mode->picture_us, screen_us), 0.08 + is_cut * half_step_us);
    assert_near((left + right) / 2 - start, mode->lines == 525 ? 35.68 : 36.5, 0.05 + half_step_us);
    if (!is_cut && mode->samples > 1200)
        assert_near(left - start, field(chip, "HP") * 2 * half_step_us, 0.04);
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

TEST(m_and_n_choose_the_rates_of_1_in_1001)
{
    static const struct {
        int mode;
        const char *standard, *fields;
        double mhz;
    } CASES[] = {{50, "720p59.94", "N=371 M=70", 74.25},
                 {53, "1080i59.94", "N=371 M=70", 74.25},
                 {55, "1080p59.94", "N=371 M=34", 148.5},
                 {57, "1080p29.97", "N=371 M=70", 74.25},
                 {58, "1080p23.976", "N=371 M=70", 74.25}};
    for (int i = 0; i < 2 * COUNT_OF(CASES); i++) {
        tvenc_chip *chip =
            programmed("ch7015", CASES[i / 2].mode, i % 2 ? CASES[i / 2].standard : NULL, NULL,
                       i % 2 ? "" : CASES[i / 2].fields);
        struct wave wave = wave_render(configured(chip, NULL, 0), NULL, 1);
        assert_near(wave.rate_mhz, CASES[i / 2].mhz / 1.001, 1e-6);
        assert_near(315.0 / 22 * (field(chip, "N") + 2) / (field(chip, "M") + 2) / wave.rate_mhz, 1,
                    1e-5);
        assert_null(tvenc_chip_warning(chip, 0));
        wave_free(wave);
        tvenc_chip_close(&chip);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_standard_definition_mode_is_right),
        cmocka_unit_test(every_high_definition_mode_is_right),
        cmocka_unit_test(m_and_n_choose_the_rates_of_1_in_1001),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
