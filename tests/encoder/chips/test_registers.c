/* The chips as register files: defaults, side effects and the serial port. */
#include "tests/support/chips.h"

static tvenc_chip *powered_on(const char *name)
{
    tvenc_chip *chip;
    assert_int_equal(tvenc_chip_open(&chip, name, NULL), TVENC_OK);
    return chip;
}

TEST(registers_read_as_the_datasheets_say)
{
    static const struct {
        const char *chip;
        uint8_t address, power_on, written, read;
    } CASES[] = {
        {"ch7004", 0x25, 0x32, 0x00, 0x32}, {"CH7013A", 0x25, 0x22, 0xFF, 0x22},
        {"ch7004", 0x01, 0x38, 0x36, 0x39}, {"ch7004", 0x1C, 0xF0, 0x5A, 0x5A},
        {"ch7004", 0x94, 0x41, 0x12, 0x12}, {"ch7004", 0x05, 0x00, 0x12, 0x00},
        {"ch7011", 0x4A, 0x83, 0x00, 0x83}, {"ch7011", 0x4B, 0x17, 0x00, 0x17},
        {"ch7011", 0x20, 0x00, 0x1E, 0x00}, {"ch7015", 0x4A, 0x81, 0x00, 0x81},
        {"ch7015", 0x4B, 0x1D, 0x00, 0x1D}, {"ch7015", 0x1D, 0x48, 0x4F, 0x4F},
        {"ch7301", 0x33, 0xE4, 0x08, 0x08}, {"ch7301c", 0x4A, 0x95, 0x00, 0x95},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = powered_on(CASES[i].chip);
        assert_int_equal(tvenc_chip_read(chip, CASES[i].address), CASES[i].power_on);
        tvenc_chip_write(chip, CASES[i].address, CASES[i].written);
        assert_int_equal(tvenc_chip_read(chip, CASES[i].address), CASES[i].read);
        tvenc_chip_close(&chip);
    }
}

TEST(a_reset_holds_the_defaults_until_it_is_released)
{
    static const struct {
        const char *chip;
        uint8_t address, held, released;
    } CASES[] = {{"ch7013", 0x0E, 0x43, 0x4B}, {"ch7011", 0x48, 0x08, 0x18}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = powered_on(CASES[i].chip);
        tvenc_chip_write(chip, 0, 0x11);
        tvenc_chip_write(chip, CASES[i].address, 0);
        tvenc_chip_write(chip, 0, 0x22);
        assert_true(tvenc_chip_read(chip, 0) == 0x6A &&
                    tvenc_chip_read(chip, CASES[i].address) == CASES[i].held);
        tvenc_chip_write(chip, CASES[i].address, CASES[i].released);
        tvenc_chip_write(chip, 0, 0x33);
        assert_int_equal(tvenc_chip_read(chip, 0), 0x33);
        tvenc_chip_close(&chip);
    }
}

TEST(sensing_reports_loads_when_sense_falls)
{
    static const struct {
        const char *chip;
        uint8_t address, loads, before, after;
    } CASES[] = {{"ch7004", 0x10, 1, 0x01, 0x0C},
                 {"ch7011", 0x20, 6, 0x01, 0x0C},
                 {"ch7301", 0x20, 0x13, 0x21, 0x28}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = powered_on(CASES[i].chip);
        tvenc_chip_set_loads(chip, CASES[i].loads);
        tvenc_chip_write(chip, CASES[i].address, 1);
        assert_int_equal(tvenc_chip_read(chip, CASES[i].address), CASES[i].before);
        tvenc_chip_write(chip, CASES[i].address, 0);
        assert_int_equal(tvenc_chip_read(chip, CASES[i].address), CASES[i].after);
        tvenc_chip_close(&chip);
    }
}

TEST(i2c_follows_each_familys_addressing)
{
    uint8_t got[3];
    tvenc_chip *chip = powered_on("ch7004");
    assert_false(tvenc_chip_i2c(chip, 0x74, NULL, 0, got, 1));
    assert_true(tvenc_chip_i2c(chip, 0x76, (uint8_t[]){0x89, 100, 0x8A, 7}, 4, NULL, 0));
    assert_true(tvenc_chip_i2c(chip, 0x75, (uint8_t[]){0xC9}, 1, got, 2) && got[0] == 100 &&
                got[1] == 7);
    assert_true(tvenc_chip_i2c(chip, 0x75, (uint8_t[]){0x89}, 1, got, 2) && got[1] == 100);
    assert_true(tvenc_chip_i2c(chip, 0x75, (uint8_t[]){0xFE, 0, 0x14, 1, 2}, 5, NULL, 0));
    assert_true(tvenc_chip_read(chip, 0x14) == 1 && tvenc_chip_read(chip, 0x15) == 2);
    assert_true(tvenc_chip_i2c(chip, 0x75, (uint8_t[]){0xEA}, 1, got, 2) && got[1] == 0x6A);
    tvenc_chip_close(&chip);

    chip = powered_on("ch7011");
    assert_true(tvenc_chip_i2c(chip, 0x75, (uint8_t[]){0x84, 1, 2, 3}, 4, NULL, 0));
    assert_true(tvenc_chip_i2c(chip, 0x75, (uint8_t[]){0x84}, 1, got, 3) &&
                memcmp(got, "\1\2\3", 3) == 0);
    assert_true(tvenc_chip_i2c(chip, 0x75, (uint8_t[]){0xCF}, 1, got, 2) && got[1] == 0x6A);
    tvenc_chip_close(&chip);
}

TEST(a_write_takes_effect_at_the_next_frame)
{
    tvenc_chip *chip = powered_on("ch7013");
    tvenc_config wishes = {sizeof wishes};
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_chip_next_frame(chip, &wishes, &encoder, NULL), TVENC_OK);
    tvenc_chip_write(chip, 0, 0x61);
    assert_string_equal(tvenc_get_info(encoder)->standard, "ntsc");
    assert_int_equal(tvenc_chip_next_frame(chip, &wishes, &encoder, NULL), TVENC_OK);
    assert_string_equal(tvenc_get_info(encoder)->standard, "pal");
    tvenc_chip_write(chip, 0, 0xFF);
    assert_int_equal(tvenc_chip_next_frame(chip, &wishes, &encoder, NULL), TVENC_INVALID);
    tvenc_chip_close(&chip);
}

/* Whatever they hold, the registers give a signal or name a missing mode. */
TEST(no_register_contents_do_harm)
{
    static uint8_t samples[1 << 20];
    tvenc_picture noise = canvas_noise(640, 480);
    int encoded = 0;
    for (int round = 0; round < 400; round++) {
        tvenc_chip *chip = powered_on(chip_model_at(round % 6)->name);
        uint8_t bytes[300];
        random_bytes(bytes, sizeof bytes);
        assert_true(tvenc_chip_i2c(chip, 0x75, bytes, round % 200, bytes + 200, 100));
        tvenc_chip_write(chip, round % 6 < 2 ? 0x0E : 0x48, 0x18);
        for (int address = 0; address < 128; address++)
            tvenc_chip_write(chip, address,
                             random_int(0, 255) | (address == 0x0E || address == 0x48 ? 0x18 : 0));
        if (round % 4)
            tvenc_chip_write(chip, 0,
                             random_int(0, 3) << 5 | random_int(0, 3) << 3 | random_int(0, 1));

        tvenc_encoder *encoder;
        tvenc_error error;
        tvenc_frame frame = {sizeof frame, round, {&noise}};
        if (tvenc_chip_next_frame(chip, &(tvenc_config){sizeof(tvenc_config)}, &encoder, &error) ==
            TVENC_OK)
            encoded += tvenc_render_lines(encoder, &frame, 140, 8, samples, sizeof samples, NULL,
                                          NULL) == TVENC_OK;
        else if (!strstr(error.message, "has no mode"))
            fail_msg("round %d: %s", round, error.message);
        tvenc_chip_close(&chip);
    }
    assert_between(encoded, 250, 400);
    canvas_free(noise);
}

TEST(a_callers_line_is_placed_at_any_rate)
{
    float mv[100];
    for (int i = 0; i < 100; i++)
        mv[i] = (float)(200 - 200 * cos(2 * PI * i / 20));
    tvenc_line lines[] = {{sizeof *lines, 15, 100, mv, 20, 5e6},
                          {sizeof *lines, 21, 100, mv, 20, 5e6}};
    tvenc_config config = {sizeof config, .rate_hz = {20000001, 1}, .sample_type = TVENC_F32};
    tvenc_frame frame = {sizeof frame, .lines = lines, .line_count = 2};
    tvenc_encoder *encoder;
    static float volts[30000];
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    assert_int_equal(tvenc_render_lines(encoder, &frame, 0, 23, volts, sizeof volts, NULL, NULL),
                     TVENC_OK);
    for (int i = 0; i < 2; i++)
        for (int n = 10; n < 90; n++)
            assert_near(wave_at((struct wave){volts, 30000, 1, 20.000001},
                                (lines[i].line - 1) * LINE_525_US + 20 + n / 5.0),
                        mv[n], 1);
    for (lines[0].line = 4; lines[0].line <= 21; lines[0].line += 17)
        assert_int_equal(
            tvenc_render_lines(encoder, &frame, 0, 23, volts, sizeof volts, NULL, NULL),
            TVENC_INVALID);
    tvenc_close(&encoder);
}

TEST(other_spellings_reach_their_bits)
{
    static const struct {
        const char *chip, *name;
        uint8_t value, address, read;
    } CASES[] = {{"ch7011", "CIVPN", 1, 0x10, 0x03}, {"ch7011", "BLCK", 99, 0x07, 99},
                 {"ch7011", "TV", 1, 0x49, 0x21},    {"ch7015", "TV", 1, 0x49, 0x00},
                 {"ch7015", "EXVBI", 1, 0x47, 0x01}, {"ch7015", "VOF0", 0, 0x01, 0x27},
                 {"ch7011", "HP[7:0]", 7, 0x05, 7},  {"ch7011", "HP[7]", 1, 0x05, 0xD0},
                 {"ch7011", "HP[8:0]", 9, 0x05, 9}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_chip *chip = powered_on(CASES[i].chip);
        assert_int_equal(tvenc_chip_set(chip, CASES[i].name, CASES[i].value, NULL), TVENC_OK);
        assert_int_equal(tvenc_chip_read(chip, CASES[i].address), CASES[i].read);
        assert_int_equal(field(chip, CASES[i].name), CASES[i].value);
        tvenc_chip_close(&chip);
    }
}

TEST(a_hot_plug_interrupts_until_it_is_reset)
{
    tvenc_chip *chip = powered_on("ch7301");
    tvenc_chip_set_loads(chip, 0x10);
    assert_false(tvenc_chip_interrupt(chip));
    tvenc_chip_write(chip, 0x1E, 0xC4);
    assert_true(tvenc_chip_interrupt(chip));
    tvenc_chip_write(chip, 0x1E, 0xCC);
    tvenc_chip_write(chip, 0x1E, 0xC4);
    tvenc_chip_set_loads(chip, 0x17);
    assert_false(tvenc_chip_interrupt(chip));
    tvenc_chip_set_loads(chip, 0x07);
    assert_true(tvenc_chip_interrupt(chip) && !field(chip, "DVIT"));
    tvenc_chip_close(&chip);
}

TEST(a_mode_that_is_refused_leaves_the_registers)
{
    tvenc_chip *chip = powered_on("ch7004");
    assert_int_equal(tvenc_chip_set(chip, "HP", 77, NULL), TVENC_OK);
    assert_int_equal(tvenc_chip_program(chip, 16, NULL, "ypbpr", NULL), TVENC_INVALID);
    assert_int_equal(field(chip, "HP"), 77);
    assert_int_equal(tvenc_chip_set(chip, "HP[9]", 1, NULL), TVENC_INVALID);
    tvenc_chip_close(&chip);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(registers_read_as_the_datasheets_say),
        cmocka_unit_test(a_reset_holds_the_defaults_until_it_is_released),
        cmocka_unit_test(sensing_reports_loads_when_sense_falls),
        cmocka_unit_test(i2c_follows_each_familys_addressing),
        cmocka_unit_test(a_write_takes_effect_at_the_next_frame),
        cmocka_unit_test(no_register_contents_do_harm),
        cmocka_unit_test(a_callers_line_is_placed_at_any_rate),
        cmocka_unit_test(other_spellings_reach_their_bits),
        cmocka_unit_test(a_hot_plug_interrupts_until_it_is_reset),
        cmocka_unit_test(a_mode_that_is_refused_leaves_the_registers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
