/* Folders, lists, parts of a title, and random order. */
#include "tests/support/program/recording.h"

/* grey NAME LEVEL makes a picture. */
#define GREYS                                                                                      \
    "grey() { " FFMPEG                                                                             \
    "-f lavfi -i color=0x$2$2$2:s=64x48 -frames:v 1 -c:v png -f image2pipe - >\"$1\"; }; "

/* Stills that each last a second, by the first digit of their level. */
static const char *order_of(const char *arguments)
{
    static char order[64];
    struct recorded recorded = record("%s", arguments);
    memset(order, 0, sizeof order);
    for (int i = 0; i + 0.5 < recorded.seconds; i++)
        order[i] = (char)('0' + (grey_at(recorded, i + 0.5) + 8) / 16);
    recorded_free(recorded);
    return order;
}

TEST(a_folder_plays_in_natural_order_and_names_what_it_passes_over)
{
    must(GREYS "mkdir -p f/sub f/.thumbs; cd f; grey 'Part 10.png' 40; grey 'part 2.png' 20; grey "
               "'part 09.png' 30; "
               "grey part.png 10; grey sub/a.png 50; grey .thumbs/a.png 90; echo hello >notes.txt; "
               "mkfifo pipe; "
               "ln -s .. sub/up; head -c 60 part.png >broken.png; echo part.png >all.m3u");
    assert_string_equal(order_of("f"), "12345");
    static const char *const OTHERS[] = {
        "f/notes.txt: is not a video", "f/.thumbs: is hidden", "f/pipe: is a pipe",
        "f/sub/up: is a link",         "f/broken.png: ",       "f/all.m3u: is a list"};
    for (int i = 0; i < COUNT_OF(OTHERS); i++)
        assert_says(OTHERS[i]);
    assert_string_equal(order_of("f/ --repeat --duration 7"), "1234512");
    assert_int_equal(shell("tvenc encode f -y -o f/part.png"), 1);
    assert_says("is also an input");
    must("mkdir bad; cp f/broken.png f/notes.txt bad");
    assert_int_equal(shell("tvenc encode bad --repeat --frames 1 -o a.u8"), 1);
    assert_says("bad: there is no video or picture");
}

TEST(a_list_is_read_as_players_write_it)
{
    must(GREYS "mkdir -p l/sub; cd l; grey 'a b.png' 10; grey sub/é.png 20; grey 50%%20.png 30; "
               "grey $'x\\xc2\\xa0y.png' 40;"
               "grey - 50");
    must("printf '\\xef\\xbb\\xbf#EXTM3U\\r\\n#EXTINF:1,A\\r\\na b.png "
         "\\r\\n\\r\\nsub\\\\é.png\\r\\n50%%%%20.png\\r\\n"
         "x\\xc2\\xa0y.png\\n-\\nfile://%%s/l/a%%%%20b.png\\nsub' \"$PWD\" >l/all.m3u8");
    assert_string_equal(order_of("l/all.m3u8"), "1234512");
    must("printf 'sub/\\xe9.png\\nall.m3u8' >l/old.M3U");
    assert_string_equal(order_of("l/old.M3U"), "21234512");
    assert_refused("tvenc encode l/old.M3U -y -o l/all.m3u8", 1, "is also an input");
    assert_refused("printf '#\\ngone.mp4' >a.m3u; tvenc encode a.m3u -o a.u8", 1,
                   "a.m3u:2: there is no file gone.mp4");
    assert_refused("echo http://example.invalid/a.mp4 >a.m3u; tvenc encode a.m3u -o a.u8", 1,
                   "only local files");
    assert_refused("echo a.m3u >a.m3u; tvenc encode a.m3u -o a.u8", 1, "names itself");
    assert_refused("echo '#EXTM3U' >a.m3u; tvenc encode a.m3u -o a.u8", 1, "names no files");
}

TEST(a_shuffle_plays_each_once_a_round_and_follows_its_seed)
{
    must(GREYS "mkdir f; for n in 1 2 3 4 5; do grey f/$n.png ${n}0; done");
    char order[64];
    snprintf(order, sizeof order, "%s", order_of("f --shuffle --seed 7 --repeat --duration 30"));
    for (int i = 0; i < 30; i++) {
        assert_non_null(memchr(order + i / 5 * 5, '1' + i % 5, 5));
        assert_int_not_equal(order[i], order[i + 1]);
    }
    assert_memory_not_equal(order, order + 5, 10);
    assert_string_not_equal(order, order_of("f --shuffle --seed 8 --repeat --duration 30"));
    must("e() { tvenc encode f --shuffle --repeat --hold 0.1" SMALL "\"$@\"; }; "
         "seed=$(e --frames 40 --json -o a.u8 | grep -Po 'seed\": \\K\\d+'); "
         "e --seed $seed --first-frame 22 --frames 18 -q -o - | cmp -i 0:%d - a.u8",
         22 * SMALL_FRAME_BYTES);
    assert_refused("tvenc encode f --shuffle --first-frame 3 -o b.u8", 2, "needs --seed");
}

TEST(the_parts_of_a_title_join_with_nothing_lost)
{
    must(FFMPEG "-f lavfi -i testsrc2=s=352x288:d=2,hue=s=0.5 " TONE(
        "500", "2") "-c:v mpeg2video -bf 2 -c:a ac3 whole.vob && "
                    "mkdir disc && split -n 3 --numeric-suffixes=1 -a 1 --additional-suffix=.VOB "
                    "whole.vob disc/VTS_01_");
    must("e() { n=$1; shift; tvenc encode -q" SMALL
         "\"$@\" -o $n.u8 --audio $n.wav; }; e a whole.vob && e b disc/* && e c disc && "
         "cmp a.u8 b.u8 && cmp a.wav b.wav && cmp a.u8 c.u8");
    assert_string_equal(printed_errors(), "");
}

TEST(a_job_that_cannot_fit_is_refused_before_it_starts)
{
    assert_refused("tvenc encode test:bars --duration 1000:00:00 -o a.s16", 1, "needs 194 TB");
    assert_int_equal(file_size("a.s16"), -1);
    must(FFMPEG GREY("80", "0.2") "-f nut - | tvenc encode - -q --duration 1000:00:00 -o a.s16");
    assert_says("may need 194 TB");
}

TEST(an_interrupt_ends_a_wait_within_a_second)
{
    must(FFMPEG GREY("80", "9") "-g 25 -hls_time 1 -hls_flags omit_endlist a.m3u8 && mkfifo pipe");
    must("(cat a[4-8].ts; exec sleep 9) >pipe & writer=$!; "
         "timeout --preserve-status -s INT -k 1 1 tvenc encode pipe -q" SMALL
         "-o /dev/null; status=$?; kill $writer; [ $status != 137 ]");
    assert_null(strstr(printed_errors(), "cut off"));
}

TEST(a_wildcard_that_no_shell_expanded_names_its_files_in_order)
{
    must("mkdir d; for n in 2 10 1; do " FFMPEG
         "-f lavfi -i color=0x$((n * 8 + 10))4040:s=64x48 -frames 1 d/a$n.png; done;"
         "cp d/a1.png d/b.png; cp d/a1.png d/.a3.png");
    must("tvenc encode d/a{1,2,10}.png --hold 0.1" SMALL
         "-o named.u8; tvenc encode 'd/*a*.png' --hold 0.1" SMALL "-o - | cmp - named.u8");
    assert_refused("tvenc encode 'd/?.jpg' -o a.u8", 1, "d/?.jpg: no file has such a name");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_folder_plays_in_natural_order_and_names_what_it_passes_over),
        SHELL_TEST(a_list_is_read_as_players_write_it),
        SHELL_TEST(a_shuffle_plays_each_once_a_round_and_follows_its_seed),
        SHELL_TEST(the_parts_of_a_title_join_with_nothing_lost),
        SHELL_TEST(a_job_that_cannot_fit_is_refused_before_it_starts),
        SHELL_TEST(an_interrupt_ends_a_wait_within_a_second),
        SHELL_TEST(a_wildcard_that_no_shell_expanded_names_its_files_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
