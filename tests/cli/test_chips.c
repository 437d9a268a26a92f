/* Chips from the command line: register files and bus captures. */
#include "encoder/chips/chip.h"
#include "formats/text/register_file.h"
#include "tests/support/shell.h"

#define BARS "tvenc encode test:bars -q --frames 1 "

TEST(the_sample_files_and_printed_registers_give_their_modes)
{
    static const char *const CASES[][2] = {{"ch7004", "--mode 17"},
                                           {"ch7013", "--mode 20"},
                                           {"ch7011", "--mode 17"},
                                           {"ch7015", "--mode 50"},
                                           {"ch7301", ""}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("chip='--chip %s'; " BARS "$chip %s -yo expected && tvenc registers $chip %s > pairs "
             "&& tvenc registers $chip %s --i2cset > script && "
             "for file in pairs script $SOURCE/samples/%s.txt; do " BARS
             "$chip --registers $file -o - | cmp - expected || exit; done",
             CASES[i][0], CASES[i][1], CASES[i][1], CASES[i][1], CASES[i][0]);
        assert_string_equal(printed_errors(), "");
    }
    must("tvenc registers --chip ch7011 --mode 17 --set hp=1Fh --set DACPD3=1; tvenc modes --chip "
         "ch7011 | tr -s ' '");
    assert_prints("0x00 0x6A  # DM: IR=3 VOS=1 SR=2");
    assert_prints("HP=31");
    assert_prints("DACPD=8");
    assert_prints("17 640 480 no ntsc 7/8 28.1958 28.1958 545259520");
}

TEST(register_files_are_read_in_every_form)
{
    static const char *const FORMS[] = {
        "printf '01 36\\n0a 1f'",
        "printf '\\357\\273\\277; flicker\\r\\n0X01, 0x36 # x\\r\\n\\r\\n0Ah = 1FH ; y\\r\\n'",
        "printf 'Address;Value\\r01;36\\r{0x0a,\\t0x1F}, // z\\r'",
        "printf '01 36\\r\\n0A 1F\\r\\n' | iconv -t UTF-16",
        "printf '01 36\\n0A 1F\\n' | iconv -t UTF-16BE",
        "printf '#!/bin/sh\\nsudo i2cset -f -y 3 0x75 0x81 54 b\\n/usr/sbin/i2cset -y 3 0x76 0xc9 "
        "0x7f 0x1f i'",
        "printf 'No size specified (using byte-data access)\\n     0  1  2  3  4  5  6  7  8  9  a "
        " b  c  d  e  f    0123456789abcdef\\n"
        "00: 6a 39 XX 00 00 XX 10 00 00 7f 1f 00 XX 00 0b XX    j9X#.X?..??.X.?X\\n40: 00 00 00 00 "
        "00 00 00 00 00 00 00 00 00 00 00 00    ................\\n'",
    };
    for (int i = 0; i < COUNT_OF(FORMS); i++) {
        must("%s > file; tvenc registers --chip ch7004 --registers file", FORMS[i]);
        assert_prints("0x01 0x36  # FFR: FC=3 FY=1 FT=2");
        assert_prints("HP=31");
    }
}

TEST(mistakes_are_named)
{
    static const char *const FILES[][2] = {
        {"00 6A\\n01 1G", "file: line 2: '1G' is not a value"},
        {"\\n\\n100 1", "line 3: '100' is not a register address"},
        {"00 01 02 03", "line 1: a line holds one address"},
        {"i2cset -y 0 0x50 0 1", "line 1: '0x50' is not a device"},
        {"# nothing", "holds no register writes"},
        {"00 6A\\0", "is not text"},
    };
    for (int i = 0; i < COUNT_OF(FILES); i++) {
        must("printf '%s' > file", FILES[i][0]);
        assert_refused(BARS "--chip ch7004 --registers file -o a", 1, FILES[i][1]);
    }
    assert_refused(BARS "--chip ch7004 --mode 29 -o a", 2, "has modes 0 to 28");
    assert_refused(BARS "--chip ch7004 --mode 17 --set SR=7 -o a", 2,
                   "no mode with IR = 3, VOS = 1 and SR = 7");
    assert_refused(BARS "--chip ch7004 --mode 17 -m pal -o a", 2,
                   "mode 17 is for ntsc, ntsc-j and pal-m");
    assert_refused(BARS "--chip ch7011 --mode 17 --signal ypbpr -o a", 2, "no such output");
    assert_refused(BARS "--chip ch7011 --mode 17 --set XX=1 -o a", 2, "choose from IR, VOS");
    assert_refused(BARS "--chip ch7011 --mode 17 --set CE=8 -o a", 2, "from 0 to 7");
    assert_refused(BARS "--chip ch7011 --mode 17 --set VID=1 -o a", 2, "read-only");
    assert_refused(BARS "--chip ch7011 --mode 17 --flicker 2 -o a", 2,
                   "cannot be used with --chip");
    assert_refused(BARS "--chip ch7011 -o a", 2, "needs --mode or --registers");
    assert_refused("echo 0 6A > r; " BARS "--chip ch7004 --registers r -y -o r", 1,
                   "is also an input");
    assert_refused(BARS "--chip ch7011 --mode 17 --set N=100 -o /dev/null", 0,
                   "a TV would lose lock; mode 17 needs N = 126");
    assert_refused(BARS "--chip ch7011 --mode 17 --set FSCI=545000000 -o /dev/null", 0,
                   "-1704 Hz off, so a TV would lose colour");
    assert_refused(BARS "--chip ch7011 --registers r -o /dev/null", 0, "is powered down");
}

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
                    35.68 + (early - 320) * 51.88 / 640, 0.03);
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

TEST(no_register_file_does_harm)
{
    static const char *const PIECES[] = {
        "i2cset ", "-y ", "0x75 ", "00: ", "ff ",  "XX ", "\n", ";", "#",
        "w ",      "i",   "1Fh ",  "{",    "\xFF", "-",   "0",  " ", "99999999999999999999 "};
    int accepted = 0;
    for (int round = 0; round < 4000; round++) {
        char text[2000] = "";
        for (int n = random_int(1, round % 8 ? 4 : 80), used = 0; n > 0; n--)
            used += snprintf(text + used, sizeof text - used, "%s",
                             PIECES[random_int(0, COUNT_OF(PIECES) - 1)]);
        tvenc_chip *chip;
        struct fault fault = {0};
        assert_int_equal(tvenc_chip_open(&chip, chip_model_at(round % 5)->name, NULL), TVENC_OK);
        bool loaded = register_text_load(chip, text, "file", &fault);
        assert_true(loaded ? fault.kind == FAULT_NONE
                           : strstr(fault.text, ": line ") ||
                                 strstr(fault.text, "no register writes"));
        accepted += loaded;
        tvenc_chip_close(&chip);
    }
    assert_between(accepted, 20, 3000);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_sample_files_and_printed_registers_give_their_modes),
        SHELL_TEST(register_files_are_read_in_every_form),
        SHELL_TEST(mistakes_are_named),
        SHELL_TEST(every_input_format_is_decoded),
        SHELL_TEST(sav_picks_the_pixels_out_of_a_whole_raster),
        SHELL_TEST(bt656_keeps_its_lines_and_passes_blanking_data),
        SHELL_TEST(no_register_file_does_harm),
        SHELL_TEST(no_bus_capture_does_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
