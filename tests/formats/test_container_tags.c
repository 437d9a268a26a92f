/* What a container says counts where its video is silent. */
#include "tests/support/program/quarters.h"
#include "tests/support/program/recording.h"

#define UNTAGGED                                                                                   \
    " -qp 0 -bsf:v h264_metadata=colour_primaries=2:transfer_characteristics=2:"                   \
    "matrix_coefficients=2 "

TEST(captures_keep_their_fields_apart_and_in_order)
{
    static const char *const CASES[][2] = {{"utvideo", "mkv"},
                                           {"huffyuv", "mkv"},
                                           {"mjpeg", "mkv"},
                                           {"mjpeg", "mov"},
                                           {"v210", "mov"}};
    for (int i = 0; i < 2 * COUNT_OF(CASES); i++) {
        must(FFMPEG "-f lavfi -i 'color=s=64x576:r=50:d=0.2,geq=16+200*mod(N\\,2):128:128,"
                    "interlace=lowpass=0:scan=%s' -aspect 4:3 -c:v %s -field_order %s in.%s",
             i % 2 ? "bff" : "tff", CASES[i / 2][0], i % 2 ? "bb" : "tt", CASES[i / 2][1]);
        struct recorded seen = record("in.%s", CASES[i / 2][1]);
        for (int field = 0; field < 10; field++)
            assert_near(seen.greys[field], field % 2 ? 233 : 0, 4);
        recorded_free(seen);
    }
}

TEST(matrix_and_range_come_from_the_container)
{
    must(QUARTERS(
        "320x240") "-vf scale=out_color_matrix=bt709,format=yuv420p -colorspace bt709" UNTAGGED
                   "matrix.mkv");
    must(QUARTERS("320x240") "-vf scale=out_color_matrix=bt709:out_range=pc,format=yuv422p "
                             "-colorspace bt709 -color_range pc -c:v ffvhuff range.mkv");
    check_file("matrix.mkv", "rgbw", 0.012);
    check_file("range.mkv", "rgbw", 0.012);
}

/* Code 573 of PQ is 203 cd/m2, which the manual puts at 228. */
TEST(hdr_comes_from_the_container)
{
    static const char *const WAYS[] = {
        UNTAGGED "in.mkv",
        "-c:v prores_ks -bsf:v "
        "prores_metadata=color_primaries=unknown:color_trc=unknown:colorspace=unknown in.mov"};
    for (int i = 0; i < COUNT_OF(WAYS); i++) {
        must(FFMPEG
             "-f lavfi -i color=s=64x48:d=0.1,format=yuv422p10le,geq=573:512:512,setparams="
             "colorspace=bt2020nc:color_primaries=bt2020:color_trc=smpte2084 -colorspace bt2020nc "
             "-color_primaries bt2020 -color_trc smpte2084 %s",
             WAYS[i]);
        struct recorded seen = record("%s", strrchr(WAYS[i], ' ') + 1);
        assert_near(seen.greys[0], 228, 3);
        recorded_free(seen);
    }
}

static void assert_fills_the_screen(const char *arguments)
{
    struct wave wave = encode("%s --frames 1", arguments);
    assert_colour(screen_colour(wave, 0, 0.03, 0.02), ((struct rgb){0.75, 0, 0}), 0.02);
    assert_colour(screen_colour(wave, 0, 0.97, 0.98), ((struct rgb){0.75, 0.75, 0.75}), 0.02);
    wave_free(wave);
}

TEST(cropping_comes_from_the_container)
{
    must(QUARTERS("320x240") "-vf pad=480:260:100:20 -pix_fmt yuv420p -qp 0 padded.mkv && "
                             "mkvmerge -q -o cropped.mkv --cropping 0:100,20,60,0 padded.mkv");
    assert_fills_the_screen("cropped.mkv");
}

TEST(untagged_disc_sizes_fill_a_screen_of_any_standard)
{
    static const char *const SIZES[] = {"720x576", "704x576", "352x576", "352x480", "720x480"};
    for (int i = 0; i < COUNT_OF(SIZES); i++) {
        must(QUARTERS("%s") "-vf setsar=0 -pix_fmt yuv420p in.y4m && " FFMPEG
                            "-i in.y4m -qp 0 in.mp4",
             SIZES[i]);
        assert_fills_the_screen("in.y4m");
        assert_fills_the_screen("in.mp4");
    }
    must(QUARTERS("352x480") "-vf setsar=0 -frames:v 1 photo.png");
    struct wave wave = encode("photo.png --frames 1");
    assert_colour(screen_colour(wave, 0, 0.1, 0.3), ((struct rgb){0}), 0.01);
    wave_free(wave);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(captures_keep_their_fields_apart_and_in_order),
        SHELL_TEST(matrix_and_range_come_from_the_container),
        SHELL_TEST(hdr_comes_from_the_container),
        SHELL_TEST(cropping_comes_from_the_container),
        SHELL_TEST(untagged_disc_sizes_fill_a_screen_of_any_standard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
