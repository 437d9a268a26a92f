/* The signals, sync pins and warnings that the registers give. */
#include "tests/support/chips.h"

TEST(the_usual_signal_is_one_that_is_on)
{
    static const struct {
        const char *chip;
        int mode;
        const char *fields, *signal, *standard;
    } CASES[] = {
        {"ch7004", 14, "PD=0", "svideo", "pal"},
        {"ch7004", 14, "PD=2", "cvbs", "pal"},
        {"ch7004", 17, "VOS=2 FSCI=675359700", "cvbs", "pal-60"},
        {"ch7004", 17, "SCO=3", "cvbs,field-id", "ntsc"},
        {"ch7004", 17, "SCO=7", "cvbs,vsync", "ntsc"},
        {"ch7011", 17, "DACPD=9", "svideo", "ntsc"},
        {"ch7011", 17, "VOF=1 DACPD=8 SYNCO=2", "rgbs", "ntsc"},
        {"ch7011", 17, "SYNCO=1 BCOEN=1 BCO=6", "cvbs,input-hsync,input-vsync", "ntsc"},
        {"ch7011", 17, "SYNCO=3 BCOEN=1 BCO=7", "cvbs,hsync,vsync", "ntsc"},
        {"ch7015", 17, "SYNCO=3", "cvbs", "ntsc"},
        {"ch7015", 17, "SYNCO=3 GPHSS=1 GOENB1=0", "cvbs,hsync", "ntsc"},
        {"ch7301", -1, "DACBP=1 DVIP=0", "vga", "640x480@60"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = programmed(CASES[i].chip, CASES[i].mode, NULL, NULL, CASES[i].fields);
        tvenc_config config = configured(chip, NULL, 0);
        assert_string_equal(config.signal, CASES[i].signal);
        assert_string_equal(config.standard, CASES[i].standard);
        assert_null(tvenc_chip_warning(chip, 0));
        tvenc_chip_close(&chip);
    }
}

TEST(a_mode_has_what_a_board_needs)
{
    static const struct {
        const char *chip;
        int mode;
        const char *signal, *field;
        uint32_t value;
    } CASES[] = {
        {"ch7013", 0, NULL, "PLLCAP", 1},   {"ch7013", 17, NULL, "PLLCAP", 0},
        {"ch7011", 22, NULL, "PLLCAP", 1},  {"ch7015", 49, NULL, "PLLCAP", 0},
        {"ch7011", 17, NULL, "POUTE", 1},   {"ch7013", 25, NULL, "XCM", 1},
        {"ch7015", 38, NULL, "XCM", 1},     {"ch7015", 62, NULL, "XCM", 1},
        {"ch7015", 17, NULL, "DACS", 2},    {"ch7015", 50, NULL, "DACS", 1},
        {"ch7015", 16, "vga", "DACS", 1},   {"ch7015", 16, "vga", "GPHSS", 1},
        {"ch7015", 16, "vga", "GOENB1", 0},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = programmed(CASES[i].chip, CASES[i].mode, NULL, CASES[i].signal, "");
        in_case("%s mode %d %s", CASES[i].chip, CASES[i].mode, CASES[i].field);
        assert_near(field(chip, CASES[i].field), CASES[i].value, 0);
        tvenc_chip_close(&chip);
    }
}

TEST(what_the_datasheets_forbid_is_warned_of)
{
    static const struct {
        const char *chip;
        int mode;
        const char *fields, *warning;
    } CASES[] = {
        {"ch7301", -1, "IDF=4", "DVI takes RGB alone"},
        {"ch7011", 16, "DACBP=1 IDF=4", "bypass takes RGB alone"},
        {"ch7013", 17, "BL=209", "range of 90 to 208"},
        {"ch7011", 17, "BL=171", "range of 65 to 170"},
        {"ch7013", 14, "SCART=1", "must be 0"},
        {"ch7013", 17, "FY=3", "FY = 3 is invalid"},
        {"ch7013", 17, "IDF=6", "XCM = 0 cannot"},
        {"ch7015", 38, "XCM=0", "needs XCM = 1"},
        {"ch7015", 17, "HP=0", "HP = 0 is not allowed"},
        {"ch7015", 17, "VP=0", "VP = 0 is not allowed"},
        {"ch7013", 17, "VP=263", "no vertical sync"},
        {"ch7013", 17, "FSCI=545320000", "lose colour"},
        {"ch7015", 50, "DACS=2", "switched off its pins"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = programmed(CASES[i].chip, CASES[i].mode, NULL, NULL, CASES[i].fields);
        configured(chip, NULL, 0);
        if (!tvenc_chip_warning(chip, 0) || !strstr(tvenc_chip_warning(chip, 0), CASES[i].warning))
            fail_msg("%s %s gives: %s", CASES[i].chip, CASES[i].fields,
                     tvenc_chip_warning(chip, 0));
        tvenc_chip_close(&chip);
    }
    tvenc_chip *chip = programmed("ch7301", -1, NULL, "vga", "");
    tvenc_modeline fast = {202500000, {1600, 1664, 1856, 2160}, {1200, 1201, 1204, 1250}};
    assert_int_equal(
        tvenc_chip_configure(chip, &(tvenc_config){sizeof(tvenc_config), .modeline = &fast}, NULL),
        TVENC_OK);
    assert_non_null(strstr(tvenc_chip_warning(chip, 0), "above the 165"));
    tvenc_chip_close(&chip);
}

static int count_falls(struct wave wave)
{
    int count = 0;
    for (int64_t n = 0; n < (int64_t)wave.count; n++)
        count +=
            wave_sample(wave, n) >= 350 && wave_sample(wave, (n + 1) % (int64_t)wave.count) < 350;
    return count;
}

/* Mode 17 has 600 input lines to a field. The TV's vertical sync starts with its line 4. */
TEST(the_sync_pins_carry_the_inputs_timing_and_the_field)
{
    struct wave wave =
        rendered("ch7011", 17, "input-hsync,input-vsync,field-id", "VP=15 VSP=1", NULL);
    struct wave vertical = wave_channel(wave, 1), field_id = wave_channel(wave, 2);
    assert_int_equal(count_falls(wave), 2 * 600);
    assert_int_equal(count_falls(vertical), 2);
    double start_us = (262.5 + 3 - 15) * LINE_525_US;
    assert_near(wave_crossing(vertical, 1000, 20000, 350), start_us, 0.01);
    assert_near(wave_mean(vertical, start_us + 1, 50), 700, 1);
    assert_near(wave_crossing(wave, start_us - 5, 10, 350), start_us, 0.01);
    assert_near(wave_crossing(field_id, 1000, 20000, 350), 265.5 * LINE_525_US, 0.01);
    assert_near(wave_deviation(field_id, 266 * LINE_525_US, 16000, 700), 0, 1);
    assert_near(wave_deviation(field_id, 4 * LINE_525_US, 16000, 0), 0, 1);
    wave_free(wave);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_usual_signal_is_one_that_is_on),
        cmocka_unit_test(a_mode_has_what_a_board_needs),
        cmocka_unit_test(what_the_datasheets_forbid_is_warned_of),
        cmocka_unit_test(the_sync_pins_carry_the_inputs_timing_and_the_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
