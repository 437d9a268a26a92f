/* Chips from the command line, and their register files. */
#include "encoder/chips/chip.h"
#include "formats/text/register_file.h"
#include "tests/support/program/shell.h"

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
        {"i2cset -y 0 0x75 0 1; i2cset -y 0 0x75 1 2", "needs a line of its own"},
        {"$ for r in 1 2; do i2cset -y 0 0x75 $r 0; done", "needs a line of its own"},
        {"# CH7004C\\n# tvenc register format 3\\n00 6A", "needs a later tvenc"},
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

TEST(no_register_file_does_harm)
{
    static const char *const PIECES[] = {
        "i2cset ", "-y ", "0x75 ", "00: ",    "ff ",         "XX ", "\n",
        ";",       "#",   "w ",    "i",       "1Fh ",        "{",   "\xFF",
        "-",       "0",   "$ ",    "a@b:~# ", "i2cdump -r ", " ",   "99999999999999999999 "};
    int accepted = 0;
    for (int round = 0; round < 4000; round++) {
        char text[2000] = "";
        for (int n = random_int(1, round % 8 ? 4 : 80), used = 0; n > 0; n--)
            used += snprintf(text + used, sizeof text - used, "%s",
                             PIECES[random_int(0, COUNT_OF(PIECES) - 1)]);
        tvenc_chip *chip;
        struct fault fault = {0};
        assert_int_equal(tvenc_chip_open(&chip, chip_model_at(round % 6)->name, NULL), TVENC_OK);
        bool loaded = register_text_load(chip, text, "file", &(struct register_header){0}, &fault);
        assert_true(loaded ? fault.kind == FAULT_NONE
                           : strstr(fault.text, ": line ") ||
                                 strstr(fault.text, "no register writes"));
        accepted += loaded;
        tvenc_chip_close(&chip);
    }
    assert_between(accepted, 20, 3000);
}

#define COLUMNS "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
#define PART_OF_A_ROW "00:                            70 1f 05                         p??    \n"

TEST(a_dump_is_read_as_it_was_pasted)
{
    static const char *const PASTED[] = {
        COLUMNS PART_OF_A_ROW,
        "00:                            70 1f 05\n",
        "pi@raspberrypi:~ $ sudo i2cdump -y -r 9-11 1 0x75\n[sudo] password for pi: \n"
        "No size specified (using byte-data access)\n" COLUMNS PART_OF_A_ROW
        "pi@raspberrypi:~ $ \n",
        "\033[01;32mroot@board\033[0m:/# i2cdump -y -r 0x09-0x0b 1 0x75 b\n00: 70 1f "
        "05\nroot@board:/#",
        "[me@board tmp]$ i2cset -y 1 0x75 0x89 0x70\n/ # ls\n$ i2cdump -r 10-11 1 0x75\n"
        "WARNING! This program can confuse your I2C bus, cause data loss and worse!\n"
        "Continue? [Y/n] y\n" COLUMNS "00:                               1f 05\nbash-5.2# ",
    };
    for (int i = 0; i < COUNT_OF(PASTED); i++) {
        write_file("file", PASTED[i], strlen(PASTED[i]));
        must("tvenc registers --chip ch7004 --registers file");
        assert_prints("0x00 0x6A");
        assert_prints("0x09 0x70  # BLR: BL=112\n0x0A 0x1F  # HPR: HP=31\n0x0B 0x05");
    }
}

TEST(printed_registers_keep_the_input_porch)
{
    must("chip='--chip ch7011'; " BARS "$chip --mode 17 -o a; tvenc registers $chip --mode 17 "
         "--input-porch 32 | tee file; " BARS "$chip --registers file -o b; cmp a b;" BARS
         "$chip --registers file --input-porch 0 -o c; ! cmp -s a c");
    assert_prints("# tvenc register format 2\n# input porch 32\n");
    assert_prints("VP=1\n");
    assert_string_equal(printed_errors(), "");
}

TEST(dvi_and_vga_go_together_as_each_does_alone)
{
    static const char *const ENDINGS[] = {"u16", "u8", "s8", "s16", "wav"};
    must(BARS "--chip ch7301 --signal dvi --split -o dvi.u16");
    for (int i = 0; i < COUNT_OF(ENDINGS); i++) {
        must("for signal in vga dvi,vga vga,dvi; do " BARS "--chip ch7301 --signal $signal --split "
             "-yo $signal.%1$s || exit; done; for both in dvi,vga vga,dvi; do cmp $both-TMDS1.u16 "
             "dvi-TMDS1.u16 && "
             "cmp $both-TMDS0.u16 dvi-TMDS0.u16 && cmp -i8 -n840000 $both-R.%1$s vga-R.%1$s && cmp "
             "-i8 -n840000 $both-V.%1$s vga-V.%1$s || exit; done",
             ENDINGS[i]);
        assert_string_equal(printed_errors(), "");
    }
    must(BARS "-m 640x480@60 --signal dvi,vga --split -o a.f32; " BARS
              "-m 640x480@60 --signal dvi,vga -o b.u16; tvenc scope b.u16");
    assert_prints("colour bars");
    struct wave green = wave_load("a-G.f32", 25.175, 1);
    assert_near(wave_sample(green, 200 * 800 + 180), 700, 0.1);
    assert_near(wave_sample(green, 200 * 800 + 260), 525, 2);
    wave_free(green);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_sample_files_and_printed_registers_give_their_modes),
        SHELL_TEST(register_files_are_read_in_every_form),
        SHELL_TEST(mistakes_are_named),
        SHELL_TEST(no_register_file_does_harm),
        SHELL_TEST(a_dump_is_read_as_it_was_pasted),
        SHELL_TEST(printed_registers_keep_the_input_porch),
        SHELL_TEST(dvi_and_vga_go_together_as_each_does_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
