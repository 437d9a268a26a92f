/* Photos and scans as cameras, phones and editors save them. */
#include "tests/support/program/quarters.h"

#define MAKE_STILL QUARTERS("320x256") "-frames:v 1 still.png"
#define MAKE_GREEN "convert -size 64x48 'xc:rgb(40,180,60)' PNG24:green.png"

static struct rgb middle_of(const char *arguments)
{
    struct wave wave = encode("%s --frames 1", arguments);
    struct rgb colour = screen_colour(wave, 0, 0.5, 0.5);
    wave_free(wave);
    return colour;
}

static void assert_quiet(const char *arguments)
{
    must("tvenc encode %s -q -t f32 -o /dev/null", arguments);
    assert_string_equal(printed_errors(), "");
}

TEST(phone_photos_are_joined_turned_and_held)
{
    static const char *const CASES[][3] = {
        {"heif-enc -q 90 still.png -o", "a.heic", "rgbw"},
        {"convert still.png PNG48:deep.png && heif-enc -q 90 -b 10 deep.png -o", "deep.heic",
         "rgbw"},
        {"avifenc -s 10 still.png", "a.avif", "rgbw"},
        {"avifenc -s 10 -d 10 -y 420 -r limited still.png", "deep.avif", "rgbw"},
        {"avifenc -s 10 --grid 2x2 still.png", "tiles.avif", "rgbw"},
        {"avifenc -s 10 --irot 1 still.png", "turned.avif", "gwrb"},
    };
    must(MAKE_STILL);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("%s %s", CASES[i][0], CASES[i][1]);
        struct wave wave = encode("%s --hold 0.1", CASES[i][1]);
        assert_int_equal(frames_in(wave), 3);
        check_corners(wave, 5, CASES[i][2], 0.02);
        wave_free(wave);
    }
    must("cat a.heic | tvenc encode -" SMALL "-o piped && tvenc encode a.heic" SMALL
         "--frames 30 -o - | cmp - piped");
}

/* ImageMagick converts to each profile, and tvenc must find its way back. */
TEST(colour_profiles_are_obeyed)
{
    static const char *const CASES[][2] = {
        {"a98", "adobe.jpg"},         {"a98", "PNG24:adobe.png"}, {"a98", "PNG32:alpha.png"},
        {"rommrgb", "PNG48:pro.png"}, {"a98", "adobe.tif"},       {"a98", "adobe.webp"},
    };
    const struct rgb green = {40 / 255.0, 180 / 255.0, 60 / 255.0};
    must(MAKE_GREEN);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const char *name = CASES[i][1], *colon = strchr(name, ':');
        must("convert green.png -depth 16 -profile $PROFILES/srgb.icc -profile $PROFILES/%s.icc "
             "-quality 100 %s",
             CASES[i][0], name);
        assert_colour(middle_of(colon ? colon + 1 : name), green, 0.02);
    }
    must("heif-enc -q 100 adobe.png -o adobe.heic");
    assert_colour(middle_of("adobe.heic"), green, 0.02);
    must("convert green.png -profile $PROFILES/srgb.icc same.tif && tvenc encode green.png" SMALL
         "-o plain && tvenc encode same.tif" SMALL "--frames 30 -o - | cmp - plain");
}

TEST(inks_are_mixed_as_imagemagick_mixes_them)
{
    static const char *const CASES[][2] = {
        {"-profile $PROFILES/srgb.icc -profile $PROFILES/default_cmyk.icc", "press.jpg"},
        {"-profile $PROFILES/srgb.icc -profile $PROFILES/default_cmyk.icc -interlace plane "
         "-sampling-factor 2x2,1x1,1x1,2x2",
         "halved.jpg"},
        {"-profile $PROFILES/srgb.icc -profile $PROFILES/default_cmyk.icc", "press.tif"},
        {"-colorspace cmyk", "plain.jpg"},
        {"-colorspace cmyk -depth 16 -define tiff:endian=msb", "plain.tif"},
        {"-colorspace gray -profile $PROFILES/sgray.icc", "grey.jpg"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("convert -size 64x48 xc:sienna %s -quality 100 %s && convert %s %s -strip "
             "PNG24:seen.png",
             CASES[i][0], CASES[i][1], CASES[i][1],
             strstr(CASES[i][0], "-profile")
                 ? "-black-point-compensation -profile $PROFILES/srgb.icc"
                 : "-colorspace srgb");
        struct rgb seen = middle_of("seen.png");
        assert_colour(middle_of(CASES[i][1]), seen, 0.012);
    }
}

/* IEC 61966-2-1 codes a grey of 18% as 0.4614. */
TEST(linear_light_is_coded_for_the_screen)
{
    for (int i = 0; i < 2; i++) {
        must(FFMPEG
             "-f lavfi -i nullsrc=s=64x48,format=gbrpf32le,geq=r=0.18:g=0.18:b=4 -frames:v 1 "
             "-format %s grey.exr",
             i ? "half" : "float");
        assert_colour(middle_of("grey.exr"), ((struct rgb){0.4614, 0.4614, 1}), 0.006);
    }
    /* A gAMA chunk of 1.0, after the signature and the header. */
    must(FFMPEG "-f lavfi -i nullsrc=s=64x48,format=gbrp,geq=r=46:g=46:b=46 -frames:v 1 -f "
                "image2pipe -c:v png plain; "
                "{ head -c 33 plain; printf '\\0\\0\\0\\4gAMA\\0\\1\\206\\240\\61\\350\\226\\137'; "
                "tail -c +34 plain; } > linear.png");
    assert_near(middle_of("linear.png").green, 0.475, 0.02);
}

TEST(white_is_white_at_every_depth)
{
    static const char *const FORMATS[] = {"rgb565le", "bgr565be", "rgb555le",  "rgb444le",
                                          "rgb8",     "bgr8",     "bgr4_byte", "x2rgb10le",
                                          "rgb48be",  "rgba64le"};
    must("head -c 24576 /dev/zero | tr '\\0' '\\377' > white");
    for (int i = 0; i < COUNT_OF(FORMATS); i++) {
        char arguments[100];
        snprintf(arguments, sizeof arguments, "white --input-size 64x48 --input-format %s",
                 FORMATS[i]);
        assert_colour(middle_of(arguments), ((struct rgb){1, 1, 1}), 0.002);
    }
    must("head -c 3072 /dev/zero | tr '\\0' '\\340' > red");
    assert_colour(middle_of("red --input-size 64x48 --input-format rgb8"), ((struct rgb){1, 0, 0}),
                  0.01);
}

TEST(pictures_on_a_pipe_are_the_same_as_by_name)
{
    static const char *const NAMES[] = {"a.jpg", "a.png", "a.ppm", "a.bmp", "a.tif", "a.mjpeg"};
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        must(QUARTERS("320x240") "%s %s && tvenc encode %s --frames 3" SMALL "-y -o named && "
                                 "cat %s | tvenc encode - --frames 3" SMALL "-o - | cmp - named",
             i < 5 ? "-frames:v 1" : "", NAMES[i], NAMES[i], NAMES[i]);
}

TEST(alpha_that_hides_everything_gets_a_warning)
{
    must(QUARTERS("64x48") "-vf format=bgra,colorchannelmixer=aa=0 -f rawvideo clear");
    must("tvenc encode clear --input-size 64x48 --input-format bgra" SMALL "-o /dev/null");
    assert_says("--input-format bgr0");
    check_file("clear --input-size 64x48 --input-format bgr0", "rgbw", 0.012);
    must(FFMPEG "-f rawvideo -s 64x48 -pix_fmt bgra -i clear -c:v ffv1 clear.mkv && "
                "tvenc encode clear.mkv" SMALL "-o /dev/null");
    assert_says("alpha is zero everywhere");
    must(QUARTERS("64x48") "-vf format=bgra,fade=in:0:2:alpha=1 -c:v ffv1 fade.mkv");
    assert_quiet("fade.mkv");
}

TEST(half_a_picture_is_called_cut_off)
{
    static const char *const NAMES[] = {"a.jpg",  "stages.jpg", "a.png",
                                        "a.webp", "a.tif",      "a.heic"};
    must(FFMPEG "-f lavfi -i testsrc2 -frames:v 1 still.png");
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        must(i == 5   ? "heif-enc still.png -o %s"
             : i == 1 ? "convert still.png -interlace plane %s"
                      : "convert still.png %s",
             NAMES[i]);
        assert_quiet(NAMES[i]);
        must("truncate -s $(($(stat -c %%s %s) / 2)) %s", NAMES[i], NAMES[i]);
        shell("tvenc encode %s -q" SMALL "-o /dev/null", NAMES[i]);
        assert_says("cut off");
    }
}

TEST(what_cannot_be_shown_is_named)
{
    must(MAKE_STILL " && convert still.png -compress jpeg scan.tif && "
                    "convert still.png \\( still.png -flip \\) moving.webp && "
                    "convert still.png -define tiff:tile-geometry=64x64 tiles.tif && convert "
                    "still.png TIFF64:big.tif && "
                    "convert still.png still.png pages.tif");
    assert_refused("tvenc encode tiles.tif -o out", 1, "tiled TIFF");
    assert_refused("tvenc encode big.tif -o out", 1, "BigTIFF");
    assert_refused("tvenc encode scan.tif -o out", 1, "JPEG-compressed TIFF");
    /* FFmpeg 9 reads it. */
    if (shell("tvenc encode moving.webp" SMALL "-o moving") == 0)
        assert_true(file_size("moving") >= 2 * SMALL_FRAME_BYTES);
    else
        assert_says("animated WebP");
    assert_refused("tvenc encode frame%03d.png -o out", 1, "name their folder");
    must(FFMPEG "-f lavfi -i testsrc2=d=4,noise=alls=99:allf=t -qp 0 -preset ultrafast late.mp4");
    assert_refused("tvenc encode - -o out < <(cat late.mp4)", 1, "needs seeking");
    must("tvenc encode pages.tif" SMALL "-o /dev/null");
    assert_says("several pages");
}

TEST(a_webp_is_turned_however_its_exif_begins)
{
    for (int i = 0; i < 2; i++) {
        must(MAKE_STILL
             " && convert still.png a.webp && printf "
             "'%sII*\\0\\10\\0\\0\\0\\1\\0\\22\\1\\3\\0\\1\\0\\0\\0\\10\\0\\0\\0\\0\\0\\0\\0' > "
             "exif && "
             "(cat a.webp; printf 'EXIF\\%o\\0\\0\\0'; cat exif) > turned.webp",
             i ? "Exif\\0\\0" : "", 26 + 6 * i);
        check_file("turned.webp", "gwrb", 0.03);
    }
}

TEST(pictures_after_one_of_another_size_are_not_lost_unsaid)
{
    must(FFMPEG "-f lavfi -i color=s=64x48 -frames 1 small.png -frames 1 small.jpg -frames 1 -s "
                "128x96 big.png -frames 1 -s 128x96 big.jpg");
    must(FFMPEG "-f lavfi -i color=s=640x480,noise=alls=99 -frames 1 -q 1 noise.jpg");
    must("cat small.png big.png big.png | tvenc encode -" SMALL "-o a.u8");
    assert_says(": 4 frames");
    must("cat noise.jpg $(yes small.jpg | head -n 20) | tvenc encode -" SMALL "-o b.u8");
    assert_says("only its first picture");
    must("cat noise.jpg small.jpg small.jpg | tvenc encode -q -" SMALL "-o c.u8");
    assert_string_equal(printed_errors(), "");
    assert_int_equal(file_size("c.u8"), 30 * SMALL_FRAME_BYTES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(phone_photos_are_joined_turned_and_held),
        SHELL_TEST(colour_profiles_are_obeyed),
        SHELL_TEST(inks_are_mixed_as_imagemagick_mixes_them),
        SHELL_TEST(linear_light_is_coded_for_the_screen),
        SHELL_TEST(white_is_white_at_every_depth),
        SHELL_TEST(pictures_on_a_pipe_are_the_same_as_by_name),
        SHELL_TEST(alpha_that_hides_everything_gets_a_warning),
        SHELL_TEST(half_a_picture_is_called_cut_off),
        SHELL_TEST(what_cannot_be_shown_is_named),
        SHELL_TEST(a_webp_is_turned_however_its_exif_begins),
        SHELL_TEST(pictures_after_one_of_another_size_are_not_lost_unsaid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
