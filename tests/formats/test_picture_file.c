/* Previews as video files, where FFmpeg has only its own encoders. */
#include "formats/output/picture_file.h"
#include "tests/support/program/images.h"

enum { WIDTH = 64, HEIGHT = 48, FRAMES = 3 };

static void write_without_x264(const char *path, AVRational rate_hz)
{
    static uint8_t pixels[HEIGHT * WIDTH][3];
    for (int i = 0; i < COUNT_OF(pixels); i++)
        memcpy(pixels[i], (uint8_t[]){200, 100, 50}, 3);
    struct fault fault = {0};
    struct picture_format format = *picture_format_for(path, &fault);
    format.encoders[0] = "absent";
    struct staged_files outputs = {.overwrite = true};
    struct picture_request request = {.output = staged_files_add(&outputs, path, false, &fault),
                                      .format = &format,
                                      .width = WIDTH,
                                      .height = HEIGHT,
                                      .shown_width = WIDTH,
                                      .shown_height = HEIGHT,
                                      .rate_hz = rate_hz};
    struct picture_file file;
    bool written = picture_file_open(&file, request, &fault);
    for (int i = 0; i < FRAMES; i++)
        written = written && picture_file_write(&file, pixels[0]);
    if (!written || !picture_file_finish(&file) || !staged_files_commit(&outputs, false, &fault))
        fail_msg("%s", fault.text);
    picture_file_release(&file);
    staged_files_release(&outputs);
}

TEST(mpeg4_stands_in_at_any_frame_rate)
{
    static const AVRational RATES_HZ[] = {{30000, 1001}, {2250000, 37466}, {25175, 420}};
    for (int i = 0; i < 2 * COUNT_OF(RATES_HZ); i++) {
        const char *path = i % 2 ? "a.mp4" : "a.mkv";
        write_without_x264(path, RATES_HZ[i / 2]);
        must("ffprobe -v error -count_frames -show_entries stream=codec_name,nb_read_frames -of "
             "csv %s",
             path);
        assert_prints("mpeg4,3");
        struct image image = image_load(path, "null");
        assert_colour(image_colour(image, 0.5, 0.5),
                      ((struct rgb){200 / 255.0, 100 / 255.0, 50 / 255.0}), 0.015);
        free(image.pixels);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {SHELL_TEST(mpeg4_stands_in_at_any_frame_rate)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
