#include "tests/support/chips.h"

uint32_t field(const tvenc_chip *chip, const char *name)
{
    uint32_t value = 0;
    assert_int_equal(tvenc_chip_get(chip, name, &value, NULL), TVENC_OK);
    return value;
}

tvenc_chip *programmed(const char *name, int mode, const char *standard, const char *signal,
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

tvenc_config configured(tvenc_chip *chip, const char *signal, int64_t rate_hz)
{
    tvenc_config config = {sizeof config, .signal = signal, .rate_hz = {rate_hz, 1}};
    tvenc_error error;
    if (tvenc_chip_configure(chip, &config, &error) != TVENC_OK)
        fail_msg("%s", error.message);
    return config;
}

struct wave rendered(const char *name, int mode, const char *signal, const char *fields,
                     const tvenc_picture *picture)
{
    in_case("%s mode %d %s", name, mode, fields);
    tvenc_chip *chip = programmed(name, mode, NULL, signal, fields);
    struct wave wave = wave_render(configured(chip, signal, 0), picture, 1);
    tvenc_chip_close(&chip);
    return wave;
}

int count_lit_lines(struct wave wave, double line_us, int lines, double at_us)
{
    int count = 0;
    for (int line = 0; line < lines; line++)
        count += wave_mean(wave, line * line_us + at_us, 0.5) > 380;
    return count;
}
