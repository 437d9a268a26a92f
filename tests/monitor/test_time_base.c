/* Preview and scope on signals with the faults of a tape, a cable or a cheap card. */
#include "tests/monitor/report.h"
#include "tests/support/program/faults.h"
#include "tests/support/program/images.h"

static const struct capture {
    const char *standard;
    double rate_mhz;
    int lines;
    const char *picture;
} CAPTURES[] = {{"ntsc", 28.6, 525, "mandelbrot=640x480:start_scale=0.4"},
                {"pal", 40, 625, "testsrc2=640x480"}};

static struct wave signal_of(const struct capture *capture, const char *input)
{
    must("tvenc encode -qy %s -m %s -s %gM --frames 2 --fit stretch -o a.f32", input,
         capture->standard, capture->rate_mhz);
    return wave_load("a.f32", capture->rate_mhz, 1);
}

static struct wave picture_of(const struct capture *capture, const char *options)
{
    char input[100];
    must(FFMPEG "-f lavfi -i %s -frames 1 in.png", capture->picture);
    snprintf(input, sizeof input, "in.png %s", options);
    return signal_of(capture, input);
}

static struct image seen(const struct capture *capture, struct wave wave, struct faults faults)
{
    write_capture("a.u8", wave, capture->lines, faults);
    must("tvenc preview -qy a.u8 -m %s -s %gM -o a.y4m", capture->standard, capture->rate_mhz);
    assert_string_equal(printed_errors(), "");
    return image_load("a.y4m", "trim=start_frame=1");
}

static struct image copy_of(struct image image)
{
    size_t count = (size_t)image.width * (size_t)image.height;
    image.pixels = memcpy(allocate(count, 3), image.pixels, 3 * count);
    return image;
}

TEST(a_picture_comes_through_each_fault_and_all_together)
{
    static const struct faults CASES[] = {
        {.head_switch_us = 5}, {.wander_ns = 100},  {.speed = 0.003},       {.hum_mv = 100},
        {.dropouts = 20},      {.late_gain = -0.4}, {5, 100, 0.003, 100, 5}};
    for (const struct capture *capture = CAPTURES; capture < CAPTURES + 2; capture++) {
        struct wave wave = picture_of(capture, "--acp");
        struct image clean = seen(capture, wave, (struct faults){0});
        for (int i = 0; i < COUNT_OF(CASES); i++) {
            in_case("%s, case %d", capture->standard, i);
            double db = psnr_db(seen(capture, wave, CASES[i]), copy_of(clean));
            print_message("%s, case %d: %.1f dB\n", capture->standard, i, db);
            assert_between(db, 33, 99);
        }
        free(clean.pixels);
        wave_free(wave);
    }
}

TEST(wander_costs_little_beside_heavy_noise)
{
    struct wave wave = picture_of(CAPTURES, "");
    struct image clean = seen(CAPTURES, wave, (struct faults){0});
    double steady_db =
        psnr_db(seen(CAPTURES, wave, (struct faults){.noise_mv = 50}), copy_of(clean));
    assert_between(steady_db, 22, 99);
    assert_near(psnr_db(seen(CAPTURES, wave, (struct faults){5, 100, .noise_mv = 50}), clean),
                steady_db, 1.5);
    wave_free(wave);
}

TEST(one_fault_is_reported_as_one)
{
    static const struct {
        struct faults faults;
        const char *name;
        double value, tolerance;
    } CASES[] = {{{.hum_mv = 100}, "hum", 200, 4},
                 {{.speed = 0.003}, "line rate error", 3000, 1},
                 {{.wander_ns = 100}, "sync jitter, peak", 280, 80},
                 {{.head_switch_us = 5}, "sync jitter, peak", 5000, 1500}};
    for (const struct capture *capture = CAPTURES; capture < CAPTURES + 2; capture++) {
        struct wave wave = signal_of(capture, "test:bars");
        char line[100], verdict[100];
        snprintf(line, sizeof line, "tvenc scope a.u8 -m %s -s %gM --json >report.json",
                 capture->standard, capture->rate_mhz);
        for (int i = 0; i < COUNT_OF(CASES); i++) {
            in_case("%s, case %d", capture->standard, i);
            struct faults faults = CASES[i].faults;
            faults.noise_mv = 5;
            write_capture("a.u8", wave, capture->lines, faults);
            snprintf(verdict, sizeof verdict, "limits: %s\n", CASES[i].name);
            assert_refused(line, 1, verdict);
            assert_near(measured(CASES[i].name), CASES[i].value, CASES[i].tolerance);
            assert_near(measured("noise on sync"), hypot(5, 2000 / 256.0 / sqrt(12)), 0.3);
        }
        wave_free(wave);
    }
}

TEST(a_cut_between_sources_spoils_one_frame_at_most)
{
    must("for p in bars ramp; do tvenc encode -q test:$p -m pal -s 16M -t u8 --frames 5 -o - >$p; "
         "done");
    for (int i = 0; i < 8; i++) {
        int end = random_int(640000, 1280000), start = random_int(1, 640000);
        in_case("from %d to %d", end, start);
        must("(head -c %d ramp; tail -c +%d bars) | tvenc preview -qy - -m pal -s 16M -t u8 -o "
             "a.y4m",
             end, start);
        must(FFMPEG "-i a.y4m -vf trim=start_frame=2 -frames 1 a.png");
        assert_bars("a.png", 0.05, 0.03);
        assert_bars("a.png", 0.95, 0.03);
    }
}

/* A video recorder puts the colour on a crystal's subcarrier, however its lines move. */
TEST(colour_may_run_free_of_the_lines)
{
    const double rate_mhz = 20, subcarrier_mhz = 315 / 88.0, line_us = 572 / 9.0;
    must("tvenc encode -q test:bars --mono -s 20M --frames 2 -o a.f32");
    struct wave luma = wave_load("a.f32", rate_mhz, 1);
    float *volts = allocate(luma.count, sizeof *volts);
    for (size_t n = 40; n < luma.count * 3 / 4; n++) {
        double us = (double)n / rate_mhz, own_us = us * 1.002 + 0.15 * sin(us / 200),
               across = fmod(own_us, line_us), line = fmod(own_us / line_us, 262.5),
               u_mv = line < 9                       ? 0
                      : across > 5.3 && across < 7.8 ? -143
                      : across > 12 && across < 60   ? 60
                                                     : 0;
        volts[n] =
            (float)((wave_at(luma, own_us) + u_mv * sin(2 * PI * subcarrier_mhz * us)) / 1e3);
    }
    write_file("b.f32", volts, luma.count * sizeof *volts);
    must("tvenc preview b.f32 -m ntsc -s 20M -o b.png");
    struct image image = image_load("b.png", "null");
    for (int i = 1; i < 20; i++) {
        struct rgb colour = image_colour(image, 0.56, i / 20.0);
        double grey = 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue;
        assert_near(colour.blue - grey, 60 / 660.7 / 0.492111, 0.015);
        assert_near(colour.red - grey, 0, 0.015);
    }
    free(image.pixels);
    free(volts);
    wave_free(luma);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_picture_comes_through_each_fault_and_all_together),
        SHELL_TEST(wander_costs_little_beside_heavy_noise),
        SHELL_TEST(one_fault_is_reported_as_one),
        SHELL_TEST(a_cut_between_sources_spoils_one_frame_at_most),
        SHELL_TEST(colour_may_run_free_of_the_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
