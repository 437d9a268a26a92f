/* The options that choose rasters and channels, and tvenc modes. */
#include "tests/support/program/shell.h"

#define BARS "tvenc encode test:bars --frames 1 "

TEST(split_writes_each_channel_apart)
{
    must(BARS "--signal svideo,ypbpr -o all.f32 && " BARS
              "--signal svideo,ypbpr --split -o one.f32");
    static const char *const NAMES[] = {"one-Y.f32", "one-C.f32", "one-Y2.f32", "one-Pb.f32",
                                        "one-Pr.f32"};
    struct wave all = wave_load("all.f32", 27, 5);
    for (int c = 0; c < 5; c++) {
        struct wave one = wave_load(NAMES[c], 27, 1);
        assert_int_equal(one.count, all.count);
        for (int64_t n = 0; n < (int64_t)one.count; n += 7)
            assert_near(wave_sample(one, n), wave_sample(wave_channel(all, c), n), 0);
        wave_free(one);
    }
    wave_free(all);
    must("grep -q '\"name\": \"Pb' one-Pb.f32.sigmf-meta && [ ! -e one.f32 ]");
}

TEST(modelines_are_read_as_tools_print_them)
{
    static const char *const FORMS[] = {
        "25.175 640 656 752 800 480 490 492 525",
        "# 640x480 59.94 Hz\r\n  Modeline \"640x480 60\"\t25.175  640 656 752 800  480 490 492 525 "
        "-HSync -VSync\r\n",
        "640x480_60 25.175MHz 640 656 752 800 480 490 492 525 -hsync -vsync # comment",
    };
    must(BARS "-m 640x480@60 -o expected");
    for (int i = 0; i < COUNT_OF(FORMS); i++)
        must(BARS "--modeline '%s' -o - | cmp - expected", FORMS[i]);
}

TEST(an_interlaced_arcade_modeline_has_two_fields)
{
    must(BARS "--modeline '13 640 664 728 832 480 486 492 521 interlace' -s 26M -o a.f32");
    struct wave wave = wave_load("a.f32", 26, 5);
    assert_int_equal(wave.count, 2 * 832 * 521);
    struct wave vsync = wave_channel(wave, 4);
    assert_near(wave_crossing(vsync, 10, 1000, 350), 3 * 64, 0.002);
    assert_near(wave_crossing(vsync, 1000, 20000, 350), 260.5 * 64, 0.002);
    assert_near(wave_deviation(vsync, 260.5 * 64 + 1, 3 * 64 - 2, 0), 0, 0.1);
    int lit_lines = 0;
    for (int line = 0; line < 521; line++)
        lit_lines += wave_mean(wave, line * 64 + 14, 2) > 699;
    assert_int_equal(lit_lines, 480);
    wave_free(wave);
}

TEST(an_interlaced_source_becomes_a_frame_for_each_field)
{
    must(COUNTER("60000/1001", "0.1",
                 ",scale=720:480,tinterlace=interleave_top") "-field_order tt a.y4m");
    must("tvenc encode a.y4m -m 480p --deinterlace median -o a.f32");
    struct wave wave = wave_load("a.f32", 27, 3);
    assert_int_equal(wave.count, 6 * 858 * 525);
    for (int line = 0; line < 6 * 525; line += 525)
        for (int row = 200; row < 202; row++)
            assert_near(wave_sample(wave, (line + row) * 858 + 400), (4 + line / 262.5) * 700 / 219,
                        0.2);
    wave_free(wave);
}

TEST(dac_bits_leave_the_low_bits_clear)
{
    must("tvenc encode test:ramp --frames 1 --dac-bits 6 -o - -t u16 | od -An -v -tu2 -w2 | sort "
         "-un | awk '$1 %% 1024 {exit 1} END {print NR}'");
    assert_between(strtol(printed_output(), NULL, 10), 45, 52);
}

TEST(settings_that_do_not_suit_the_signal_are_refused)
{
    static const char *const CASES[][2] = {
        {"-m 720p60 --signal cvbs", "no composite form"},
        {"--signal dvi-serial,vga", "cannot be in a list"},
        {"--signal rgbs,dvi", "with vga alone"},
        {"--signal dvi,vga -t u8", "with --split, vga can be u8"},
        {"--signal vga,scart", "more than 8 channels"},
        {"--signal dvi -t u8", "u16 only"},
        {"-m 480p --signal dvi -s 30M", "rate of its own"},
        {"-m 480p --progressive", "progressive form"},
        {"--progressive --flicker 3", "for interlaced output"},
        {"--deinterlace median", "is interlaced"},
        {"--sync-on-y", "for ypbpr"},
        {"--signal ypbpr --free-run", "no subcarrier"},
        {"--dvi-ctl 1", "for dvi"},
        {"-m 1080p60 -s 10M", "minimum is 20.25 MS/s"},
        {"--modeline '25 640 656'", "ends early"},
        {"--modeline '25,2 640 656 752 800 480 490 492 525'", "'25,2' does not fit"},
        {"--modeline '25 640 600 752 800 480 490 492 525'", "must rise"},
        {"--modeline '25 640 656 752 800 480 490 492 525 +sync'", "unknown modeline flag"},
        {"--modeline '25 640 656 752 800 480 490 492 525 hskew'", "hskew is followed by"},
        {"--signal dvi --modeline '193 1920 2056 2256 2592 1200 1203 1209 1245'", "maximum is 165"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char command[200];
        snprintf(command, sizeof command, BARS "-o a %s", CASES[i][0]);
        assert_refused(command, 2, CASES[i][1]);
    }
    assert_refused(BARS "--split -o -", 2, "--split needs the name of a file");
}

TEST(modes_lists_what_there_is)
{
    must("tvenc modes | tr -s ' '");
    assert_prints("1080i59.94 1920 1080 29.97 74.1758 ypbpr");
    assert_prints("scart R G B CVBS");
    assert_prints("test:smpte");
    must("tvenc modes --json");
    assert_prints("\"line_rate_hz\": 31468.75");
}

#define ARCADE "6.4 320 336 368 406 240 244 247 262"

TEST(a_modeline_may_ask_for_composite_sync)
{
    must(BARS "--modeline '" ARCADE "' --signal rgbs -s 16M -o plain.f32");
    must(BARS "--modeline '" ARCADE
              " Composite -CSync HSkew 4' -s 16M -t f32 -o - | cmp - plain.f32");
    must(BARS "--modeline '" ARCADE " Composite +CSync' -s 16M -o a.f32");
    must("tvenc preview a.f32 -o a.png");
    struct wave wave = wave_load("a.f32", 16, 4);
    wave.volts += 3;
    double line_us = 406 / 6.4;
    assert_true(wave_mean(wave, 100 * line_us + 1, 3) >
                wave_mean(wave, 100 * line_us + 20, 3) + 500);
    wave.volts -= 3;
    wave_free(wave);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(split_writes_each_channel_apart),
        SHELL_TEST(modelines_are_read_as_tools_print_them),
        SHELL_TEST(an_interlaced_arcade_modeline_has_two_fields),
        SHELL_TEST(an_interlaced_source_becomes_a_frame_for_each_field),
        SHELL_TEST(dac_bits_leave_the_low_bits_clear),
        SHELL_TEST(settings_that_do_not_suit_the_signal_are_refused),
        SHELL_TEST(modes_lists_what_there_is),
        SHELL_TEST(a_modeline_may_ask_for_composite_sync),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
