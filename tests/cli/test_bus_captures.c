/* Captures of a chip's pixel bus, and BT.656 streams. */
#include "tests/support/program/shell.h"

/* Lines of `total` pixels, of which 640 from `first` are lit. Two-byte pixels come in pairs. */
static void write_capture(const uint8_t *pixel, int size, int total, int first, int lines)
{
    uint8_t *bytes = allocate((size_t)total * lines, size);
    for (int n = 0; n < total * lines * size; n++)
        if (n / size % total >= first && n / size % total < first + 640)
            bytes[n] = pixel[n % 4 * (size == 2) + n % size * (size != 2)];
    write_file("capture", bytes, (size_t)total * lines * size);
    free(bytes);
}

/* Each is red C6h, green 84h and blue 42h, or what 565 and 555 keep of them. */
TEST(every_input_format_is_decoded)
{
    static const struct {
        const char *chip;
        int idf, size;
        uint8_t pixel[4];
    } CASES[] = {
        {"ch7013", 0, 2, {0x28, 0xC4, 0x28, 0xC4}}, {"ch7013", 1, 2, {89, 140, 160, 140}},
        {"ch7013", 2, 4, {0x42, 0x84, 0xC6, 0xFF}}, {"ch7013", 3, 2, {0x08, 0x62, 0x08, 0x62}},
        {"ch7013", 4, 4, {0x42, 0x04, 0x68, 0x0C}}, {"ch7013", 5, 4, {0x82, 0x02, 0x4C, 0x0C}},
        {"ch7013", 6, 3, {0x42, 0x84, 0xC6}},       {"ch7013", 7, 2, {0x28, 0xC4, 0x28, 0xC4}},
        {"ch7013", 8, 2, {0x08, 0x62, 0x08, 0x62}}, {"ch7013", 9, 2, {89, 140, 160, 140}},
        {"ch7011", 0, 4, {0x42, 0x04, 0x68, 0x0C}}, {"ch7011", 1, 4, {0x82, 0x02, 0x4C, 0x0C}},
        {"ch7011", 2, 4, {0x80, 0x02, 0x40, 0x0C}}, {"ch7011", 3, 4, {0x80, 0x00, 0x20, 0x06}},
        {"ch7011", 4, 2, {89, 140, 160, 140}},      {"ch7015", 5, 2, {0x28, 0xC4, 0x28, 0xC4}},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        write_capture(CASES[i].pixel, CASES[i].size, 640, 0, 2 * 480);
        struct wave wave = encode("capture --chip %s --mode 16 --set IDF=%d --input-format bus",
                                  CASES[i].chip, CASES[i].idf);
        assert_int_equal(frames_in(wave), 1);
        assert_colour(screen_colour(wave, 1, 0.5, 0.5),
                      ((struct rgb){0xC6 / 255.0, 0x84 / 255.0, 0x42 / 255.0}), 0.012);
        wave_free(wave);
    }
}

TEST(sav_picks_the_pixels_out_of_a_whole_raster)
{
    write_capture((uint8_t[]){255, 255, 255, 255}, 2, 784, 100, 525);
    for (int early = 0; early <= 40; early += 40) {
        struct wave wave = encode(
            "capture --chip ch7004 --mode 16 --set SAV=%d --input-format bus-raster", 100 - early);
        double start = 149 * LINE_525_US;
        assert_near(wave_crossing(wave, start + 9, 20, 380) - start,
                    30 * 8 * LINE_525_US / 1568 + early * 51.88 / 640, 0.04);
        wave_free(wave);
    }
}

/* 525 lines from line 1. Line 21 has a pulse, and the first row of each field its own grey. */
static void write_bt656(int frames)
{
    uint8_t *bytes = allocate((size_t)frames * 525, 1716), *at = bytes;
    for (int n = 0; n < frames * 525; n++, at += 1716) {
        int line = n % 525 + 1, status = 0x80 | (line < 4 || line > 265) << 6 |
                                         (line < 20 || (line > 263 && line < 283)) << 5;
        for (int i = 0; i < 1716; i++)
            at[i] = i % 2 == 0                           ? 128
                    : i < 276                            ? 16
                    : line == 23                         ? 235
                    : line == 286                        ? 126
                    : line == 21 && i > 1000 && i < 1200 ? 126
                                                         : 16;
        memcpy(at, (uint8_t[]){255, 0, 0, status | 0x10}, 4);
        memcpy(at + 272, (uint8_t[]){255, 0, 0, status}, 4);
    }
    write_file("a.656", bytes, (size_t)frames * 525 * 1716);
    free(bytes);
}

TEST(bt656_keeps_its_lines_and_passes_blanking_data)
{
    static const char *const CASES[] = {
        "a.656 --input-format bt656",
        "- --input-format bt656 < <(tail -c +500000 a.656; cat a.656) --frames 3",
        "a.656 --chip ch7011 --mode 38 --set IDF=4 --set DES=1 --input-format bus"};
    write_bt656(3);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        struct wave wave = encode("%s", CASES[i]);
        assert_string_equal(printed_errors(), "");
        assert_int_equal(frames_in(wave), 3);
        assert_near(wave_mean(wave, (525 + 22) * LINE_525_US + 20, 20), 714.3, 2);
        assert_near(wave_mean(wave, (525 + 285) * LINE_525_US + 20, 20), 385.5, 2);
        double line = (525 + 20) * LINE_525_US;
        assert_near(wave_mean(wave, line + 15, 10), 0, 1);
        assert_near(wave_crossing(wave, line + 15, 40, 179) - line, (122 + 361.5) / 13.5, 0.01);
        wave_free(wave);
    }
}

/* Noise, thick with sync codes. */
TEST(no_bus_capture_does_harm)
{
    static uint8_t bytes[1500000];
    for (int round = 0; round < 12; round++) {
        random_bytes(bytes, sizeof bytes);
        for (size_t at = 0; at + 3 < sizeof bytes; at += random_int(3, 100 << round % 6))
            memcpy(bytes + at, (uint8_t[]){255, 0, 0}, 3);
        write_file("capture", bytes, sizeof bytes - random_int(0, 500000));
        static const int MODES[] = {38, 37, 2, 50, 61, 53};
        assert_between(
            shell("tvenc encode capture --chip ch7015 --mode %d --set IDF=4 --set DES=%d --set "
                  "SAV=%d --input-format bus-raster --frames 4 -o /dev/null",
                  MODES[round % 6], round % 4 != 3, random_int(0, 511)),
            0, 1);
    }
}

/* Mode 16 has 525 lines, and mode 17 has 600. Two of their blanking lines have a pulse. In mode 17
 * they lie 54.5 input lines, or 24 of a field, above a picture that starts on line 38. */
TEST(scaled_modes_pass_blanking_lines_through_the_filter_that_vbid_sets)
{
    static const struct {
        const char *options;
        int total_lines, lit_line, tv_line, pixel_bytes;
        double mv;
    } CASES[] = {
        {"--chip ch7013 --mode 16", 525, 18, 21, 2, 714.3},
        {"--chip ch7011 --mode 16 --set VBID=1", 525, 18, 21, 4, 714.3},
        {"--chip ch7011 --mode 16 --set VBID=0", 525, 18, 21, 4, 714.3 * 0.4 * (1 + 0.654)},
        {"--chip ch7011 --mode 17", 600, 6, 14, 4, 714.3},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        size_t pixel = CASES[i].pixel_bytes, line = 784 * pixel,
               frame = line * CASES[i].total_lines;
        uint8_t *bytes = allocate(2, frame);
        for (int n = 0; n < 4; n++)
            memset(bytes + n / 2 * frame + (CASES[i].lit_line - 1 + n % 2) * line + 400 * pixel,
                   255, 100 * pixel);
        write_file("capture", bytes, 2 * frame);
        struct wave wave =
            encode("capture %s --set SAV=100 --input-format bus-raster", CASES[i].options);
        in_case("%s", CASES[i].options);
        assert_near(wave_mean(wave, (CASES[i].tv_line - 1) * LINE_525_US + 36, 4), CASES[i].mv, 4);
        assert_near(wave_mean(wave, (CASES[i].tv_line - 1) * LINE_525_US + 20, 4), 0, 2);
        assert_near(wave_mean(wave, (CASES[i].tv_line - 4) * LINE_525_US + 36, 4), 0, 2);
        wave_free(wave);
        free(bytes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_input_format_is_decoded),
        SHELL_TEST(sav_picks_the_pixels_out_of_a_whole_raster),
        SHELL_TEST(bt656_keeps_its_lines_and_passes_blanking_data),
        SHELL_TEST(no_bus_capture_does_harm),
        SHELL_TEST(scaled_modes_pass_blanking_lines_through_the_filter_that_vbid_sets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
