/* What an embedder can list through tvenc.h alone. */
#include "encoder/tvenc.h"
#include "tests/support/check.h"

static int count_of(tvenc_list list)
{
    int count = 0;
    for (; tvenc_name_at(list, count); count++)
        assert_non_null(tvenc_description_at(list, count));
    assert_null(tvenc_description_at(list, count));
    assert_null(tvenc_name_at(list, -1));
    assert_true(count > 0);
    return count;
}

TEST(every_listed_name_is_taken)
{
    for (int i = 0; i < count_of(TVENC_STANDARDS); i++) {
        tvenc_config config = {sizeof config, tvenc_name_at(TVENC_STANDARDS, i)};
        assert_int_equal(tvenc_check(&config, NULL), TVENC_OK);
    }
    for (int i = 0; i < count_of(TVENC_SIGNALS); i++) {
        tvenc_config config = {sizeof config, .signal = tvenc_name_at(TVENC_SIGNALS, i)};
        assert_int_equal(tvenc_check(&config, NULL), TVENC_OK);
    }
    for (int i = 0; i < count_of(TVENC_RF_SYSTEMS) * count_of(TVENC_CPU_PATHS); i++) {
        tvenc_config config = {sizeof config, .signal = "rf", .mono = true,
                               .cpu = tvenc_name_at(TVENC_CPU_PATHS, i % count_of(TVENC_CPU_PATHS)),
                               .rf_system =
                                   tvenc_name_at(TVENC_RF_SYSTEMS, i / count_of(TVENC_CPU_PATHS))};
        assert_int_equal(tvenc_check(&config, NULL), TVENC_OK);
    }
    assert_int_equal(count_of(TVENC_CHIPS), 6);
    assert_null(tvenc_name_at((tvenc_list)99, 0));
    assert_int_equal(tvenc_check(&(tvenc_config){sizeof(tvenc_config), "720p60", "cvbs"}, NULL),
                     TVENC_INVALID);
}

/* Mode 17 of the CH7011's datasheet. */
TEST(a_chip_lists_its_modes_registers_and_fields)
{
    tvenc_chip *chip;
    assert_int_equal(tvenc_chip_open(&chip, "CH7011", NULL), TVENC_OK);
    assert_int_equal(tvenc_chip_program(chip, 17, NULL, NULL, NULL), TVENC_OK);
    tvenc_chip_mode mode = {sizeof mode};
    assert_true(tvenc_chip_mode_at(chip, tvenc_chip_current_mode(chip), &mode));
    assert_true(mode.width == 640 && mode.height == 480 && mode.scale.num == 7 &&
                mode.scale.den == 8);
    assert_int_equal(mode.fsci, 545259520);
    assert_false(tvenc_chip_mode_at(chip, 39, &mode));

    tvenc_chip_register entry = {sizeof entry};
    assert_true(tvenc_chip_register_at(chip, 0, &entry));
    assert_string_equal(entry.name, "DM");
    assert_int_equal(entry.value, 0x6A);
    tvenc_chip_field field = {sizeof field};
    assert_true(tvenc_chip_field_at(chip, 0, &field));
    assert_string_equal(field.name, "IR");
    assert_true(field.width == 3 && field.value == 3 && field.address == 0 && !field.read_only);

    tvenc_chip_mode shorter = {offsetof(tvenc_chip_mode, interlaced_input)};
    assert_true(tvenc_chip_mode_at(chip, 17, &shorter));
    assert_true(shorter.height == 480 && shorter.fsci == 0);
    tvenc_chip_close(&chip);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_listed_name_is_taken),
        cmocka_unit_test(a_chip_lists_its_modes_registers_and_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
