/* tvenc play --sdr, with the real SoapySDR and a stand-in for a radio. */
#include "tests/support/program/shell.h"

#define PLAY "rm -f sent told; tvenc play "
#define SDR " --sdr driver=hackrf"
#define CLIP " $SOURCE/samples/clip.mp4 --frames 5 "
#define SENT_STARTS_WITH(file) " && cmp -n $(stat -c %%s " file ") sent " file
#define TURNED_OFF "off \nclosed \nunmade \n"

TEST(all_that_encode_writes_is_sent_on_the_named_channel)
{
    must("tvenc encode" CLIP "--target hackrf --channel 3 -qo a.cs8");
    must(PLAY CLIP SDR " --channel 3 -q" SENT_STARTS_WITH("a.cs8") " && cat told");
    assert_string_equal(printed_errors(), "");
    assert_string_equal(printed_output(), "filter 10000000\nfrequency 61250000\nformat CS8\non AMP "
                                          "0 VGA 0\nend of burst \n" TURNED_OFF);
    must(PLAY "a.cs8" SDR SENT_STARTS_WITH("a.cs8") " && cat told");
    assert_prints("frequency 61250000\n");
    must(PLAY "a.cs8 --channel 4 --antenna band2" SDR " && cat told");
    assert_prints("frequency 67250000\nantenna BAND2\n");
}

TEST(the_signal_is_made_for_the_rate_and_format_that_the_radio_reports)
{
    static const char *const FORMATS[][2] = {{"CS8,scale=128", "cs8"},
                                             {"CS16,scale=32767", "cs16"},
                                             {"CF32,scale=1", "cf32"},
                                             {"CS12,scale=2048", "cs16"},
                                             {"CS16,scale=2048", "cs16"}};
    for (int i = 0; i < COUNT_OF(FORMATS); i++) {
        must(PLAY "test:bars -m pal --frames 3 --channel 36 --offset -1M" SDR
                  ",rate=15360000.5,format=%s && "
                  "tvenc scope sent -m pal -t %s -s 15360000.5 --offset -1M && cat told",
             FORMATS[i][0], FORMATS[i][1]);
        assert_says("15.3600005 MS/s");
        assert_prints("colour bars");
        assert_prints("frequency 592250000\n");
    }
    must("od -An -v -td2 -w2 sent | sort -n | sed -n '1p;$p'");
    char *rest;
    assert_between(strtod(printed_output(), &rest), -2048, -1200);
    assert_between(strtod(rest, NULL), 1200, 2047);
}

TEST(a_stored_file_is_brought_to_the_radios_full_scale)
{
    must("for target in bladerf uhd; do tvenc encode test:bars --frames 2 --channel 3 --target "
         "$target -qo $target.cs16; done");
    must(PLAY "uhd.cs16" SDR ",format=CS16,scale=2048" SENT_STARTS_WITH("bladerf.cs16"));
    must(PLAY "bladerf.cs16" SDR ",format=CS16,scale=2048" SENT_STARTS_WITH("bladerf.cs16"));
    assert_refused(PLAY "uhd.cs16" SDR ",rate=16001000", 0, "+62.5 ppm off its rate");
    assert_refused(PLAY "uhd.cs16" SDR ",rate=20000000", 1, "encode it with -s 20000000");
}

TEST(no_amplifier_is_turned_on_unasked)
{
    static const char *const CASES[][2] = {{"40", "AMP 0 VGA 40"},
                                           {"vga=5dB,AMP=14", "AMP 14 VGA 5"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must(PLAY "test:bars --frames 1 --channel 3" SDR " --gain %s && cat told", CASES[i][0]);
        assert_prints(CASES[i][1]);
    }
    assert_refused(PLAY "test:bars --channel 3" SDR " --gain 50", 2, "0 to 47 dB");
    assert_refused(PLAY "test:bars --channel 3" SDR " --gain LNA=3", 2, "(AMP, VGA)");
}

TEST(nothing_is_sent_on_a_frequency_that_was_not_named)
{
    static const struct {
        const char *arguments, *message;
        int status;
    } CASES[] = {
        {"test:bars" SDR, "needs --channel or --frequency", 2},
        {"nameless.cs8" SDR, "does not say its frequency", 2},
        {"baseband.s8 --frequency 61.25M" SDR, "holds baseband video", 1},
        {"test:bars --frequency 5M" SDR, "tunes from 10 to 6000 MHz", 2},
        {"test:bars --channel 3" SDR ",fault=mistuned", "so nothing is sent", 1},
        {"test:bars --channel 3" SDR ",fault=receiver", "can only receive", 1},
        {"test:bars --channel 3 --sdr driver=other", "'tvenc devices' lists", 1},
        {"test:bars --channel 3 --sdr hackrf", "such as driver=hackrf", 2},
        {"test:bars --channel 3 --antenna X" SDR, "choose from BAND1, BAND2", 2},
        {"test:bars --channel 3 --signal cvbs" SDR, "cvbs is baseband", 2},
    };
    must("tvenc encode test:bars --frames 1 --target hackrf -o nameless.cs8; tvenc encode "
         "test:bars --frames 1 -o baseband.s8");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char line[200];
        snprintf(line, sizeof line, PLAY "%s", CASES[i].arguments);
        assert_refused(line, CASES[i].status, CASES[i].message);
        assert_int_equal(file_size("sent"), -1);
    }
}

TEST(the_radio_is_turned_off_on_every_way_out)
{
    static const char *const SIGNALS[] = {"INT", "TERM", "HUP", "QUIT", "USR1"};
    for (int i = 0; i < COUNT_OF(SIGNALS); i++) {
        must(
            "ulimit -c 0; " PLAY "test:bars --channel 3" SDR
            ",paced=1 & until [ -s sent ]; do sleep 0.02; done; kill -%s $!; ! wait $! && cat told",
            SIGNALS[i]);
        assert_prints(TURNED_OFF);
    }
    static const char *const FAULTS[][2] = {{"vanishes", "no such device"},
                                            {"stalls", "it times out"}};
    for (int i = 0; i < COUNT_OF(FAULTS); i++) {
        must(PLAY "test:bars --channel 3" SDR ",fault=%s; [ $? = 1 ] && cat told", FAULTS[i][0]);
        assert_says(FAULTS[i][1]);
        assert_prints(TURNED_OFF);
    }
    assert_refused(PLAY "test:bars --frames 2 -q --channel 3" SDR ",fault=underflows", 0,
                   "ran dry 3 times");
}

TEST(a_line_up_goes_on_without_an_input_that_fails)
{
    must("echo junk > bad.mp4; printf 'gone.mp4 --channel 2\\nbad.mp4 test:bars --channel "
         "3\\ntest:bars --channel 4' > list;" PLAY "--lineup list --frames 3" SDR
         " && cat told && tvenc scope sent -t cs8 -s 20M --offset -1.65M");
    assert_says("list: line 1: gone.mp4");
    assert_says("bad.mp4: ");
    assert_prints("filter 20000000\nfrequency 62900000\n");
    assert_prints("colour bars");
    must("echo 'gone.mp4 --channel 2' > list; ! { " PLAY "--lineup list" SDR "; }");
    assert_says("none of its channels can be played");
}

TEST(the_radios_are_listed)
{
    must("tvenc devices");
    assert_prints("--sdr driver=hackrf,serial=0001  Stand-in");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(all_that_encode_writes_is_sent_on_the_named_channel),
        SHELL_TEST(the_signal_is_made_for_the_rate_and_format_that_the_radio_reports),
        SHELL_TEST(a_stored_file_is_brought_to_the_radios_full_scale),
        SHELL_TEST(no_amplifier_is_turned_on_unasked),
        SHELL_TEST(nothing_is_sent_on_a_frequency_that_was_not_named),
        SHELL_TEST(the_radio_is_turned_off_on_every_way_out),
        SHELL_TEST(a_line_up_goes_on_without_an_input_that_fails),
        SHELL_TEST(the_radios_are_listed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
