/* Where HP and VP put the picture. */
#include "tests/support/chips.h"

struct place {
    double us, lines; /* of the picture's middle, from the screen's; the lines are a field's */
};

static struct place place_of(tvenc_chip *chip)
{
    tvenc_config config = configured(chip, NULL, 0);
    config.fit = TVENC_STRETCH;
    config.flicker_lines = config.text_flicker_lines = 1;
    tvenc_picture white = canvas_flat(64, 48, grey(1));
    struct wave wave = wave_render(config, &white, 1);
    bool is_pal = strcmp(config.standard, "pal") == 0;
    double line_us = is_pal ? 64 : LINE_525_US, start = 149 * line_us, sum = 0, count = 0;
    for (int line = 1; line < (is_pal ? 313 : 264); line++) {
        bool is_lit = wave_mean(wave, (line - 1) * line_us + 33, 1) > 380;
        sum += is_lit * line;
        count += is_lit;
    }
    double middle =
        (wave_crossing(wave, start + 8.5, 25, 370) + wave_crossing(wave, start + 35, 28, 370)) / 2;
    wave_free(wave);
    canvas_free(white);
    return (struct place){middle - start - (is_pal ? 36.5 : 35.68),
                          sum / count - (is_pal ? 166.5 : 142.5)};
}

TEST(the_values_of_linuxs_driver_are_centred)
{
    static const struct {
        int mode;
        const char *fields;
    } CASES[] = {
        {1, "HP=71 VP=48 N=9 M=4 FSCI=644816848"},
        {3, "HP=46 VP=24 N=110 M=63 FSCI=623153737"},
        {7, "HP=58 VP=20 N=465 M=225 FSCI=463962517"},
        {8, "HP=49 VP=19 N=335 M=191 FSCI=677057690"},
        {10, "HP=25 VP=0 N=255 M=172 FSCI=646233505"},
        {15, "HP=82 VP=44 N=9 M=3 FSCI=537347373"},
        {17, "HP=45 VP=15 N=319 M=161 FSCI=545259520"},
        {20, "HP=62 VP=19 N=86 M=33 FSCI=528951320"},
        {24, "HP=57 VP=15 N=449 M=133 FSCI=428554851"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = programmed("ch7004", CASES[i].mode, NULL, NULL, CASES[i].fields);
        struct place place = place_of(chip);
        in_case("mode %d", CASES[i].mode);
        assert_near(place.us, 0, 1);
        assert_near(place.lines, 0, 1);
        assert_null(tvenc_chip_warning(chip, 0));
        tvenc_chip_close(&chip);
    }
}

/* As `tvenc registers` prints them and --registers reads them, with any graphics card. */
TEST(every_modes_registers_read_back_centred_and_without_a_warning)
{
    for (int model = 0; model < 4; model++) {
        tvenc_chip *source, *chip;
        tvenc_chip_mode mode = {sizeof mode};
        assert_int_equal(tvenc_chip_open(&source, chip_model_at(model)->name, NULL), TVENC_OK);
        for (int number = 0; tvenc_chip_mode_at(source, number, &mode); number++) {
            int porch = number % 2 ? 0 : random_int(-10, 49);
            in_case("%s mode %d, porch %d", tvenc_chip_name(source), number, porch);
            assert_int_equal(tvenc_chip_open(&chip, tvenc_chip_name(source), NULL), TVENC_OK);
            tvenc_chip_set_input_porch(source, porch, NULL);
            tvenc_chip_set_input_porch(chip, porch, NULL);
            assert_int_equal(tvenc_chip_program(source, number, NULL, NULL, NULL), TVENC_OK);
            tvenc_chip_register entry = {sizeof entry};
            for (int i = 0; tvenc_chip_register_at(source, i, &entry); i++)
                tvenc_chip_write(chip, entry.address, entry.value);
            tvenc_config config = configured(chip, NULL, 0);
            assert_null(tvenc_chip_warning(chip, 0));
            if (mode.fsci) {
                struct place place = place_of(chip);
                assert_near(place.us, 0, 0.25);
                assert_near(place.lines, 0, 1);
            } else if (!porch) {
                assert_true(config.position_x == 0 && config.position_y == 0);
            }
            tvenc_chip_close(&chip);
        }
        tvenc_chip_close(&source);
    }
}

TEST(steps_are_the_datasheets)
{
    static const struct {
        const char *chip;
        int mode;
        const char *before, *after;
        int porch;
        double us, lines;
    } CASES[] = {
        {"ch7011", 35, "HP=50", "HP=55", 0, 5 * 8 * LINE_525_US / 2088, 0},
        {"ch7011", 38, "HP=30", "HP=60", 0, 30 * 4 / 13.5 / 2, 0}, /* one edge is off the screen */
        {"ch7015", 38, "HP=30", "HP=60", 0, 0, 0},
        {"ch7011", 17, "VP=10", "VP=14", 0, 0, -4},
        {"ch7011", 17, "VP=10", "VP=273", 0, 0, -0.5},
        {"ch7013", 17, "VP=10", "VP=10", 16, 0, -7},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *before = programmed(CASES[i].chip, CASES[i].mode, NULL, NULL, CASES[i].before),
                   *after = programmed(CASES[i].chip, CASES[i].mode, NULL, NULL, CASES[i].after);
        assert_int_equal(tvenc_chip_set_input_porch(after, CASES[i].porch, NULL), TVENC_OK);
        struct place from = place_of(before), to = place_of(after);
        in_case("%s mode %d %s", CASES[i].chip, CASES[i].mode, CASES[i].after);
        assert_near(to.us - from.us, CASES[i].us, CASES[i].mode == 38 ? 0.2 : 0.01);
        assert_near(to.lines - from.lines, CASES[i].lines, 0.5);
        assert_null(tvenc_chip_warning(after, 0));
        tvenc_chip_close(&before);
        tvenc_chip_close(&after);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_values_of_linuxs_driver_are_centred),
        cmocka_unit_test(every_modes_registers_read_back_centred_and_without_a_warning),
        cmocka_unit_test(steps_are_the_datasheets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
