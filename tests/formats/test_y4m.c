/* tvenc's own reader of y4m files against FFmpeg's, which reads the same bytes from a pipe. */
#include "tests/support/program/shell.h"

static void must_match_ffmpeg(const char *options)
{
    must("tvenc encode -q a.y4m" SMALL "%s -o - | cmp - <(cat a.y4m | tvenc encode -q -" SMALL
         "%s -o -)",
         options, options);
}

TEST(both_readers_give_the_same_samples)
{
    static const char *const KINDS[] = {
        "-pix_fmt yuv420p",
        "-pix_fmt yuv420p -chroma_sample_location left -vf setsar=2",
        "-pix_fmt yuv420p -chroma_sample_location topleft",
        "-pix_fmt yuv422p -vf setfield=tff -r 30000/1001",
        "-pix_fmt yuv444p -vf setfield=bff",
        "-pix_fmt yuvj420p -s 33x17 -r 24000/1001",
        "-pix_fmt gray",
        "-pix_fmt yuv420p10 -strict -1",
    };
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        must(FFMPEG "-f lavfi -i testsrc2=64x48:25:0.4 %s a.y4m", KINDS[i]);
        must_match_ffmpeg(i % 2   ? "--start 0.13"
                          : i % 4 ? "--first-frame 7 --input-scan top-first"
                                  : "");
    }
}

TEST(frames_with_parameters_and_cut_off_files_are_read)
{
    must("{ echo 'YUV4MPEG2 W2 H2 F10:1 C444'; for mark in FRAME 'FRAME Xa=b' FRAME; do printf "
         "\"$mark\\\\nabcdefghijkl\"; done; } >a.y4m");
    must_match_ffmpeg("");
    must(FFMPEG "-f lavfi -i testsrc2=64x48:25:0.4 a.y4m; truncate -s -100 a.y4m");
    must_match_ffmpeg("");
    must("tvenc encode -q a.y4m -o /dev/null");
    assert_says("damaged: 1 frame");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(both_readers_give_the_same_samples),
        SHELL_TEST(frames_with_parameters_and_cut_off_files_are_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
