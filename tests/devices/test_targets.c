/* Files for the players of dongles and radios, and the commands that play them. */
#include "devices/tv_channels.h"
#include "tests/support/program/shell.h"

#define BARS "tvenc encode test:bars --frames 4 -y "

TEST(fl2k_gets_a_rate_that_its_pll_makes)
{
    must(BARS "-m pal -s 4fsc --target fl2k --loop -o \"it's a.s8\"; tr -d ' \\n' < \"it's "
              "a.s8.sigmf-meta\"");
    assert_says("Play it with: fl2k_file -s 17735845 -r 1 'it'\\''s a.s8'");
    assert_says("subcarrier 4433618.75 Hz");
    assert_prints("\"tvenc:sample_rate\":[940000000,53]");
    must(BARS "-m 720p60 --target fl2k -o a");
    assert_says("74.2857143 MS/s as s8");
    assert_says("Play it with: tvenc play a");
    assert_refused(BARS "--target fl2k -o a.s16", 2, "signed bytes");
    assert_refused(BARS "--target fl2k -m 1600x1200@60 -o a", 2, "up to 157M");
}

TEST(hackrf_gets_rf_within_its_limits)
{
    must(BARS "--target hackrf --channel 4 --offset -1M -o a.cs8");
    assert_says("Play it with: hackrf_transfer -t a.cs8 -f 68250000 -s 16000000 ");
    assert_int_equal(file_size("a.cs8"), 2 * 2135467);
    assert_refused(BARS "--target hackrf -s 27M -o b", 2, "at most 20 MS/s");
    assert_refused(BARS "--target hackrf --signal cvbs -o b", 2, "plays rf");
}

TEST(hackrfs_filter_passes_the_sound_and_is_no_wider_than_the_rate)
{
    static const char *const CASES[][2] = {{"-s 10M", "-b 10000000"},
                                           {"", "-b 10000000"},
                                           {"-m pal", "-b 12000000"},
                                           {"-m pal --rf-system i", "-b 14000000"},
                                           {"-s 20M --offset 4M", "-b 20000000"},
                                           {"-m pal -s 12M --offset -2M", "-b 8000000"},
                                           {"-m secam -s 13.5M", "-b 13500000"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must(BARS "--target hackrf %s -o a.cs8", CASES[i][0]);
        assert_says(CASES[i][1]);
    }
}

TEST(mistakes_are_told_in_the_users_words)
{
    assert_refused(BARS "--target hackrf --frequency 7G -o b", 2, "tunes from 1 to 6000 MHz");
    assert_refused(BARS "--target bladerf --frequency 30M -o b", 2, "tunes from 47 to 6000 MHz");
    assert_refused(BARS "--target hackrf --frequency 61.25 -o b", 2, "takes a frequency from 1M");
    assert_refused(BARS "--target hackrf -m pal -s 10M --offset -2M -o b", 2,
                   "for colour; --mono fits");
    assert_refused(BARS "-s 8M -o b", 2, "for colour; --mono fits");
    assert_refused(BARS "--target pluto -o b.cs8", 2, "name the output .cs16");
    assert_refused(BARS "--signal rf --channel S21 -o b", 2, "it has 2-83");
}

/* Each records its arguments, and then the file that it is given or its standard input. */
#define PLAYERS                                                                                    \
    "mkdir -p bin; cat > bin/player <<'END'\n#!/bin/bash\necho \"${0##*/} $*\" >> arguments\n"     \
    "case ${0##*/} in\nhackrf_transfer | tx_samples_from_file) file=$2 ;;\nfl2k_file) file=$5 "    \
    ";;\n"                                                                                         \
    "bladeRF-cli) file=${10#*file=}; file=${file%%%% *} ;;\niio_writedev) file=- ;;\n*) exit "     \
    ";;\nesac\n"                                                                                   \
    "cat -- \"$file\" > played\nEND\nchmod +x bin/player; for name in hackrf_transfer fl2k_file "  \
    "bladeRF-cli iio_attr iio_writedev tx_samples_from_file; do ln -sf player bin/$name; done"
#define RUN_PRINTED(shell)                                                                         \
    "PATH=$PWD/bin:$PATH " shell " -c \"$(sed -n 's/^Play it with: //p' said)\""

static const char *const TARGETS[] = {"fl2k", "hackrf", "bladerf", "pluto", "uhd"};

TEST(a_printed_command_plays_the_whole_file_whatever_its_name)
{
    static const char *const NAMES[] = {"a",
                                        "it\\'s $HOME `a` \"b\"",
                                        "-x",
                                        "new\\nline\\ttab %s",
                                        "\\xE9t\\xE9\\\\",
                                        "\\u00e9t\\u00e9",
                                        "ends\\n"};
    must(PLAYERS);
    for (int i = 0; i < COUNT_OF(TARGETS) * COUNT_OF(NAMES); i++) {
        int name = i % COUNT_OF(NAMES);
        must("name=$'%s'; rm -f played; tvenc encode test:bars --frames 1 --target %s %s -y "
             "--output=\"$name\" 2> said && "
             "grep -a ^Play said | iconv -f UTF-8 -t UTF-8 && " RUN_PRINTED(
                 "%s") " < /dev/null && cmp -n $(stat -c %%s -- \"$name\") -- played \"$name\"",
             NAMES[name], TARGETS[i / COUNT_OF(NAMES)], name == 1 ? "--loop" : "",
             name == COUNT_OF(NAMES) - 1 ? "bash" : "sh");
    }
}

TEST(a_printed_command_takes_a_pipe_and_has_the_frequency)
{
    static const char *const WANTED[] = {"fl2k_file -s 27000000 -r 0", "-f 591250000 -s 16000000",
                                         "set frequency tx1 591250000",
                                         "altvoltage1 frequency 591250000", "--freq 591250000"};
    must(PLAYERS);
    for (int i = 0; i < COUNT_OF(TARGETS); i++) {
        must(BARS "-m pal --target %s %s -o - 2> said > a && cat a | " RUN_PRINTED(
                 "sh") " && cmp -n $(stat -c %%s a) played a && cat arguments",
             TARGETS[i], i ? "--channel 36" : "");
        assert_prints(WANTED[i]);
        /* fl2k_file drops six whole buffers, and what does not fill a seventh. */
        if (i == 0)
            assert_true(file_size("played") - file_size("a") >= 7 * 1310720);
    }
}

TEST(a_bladerf_gets_twelve_bits_at_the_level_asked)
{
    static const char *const LEVELS[] = {"1", "0.25"};
    for (int i = 0; i < COUNT_OF(LEVELS); i++) {
        must(BARS "--target bladerf --no-sound --rf-level %s -qo a.cs16; od -An -v -td2 -w2 a.cs16 "
                  "| sort -n | tail -1;"
                  "od -An -td2 -j $((4 * 3260)) -N2 a.cs16",
             LEVELS[i]);
        char *rest;
        assert_between(strtod(printed_output(), &rest), 512, 2047);
        assert_near(strtod(rest, NULL), i ? 512 : 2047, 3); /* in a broad pulse */
    }
    must("tvenc scope a.cs16");
}

TEST(channels_have_their_plans_frequencies)
{
    static const struct {
        const char *plan, *channel;
        double mhz;
    } CASES[] = {{"us", "14", 471.25},
                 {"us-cable", "14", 121.25},
                 {"us-cable", "99", 115.25},
                 {"us-cable", "125", 799.25},
                 {"us-irc", "5", 79.25},
                 {"us-hrc", "2", 54.0027},
                 {"us-hrc", "5", 78.0039},
                 {"us-hrc", "7", 174.0087},
                 {"japan", "3", 103.25},
                 {"japan", "62", 765.25},
                 {"japan-cable", "c23", 223.25},
                 {"uk-405", "14", 219.75},
                 {"france-819", "F10", 199.7},
                 {"france-819", "8a", 185.25},
                 {"fpv", "a8", 5725},
                 {"fpv", "E5", 5885},
                 {"fpv", "R8", 5917},
                 {"europe", "E5", 175.25},
                 {"europe-cable", "s41", 463.25},
                 {"oirt", "R2", 59.25},
                 {"australia", "0", 46.25},
                 {"australia", "5a", 138.25},
                 {"australia", "69", 814.25},
                 {"china", "25", 607.25}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        int64_t hz = 0;
        assert_true(channel_vision_hz(CASES[i].plan, CASES[i].channel, &hz, &(struct fault){0}));
        assert_near((double)hz, CASES[i].mhz * 1e6, 0.5);
    }
    must(BARS "-m ntsc-j --target hackrf --channel 3 -o a.cs8; " BARS
              "--target hackrf --channel-plan us-cable --channel 23 -o a.cs8");
    assert_says("-f 103250000");
    assert_says("-f 217250000");
    must(BARS "-m 819 --target hackrf --channel 8 --offset 4M -o a.cs8 && grep -q rf_inverted "
              "a.cs8.sigmf-meta");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(fl2k_gets_a_rate_that_its_pll_makes),
        SHELL_TEST(hackrf_gets_rf_within_its_limits),
        SHELL_TEST(hackrfs_filter_passes_the_sound_and_is_no_wider_than_the_rate),
        SHELL_TEST(mistakes_are_told_in_the_users_words),
        SHELL_TEST(a_printed_command_plays_the_whole_file_whatever_its_name),
        SHELL_TEST(a_printed_command_takes_a_pipe_and_has_the_frequency),
        SHELL_TEST(a_bladerf_gets_twelve_bits_at_the_level_asked),
        SHELL_TEST(channels_have_their_plans_frequencies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
