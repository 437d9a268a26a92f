/* Several channels in one stream of RF. */
#include "formats/text/lineup_file.h"
#include "tests/support/program/recording.h"
#include "tests/support/spectrum.h"

#define FILM(grey, hz, seconds, name)                                                              \
    FFMPEG GREY(grey, seconds) TONE(hz, seconds) "-c:v ffv1 -c:a pcm_s16le " name "; "

/* The grey in the middle of a channel's last frame, and the pitch of its first 0.2 s. */
static void check_channel(const char *options, int grey, int hz)
{
    must("tvenc preview all.cs16 %s -qyo seen.mkv", options);
    struct recorded seen = record("seen.mkv");
    in_case("%s", options);
    assert_near(grey_at(seen, seen.seconds - 0.05), grey, 4);
    assert_near(pitch_at(seen, 0.08), hz, 10);
    recorded_free(seen);
}

TEST(each_channel_has_its_own_picture_and_sound_until_the_longest_ends)
{
    must("mkdir -p shelf/films; cd shelf; " FILM("40", "400", "0.6", "films/a.mkv")
             FILM("80", "700", "0.3", "'b c.mkv'") FILM(
                 "C0", "1100", "0.4",
                 "d.mkv") "printf '# the shelf\\nfilms/a.mkv --channel 2\\n\"b c.mkv\" --channel 3 "
                          "-m pal-m\\nd.mkv --frequency 67.25M --repeat\\n' > list;"
                          "cd ..; for threads in 1 5; do tvenc encode --lineup shelf/list "
                          "--threads $threads -o $threads.cs16; done; cmp 1.cs16 5.cs16 && tvenc "
                          "encode --lineup shelf/list -o all.cs16");
    assert_says("20 MS/s as cs16, tuned to 62.9 MHz");
    assert_null(strstr(printed_errors(), "warning"));
    assert_int_equal(file_size("all.cs16"), 4 * llrint(ceil(18 * 20e6 * 1.001 / 30)));
    check_channel("--channel 2", 0x40, 400);
    check_channel("--frequency 61.25M", 0x80, 700);
    check_channel("--channel 4", 0xC0, 1100);
    assert_refused("tvenc scope all.cs16 --channel 5", 2,
                   "it has 2 at 55.25 MHz, 3 at 61.25 MHz, 67.25 MHz");
}

/* The mean power from one frequency to another, in dB of a full-scale carrier's. */
static double power_db(struct wave iq, double from_mhz, double to_mhz)
{
    enum { COUNT = 1 << 14 };
    static double complex values[COUNT];
    double sum = 0, blocks = 0;
    for (size_t start = 0; start + COUNT <= iq.count; start += COUNT, blocks++) {
        for (int n = 0; n < COUNT; n++)
            values[n] = (iq.volts[2 * (start + n)] + I * iq.volts[2 * (start + n) + 1]) *
                        pow(sin(PI * n / COUNT), 4);
        transform(values, COUNT);
        for (int bin = 0; bin < COUNT; bin++) {
            double mhz = frequency_of_bin(bin, COUNT) * iq.rate_mhz;
            sum +=
                mhz >= from_mhz && mhz <= to_mhz ? pow(cabs(values[bin]) / COUNT, 2) * 128 / 35 : 0;
        }
    }
    return 10 * log10(sum / blocks);
}

/* Channel 3 is left empty, and lies 1.65 MHz below the middle. */
TEST(a_channel_stays_50_db_down_in_its_neighbours_pictures)
{
    must(FFMPEG "-f lavfi -i 'testsrc2=s=720x480:d=0.1,noise=alls=60:allf=t' -f lavfi -i "
                "anoisesrc=d=0.1 -c:v ffv1 -c:a pcm_s16le busy.mkv;"
                "printf 'busy.mkv --channel 2\\nbusy.mkv --channel 4' > list; tvenc encode "
                "--lineup list -qo a.cf32");
    struct wave iq = wave_load("a.cf32", 20, 2);
    double carrier = power_db(iq, 4.35 - 0.005, 4.35 + 0.005);
    assert_between(carrier - power_db(iq, -1.65 - 0.75, -1.65 + 4.2), 50, 120);
    for (size_t n = 0; n < 2 * iq.count; n++)
        assert_between(iq.volts[n], -1, 1);
    wave_free(iq);
}

TEST(every_channel_of_bars_passes_the_scope)
{
    must("for n in 7 8 9; do echo test:bars --channel $n; done > list; tvenc encode --lineup list "
         "--frames 3 --target hackrf -o a.cs8");
    assert_says("hackrf_transfer -t a.cs8 -f 182900000 -s 20000000 -b 20000000");
    must("for n in 7 8 9; do tvenc scope a.cs8 --channel $n || exit; done");
}

TEST(mistakes_name_their_line)
{
    static const struct {
        const char *second_line, *message;
        int status;
    } CASES[] = {
        {"test:bars --frequency 60M",
         "list: line 3: its channel, at 60 MHz, overlaps the one at 55.25 (list: line 1)", 2},
        {"test:bars --channel 6",
         "list: line 3: its channel does not fit in 20 MS/s: the line-up is 34 MHz wide, and -s "
         "34M",
         2},
        {"test:bars", "list: line 3: needs --channel", 2},
        {"--channel 3", "list: line 3: no input", 2},
        {"test:bars --channel 3 -s 8M", "list: line 3: --rate is for all channels", 2},
        {"test:bars --channel 3 --colour", "list: line 3: unknown option '--colour'", 2},
        {"\"test:bars --channel 3", "list: line 3: a quote is not closed", 1},
        {"$(touch run) --channel 3", "list: line 3: $(touch", 1},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("printf '%%s\\n' 'test:bars --channel 2' '' '%s' > list", CASES[i].second_line);
        assert_refused("tvenc encode --lineup list --target hackrf -o a.cs8", CASES[i].status,
                       CASES[i].message);
    }
    assert_true(file_size("run") < 0 && file_size("a.cs8") < 0);
    assert_refused("echo test:bars --channel 2 > list; tvenc encode --lineup list -yo list", 1,
                   "is also an input");
    assert_refused("tvenc play --lineup list", 2, "add --sdr");
}

TEST(a_line_is_split_as_a_shell_would_however_it_was_saved)
{
    static const char *const CASES[][2] = {
        {"a 'b c' \"d \\\"e\\\"\" f\\ g h#i # j", "a|b c|d \"e\"|f g|h#i|"},
        {"\xEF\xBB\xBF  a\t--b=\"\" ''\r\n", "a|--b=||"},
        {"a \\\r\n  b\\\nc", "a|bc|"},
        {"C:\\films\\new.mp4 \"D:\\my films\\a.mp4\"", "C:\\films\\new.mp4|D:\\my films\\a.mp4|"},
        {"\u201Ca b\u201D\u00A0\u2014channel it\u2019s", "a b|--channel|it\u2019s|"},
        {"caf\xE9.mp4", "caf\u00E9.mp4|"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        struct lineup_file file;
        char words[200] = "";
        write_file("list", CASES[i][0], strlen(CASES[i][0]));
        assert_true(lineup_file_read(&file, "list", &(struct fault){0}) && file.count == 1);
        for (int w = 1, used = 0; w < file.lines[0].word_count; w++)
            used += snprintf(words + used, sizeof words - used, "%s|", file.lines[0].words[w]);
        assert_string_equal(words, CASES[i][1]);
        lineup_file_release(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_channel_has_its_own_picture_and_sound_until_the_longest_ends),
        SHELL_TEST(a_channel_stays_50_db_down_in_its_neighbours_pictures),
        SHELL_TEST(every_channel_of_bars_passes_the_scope),
        SHELL_TEST(mistakes_name_their_line),
        SHELL_TEST(a_line_is_split_as_a_shell_would_however_it_was_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
