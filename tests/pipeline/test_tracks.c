/* Which tracks are played, and what is said of them. */
#include "tests/support/program/recording.h"

#define TWO_LANGUAGES                                                                              \
    FFMPEG GREY("80", "1") TONE("500", "1")                                                        \
        TONE("900", "1") "-map 0 -map 1 -map 2 -c:a ac3 -b:a:0 96k -b:a:1 448k -metadata:s:a:0 "   \
                         "language=eng -metadata:s:a:1 language=ger "

static void check_choice(const char *arguments, int grey, double hz)
{
    struct recorded recorded = record("%s", arguments);
    assert_near(grey_at(recorded, 0.5), grey, 3);
    assert_pitch(recorded, 0.2, 0.8, hz);
    recorded_free(recorded);
}

TEST(the_default_is_the_flagged_track_or_else_the_first)
{
    must(TWO_LANGUAGES "a.vob && " TWO_LANGUAGES "a.ts && " TWO_LANGUAGES
                       "-disposition:a:0 0 -disposition:a:1 default a.mkv");
    check_choice("a.vob", 128, 500);
    check_choice("a.ts", 128, 500);
    check_choice("a.mkv", 128, 900);
}

TEST(sound_is_chosen_by_number_or_language)
{
    must(TWO_LANGUAGES "a.ts && " FFMPEG GREY("80", "1") TONE("700", "1") "b.mkv");
    static const char *const WISHES[] = {"a.ts --sound-track 2", "a.ts --sound-track de",
                                         "a.ts --sound-track DEU"};
    for (int i = 0; i < COUNT_OF(WISHES); i++)
        check_choice(WISHES[i], 128, 900);
    check_choice("a.ts --sound-track none", 128, 0);
    assert_refused("tvenc encode a.ts --sound-track fr -o a.u8", 1,
                   "no sound track 'fr'; it has 1 (eng), 2 (ger)");
    check_choice("b.mkv a.ts --sound-track de", 128, 700);
    assert_says("b.mkv: has no sound track 'de'");
}

TEST(a_programme_brings_its_own_sound)
{
    must(FFMPEG GREY("40", "1") GREY("c0", "1") TONE("500", "1")
             TONE("900", "1") "-map 0 -map 1 -map 2 -map 3 "
                              "-program title=One:program_num=4164:st=0:st=2 -program "
                              "title=Two:program_num=4287:st=1:st=3 a.ts");
    check_choice("a.ts", 64, 500);
    check_choice("a.ts --programme 2", 192, 900);
    check_choice("a.ts --programme 4287", 192, 900);
    check_choice("a.ts --video-track 2", 192, 900);
    assert_refused("tvenc encode a.ts --programme 3 -o a.u8", 1, "no programme 3; it has 2");
    must("tvenc tracks a.ts | tr -s ' '");
    assert_prints("1 yes 4164 One\n2 no 4287 Two\n");
    must("tvenc encode a.ts --programme 2" SMALL "-o a.u8");
    assert_says("from a.ts: programme 2 of 2 (Two); video 2 of 2");
}

TEST(tracks_are_listed_with_their_titles_as_plain_text)
{
    must(TWO_LANGUAGES
         "-metadata:s:a:1 title=$'Über\\e[2J' a.mkv && tvenc tracks a.mkv | tr -s ' '");
    assert_prints("1 yes h264 64x48");
    assert_prints("2 no ac3 48 kHz mono ger Über [2J\n");
    must("tvenc tracks --json - <a.mkv");
    assert_prints("\"title\": \"Über\\u001B[2J\"");
}

TEST(the_summary_says_what_sound_was_made)
{
    must(TWO_LANGUAGES "a.mkv && tvenc encode a.mkv" SMALL "-o /dev/null");
    assert_says("sound 1 of 2 (eng, ac3, 48 kHz mono)");
    assert_says("no sound, which this signal cannot carry; --audio");
    must("tvenc encode a.mkv --frames 1 --signal rf --audio a.wav -o /dev/null");
    assert_says("sound on the sound carrier");
    assert_says("sound in a.wav");
    must(FFMPEG GREY("80", "0.1") "b.mkv && tvenc encode b.mkv --signal rf -o /dev/null");
    assert_says("silence, for want of a sound track");
}

/* The three clocks lie a third of their round apart, and their packets take turns. */
TEST(programmes_have_clocks_of_their_own)
{
    for (int i = 0; i < 3; i++)
        must(FFMPEG "-f lavfi -i color=0x%x0%x0%x0:s=64x48:d=1,noise=alls=3:allf=t -f lavfi -i "
                    "sine=%d:d=1 -g 1 -q:v 1 -output_ts_offset %d -mpegts_service_id %d "
                    "-mpegts_pmt_start_pid %d -mpegts_start_pid %d -muxrate 300k %d.ts",
             4 + 4 * i, 4 + 4 * i, 4 + 4 * i, 500 + 200 * i, 31800 * i, i + 1, 4096 + i,
             256 + 16 * i, i);
    must(FFMPEG "-copyts -i 0.ts -i 1.ts -i 2.ts -map 0 -map 1 -map 2 -c copy -program st=0:st=1 "
                "-program st=2:st=3 -program st=4:st=5 tables.ts");
    must("packets() { od -An -v -tx1 -w188 $1; }; "
         "(packets tables.ts | head -5; paste -d '\\n' <(packets 0.ts) <(packets 1.ts) <(packets "
         "2.ts) | grep -E '^ 47 [04]1' | "
         "sed -E 's/^( 47 .1) 10/\\1 02/; s/^( 47 .1) 11/\\1 03/; s/^( 47 .1) 20/\\1 04/; s/^( 47 "
         ".1) 21/\\1 05/') | tr -d ' \\n' | tr a-f A-F | basenc -d --base16 > all.ts");
    for (int i = 0; i < 3; i++) {
        struct recorded recorded = record("all.ts --programme %d --duration 3", i + 1);
        assert_near(recorded.seconds, 1, 0.1);
        assert_near(grey_at(recorded, 0.9), 64 + 64 * i, 5);
        assert_pitch(recorded, 0.2, 0.8, 500 + 200 * i);
        recorded_free(recorded);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_default_is_the_flagged_track_or_else_the_first),
        SHELL_TEST(sound_is_chosen_by_number_or_language),
        SHELL_TEST(a_programme_brings_its_own_sound),
        SHELL_TEST(tracks_are_listed_with_their_titles_as_plain_text),
        SHELL_TEST(the_summary_says_what_sound_was_made),
        SHELL_TEST(programmes_have_clocks_of_their_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
