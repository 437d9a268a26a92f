/* Sources of every kind come out the right way up, shape and colour. */
#include "tests/support/program/quarters.h"

/* Anticlockwise, by its tag alone. FFmpeg 6 brought the first way, and 7 dropped the second. */
static void turn_video(const char *name, int degrees, const char *turned)
{
    must(FFMPEG "-display_rotation %d -i %s -c copy %s || " FFMPEG
                "-i %s -c copy -metadata:s:v rotate=%d %s",
         degrees, name, turned, name, degrees, turned);
}

TEST(pixel_formats_keep_their_colours)
{
    static const char *const FORMATS[] = {
        "yuv420p", "yuv422p10le", "yuv444p16be", "yuv410p",  "yuv411p",  "nv12",
        "p010le",  "uyvy422",     "yuva420p",    "rgb24",    "bgr0",     "rgba",
        "rgb48be", "gbrp10le",    "gbrpf32le",   "yuvj420p", "rgb565le", "x2rgb10le",
    };
    for (int i = 0; i < COUNT_OF(FORMATS); i++) {
        must(QUARTERS(
                 "161x121") "-sws_flags accurate_rnd+full_chroma_int -pix_fmt %s -f rawvideo in.%s",
             FORMATS[i], FORMATS[i]);
        char arguments[100];
        snprintf(arguments, sizeof arguments, "in.%s --input-size 161x121 --input-format %s",
                 FORMATS[i], FORMATS[i]);
        check_file(arguments, "rgbw", strstr(FORMATS[i], "565") ? 0.035 : 0.012);
    }
}

TEST(stills_of_every_kind_are_held_for_a_second)
{
    static const char *const NAMES[] = {"a.png", "a.JPG", "a.bmp", "a.tiff", "a.webp", "a.gif"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        must(QUARTERS("320x240") "-frames:v 1 %s %s",
             i == 5 ? "-vf 'split[a][b];[a]palettegen[p];[b][p]paletteuse'" : "", NAMES[i]);
        struct wave wave = encode("%s", NAMES[i]);
        assert_int_equal(frames_in(wave), 30);
        check_corners(wave, 59, "rgbw", 0.02);
        wave_free(wave);
    }
    must(QUARTERS("160x120") "-frames:v 1 small.jpg && cat a.JPG small.jpg > phone.jpg");
    must("tvenc encode phone.jpg" SMALL "-o phone && tvenc encode a.JPG --frames 30" SMALL
         "-o - | cmp - phone");
}

TEST(matrix_and_range_follow_the_tags_or_the_size)
{
    must(QUARTERS("1280x960") "-vf scale=out_color_matrix=bt709 -pix_fmt yuv420p untagged-hd.y4m");
    must(QUARTERS("320x240") "-vf scale=out_color_matrix=bt709 -colorspace bt709 -pix_fmt yuv420p "
                             "-qp 0 tagged-sd.mp4");
    must(QUARTERS("1280x960") "-colorspace smpte170m -pix_fmt yuv420p -qp 0 tagged-hd.mkv");
    must(QUARTERS("320x240") "-vf scale=out_range=pc -color_range pc -pix_fmt yuv420p10le -c:v "
                             "ffv1 full.mkv");
    check_file("untagged-hd.y4m", "rgbw", 0.012);
    check_file("tagged-sd.mp4", "rgbw", 0.012);
    check_file("tagged-hd.mkv", "rgbw", 0.012);
    check_file("full.mkv", "rgbw", 0.012);
}

static void check_centre(const char *name, struct rgb colour, double tolerance)
{
    struct wave wave = encode("%s --frames 1", name);
    assert_colour(screen_colour(wave, 0, 0.5, 0.5), colour, tolerance);
    wave_free(wave);
}

TEST(grey_is_grey_and_alpha_goes_over_black)
{
    must("for f in gray gray16be ya8; do " FFMPEG
         "-f lavfi -i color=0x404040,format=rgb24 -frames:v 1 -pix_fmt $f $f.png; done");
    check_centre("gray.png", grey(0.25), 0.005);
    check_centre("gray16be.png", grey(0.25), 0.005);
    check_centre("ya8.png", grey(0.25), 0.005);
    const char *half_red = FFMPEG "-f lavfi -i color=red@0.5,format=rgba -frames:v 1";
    must("%s a.png && %s -pix_fmt yuva444p -c:v ffv1 a.mkv && %s -pix_fmt yuva420p a.webm",
         half_red, half_red, half_red);
    check_centre("a.png", (struct rgb){0.5, 0, 0}, 0.01);
    check_centre("a.mkv", (struct rgb){0.5, 0, 0}, 0.01);
    check_centre("a.webm", (struct rgb){0.5, 0, 0}, 0.02);
}

/* 10-bit codes for black, 18% grey, reference white and the peak, by ITU-R BT.2408. */
TEST(hdr_is_tone_mapped)
{
    static const struct {
        const char *transfer;
        int codes[4];
    } CASES[] = {{"smpte2084", {64, 397, 573, 722}}, {"arib-std-b67", {64, 397, 721, 940}}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const int *codes = CASES[i].codes;
        must(FFMPEG
             "-f lavfi -i \"nullsrc=s=321x241:d=0.1,format=yuv420p10le,geq=cb=512:cr=512:lum="
             "'if(lt(X,80),%d,if(lt(X,160),%d,if(lt(X,240),%d,%d)))',setparams=color_trc=%s:"
             "color_primaries=bt2020:colorspace=bt2020nc\" -color_trc %s -color_primaries bt2020 "
             "-colorspace bt2020nc -c:v ffv1 hdr.mkv",
             codes[0], codes[1], codes[2], codes[3], CASES[i].transfer, CASES[i].transfer);
        struct wave wave = encode("hdr.mkv --frames 1");
        assert_colour(screen_colour(wave, 0, 0.125, 0.5), grey(0), 0.01);
        assert_colour(screen_colour(wave, 0, 0.375, 0.5), grey(0.43), 0.03);
        assert_colour(screen_colour(wave, 0, 0.625, 0.5), grey(0.88), 0.04);
        assert_colour(screen_colour(wave, 0, 0.875, 0.5), grey(1), 0.02);
        wave_free(wave);
    }
}

/* HLG at 75% is reference white. Its red is 257 cd/m2 in BT.709, which rolls off to 0.923. */
TEST(hdr_is_turned_and_unpacked_too)
{
    must(QUARTERS(
        "1921x1081") "-frames:v 1 -vf setparams=color_primaries=bt2020:color_trc=arib-std-b67 "
                     "-pix_fmt gbrap10le -c:v ffv1 alpha.mkv -frames:v 1 -vf "
                     "scale=1920:1080:out_color_matrix=bt2020,"
                     "setparams=color_primaries=bt2020:color_trc=arib-std-b67:colorspace=bt2020nc "
                     "-pix_fmt yuv420p10le -qp 0 -preset ultrafast level.mp4");
    turn_video("level.mp4", 180, "turned.mp4");
    const char *names[] = {"alpha.mkv", "level.mp4", "turned.mp4"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        struct wave wave = encode("%s --frames 1", names[i]);
        double white_corner = i == 2 ? 0.3 : 0.7;
        assert_colour(screen_colour(wave, 0, white_corner, white_corner), grey(228 / 255.0), 0.012);
        assert_colour(screen_colour(wave, 0, 1 - white_corner, 1 - white_corner),
                      ((struct rgb){0.923, 0, 0}), 0.012);
        wave_free(wave);
    }
}

/* An EXIF block with one entry, as printf escapes. */
#define EXIF "MM\\0*\\0\\0\\0\\10\\0\\1\\1\\22\\0\\3\\0\\0\\0\\1\\0\\%o\\0\\0\\0\\0\\0\\0"

TEST(exif_orientation_is_obeyed)
{
    static const char *const CORNERS[] = {"",     "rgbw", "grwb", "wbgr", "bwrg",
                                          "rbgw", "brwg", "wgbr", "gwrb"};
    must(QUARTERS("320x240") "-frames:v 1 a.jpg -frames:v 1 a.png");
    for (int orientation = 1; orientation <= 8; orientation++) {
        must("(printf '\\377\\330\\377\\341\\0\\42Exif\\0\\0" EXIF
             "'; tail -c +3 a.jpg) > turned.jpg",
             orientation);
        check_file("turned.jpg", CORNERS[orientation], 0.02);
    }
    must("(head -c 33 a.png; printf '\\0\\0\\0\\32eXIf" EXIF
         "crc.'; tail -c +34 a.png) > turned.png",
         6);
    check_file("turned.png", CORNERS[6], 0.01);
}

static void check_lit_width(const char *name, double width)
{
    struct wave wave = encode("%s --frames 1", name);
    double start = 200 * LINE_525_US + 9;
    assert_near(wave_crossing(wave, start, 30, 90) - start + 9, 35.68 - 26.38 * width, 0.4);
    wave_free(wave);
}

TEST(rotation_tags_and_pixel_shapes_are_obeyed)
{
    must(QUARTERS(
        "320x240") "-pix_fmt yuv420p -qp 0 a.mp4 -vf setsar=1/2 -pix_fmt yuv420p narrow.mkv");
    turn_video("a.mp4", 90, "90.mp4");
    turn_video("a.mp4", 180, "180.mp4");
    turn_video("a.mp4", 270, "270.mp4");
    check_file("90.mp4", "gwrb", 0.012);
    check_file("180.mp4", "wbgr", 0.012);
    check_file("270.mp4", "brwg", 0.012);
    check_lit_width("90.mp4", 0.75 * 0.75);
    check_lit_width("narrow.mkv", 0.5);
}

TEST(size_and_format_may_change_midway)
{
    must(QUARTERS("320x240") "-pix_fmt yuv420p -qp 0 a.h264");
    must(QUARTERS(
        "176x144") "-vf hflip -pix_fmt yuv444p10le -qp 0 b.h264 && cat a.h264 b.h264 > c.h264");
    struct wave wave = encode("c.h264");
    assert_int_equal(frames_in(wave), 6);
    check_corners(wave, 4, "rgbw", 0.012);
    check_corners(wave, 7, "grwb", 0.012);
    wave_free(wave);
}

TEST(cover_art_is_not_taken_for_the_video)
{
    must(QUARTERS("160x120") "-pix_fmt yuv420p a.mp4 && " FFMPEG
                             "-f lavfi -i color=white:640x640 -frames:v 1 cover.png");
    must(FFMPEG "-i cover.png -i a.mp4 -map 0 -map 1 -c copy -disposition:v:0 attached_pic b.mp4 "
                "-map 0 -map 1 -c copy b.mkv");
    check_file("b.mp4", "rgbw", 0.03);
    check_file("b.mkv", "rgbw", 0.03);
}

TEST(a_large_photo_is_shrunk_first)
{
    must(QUARTERS("400x300") "-vf scale=5000:3750:flags=neighbor -frames:v 1 big.jpg");
    check_file("big.jpg", "rgbw", 0.015);
    check_lit_width("big.jpg", 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(pixel_formats_keep_their_colours),
        SHELL_TEST(stills_of_every_kind_are_held_for_a_second),
        SHELL_TEST(matrix_and_range_follow_the_tags_or_the_size),
        SHELL_TEST(grey_is_grey_and_alpha_goes_over_black),
        SHELL_TEST(hdr_is_tone_mapped),
        SHELL_TEST(hdr_is_turned_and_unpacked_too),
        SHELL_TEST(exif_orientation_is_obeyed),
        SHELL_TEST(rotation_tags_and_pixel_shapes_are_obeyed),
        SHELL_TEST(size_and_format_may_change_midway),
        SHELL_TEST(cover_art_is_not_taken_for_the_video),
        SHELL_TEST(a_large_photo_is_shrunk_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
