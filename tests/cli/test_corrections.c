/* Corrections for a DAC's droop and a receiver's group delay, as the monitor sees them. */
#include "tests/support/program/shell.h"

#define PSNR(a, b) "ffmpeg -i " a " -i " b " -lavfi psnr -f null - 2>&1"

/* Behind a DAC that holds each sample. */
static double held_mv(struct wave wave, double start_us, double length_us, double mhz)
{
    double x = PI * mhz / wave.rate_mhz;
    return 2 *
           cabs(wave_tone(wave, line_start_us(&FIGURES[PAL], 100) + start_us, length_us, mhz)
                    .vector) *
           sin(x) / x;
}

static struct wave load_bytes_as_volts(const char *path, double rate_mhz)
{
    must(FFMPEG "-f s8 -i %s -af aformat=flt,volume=0.64,aeval=val\\(0\\)+0.32 -f f32le volts.f32",
         path);
    return wave_load("volts.f32", rate_mhz, 1);
}

TEST(the_burst_has_its_size_behind_an_fl2000)
{
    static const struct {
        const char *options;
        double mv;
    } CASES[] = {{"--target fl2k", 300},
                 {"--sinc-correction", 300},
                 {"--target fl2k --no-sinc-correction", 259},
                 {"", 259}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        in_case("%s", CASES[i].options);
        must("tvenc encode test:bars100 -m pal -s 15M --frames 1 %s -qy -o a.s8", CASES[i].options);
        assert_string_equal(printed_errors(), "");
        struct wave wave = load_bytes_as_volts("a.s8", 15);
        assert_near(held_mv(wave, 6, 1.5, 4.43361875), CASES[i].mv, 3);
        wave_free(wave);
        assert_int_equal(shell("grep -q sinc_correction a.s8.sigmf-meta"), CASES[i].mv < 300);
    }
    assert_refused("tvenc encode test:bars --signal rf --sinc-correction -o b", 2, "not for rf");
}

TEST(luma_is_flat_behind_it)
{
    for (int step = 1; step <= 5; step++) {
        in_case("%d MHz", step);
        must(FFMPEG "-f lavfi -i 'nullsrc=720x576,format=gray,geq=128+100*sin(2*PI*X*%d/13.5)' "
                    "-frames 1 -f rawvideo a.raw && "
                    "tvenc encode a.raw --input-size 720x576 --input-format gray -m pal -s 16M "
                    "--sinc-correction -qy -o a.f32",
             step);
        struct wave wave = wave_load("a.f32", 16, 1);
        assert_near(decibels(held_mv(wave, 20, 30, step) / (700 * 200 / 255.0)), 0, 0.2);
        wave_free(wave);
    }
}

TEST(the_monitor_allows_for_the_correction_and_for_a_coarse_dac)
{
    static const char *const OPTIONS[] = {"-m pal -s 15M --target fl2k",
                                          "-s 14M --target fl2k --signal svideo",
                                          "-m secam -s 15M --target fl2k",
                                          "-m 640x480@60 --target fl2k",
                                          "--dac-bits 6",
                                          "-m pal --dac-bits 5"};
    for (int i = 0; i < COUNT_OF(OPTIONS); i++) {
        must("tvenc encode test:bars %s --frames 4 -qy -o a.s8 && tvenc scope a.s8 | tee report && "
             "! grep FAIL report",
             OPTIONS[i]);
        assert_string_equal(printed_errors(), "");
    }
    must("tvenc encode test:bars -m pal -s 15M --frames 1 -qy -o plain.f32 && tvenc preview "
         "plain.f32 -q -o plain.png && "
         "tvenc encode test:bars -m pal -s 15M --frames 1 --sinc-correction -q -o - | tvenc "
         "preview - -m pal -s 15M -t s16 --sinc-correction -q -o held.png && " PSNR(
             "plain.png", "held.png") " | grep -E "
                                      "'average:([4-9][0-9]|inf)'");
}

TEST(the_receiver_undoes_the_group_delay_that_a_file_has)
{
    for (int i = 0; i < 2; i++) {
        must("job='tvenc encode test:bars -m %s --signal rf -s 16M --frames 2 -qy'; $job -o "
             "with.cs16 && $job --no-group-delay -o without.cs16 && "
             "for name in with without; do tvenc preview $name.cs16 --frame 1 -qy -o $name.png; "
             "done && tvenc preview with.cs16 --no-group-delay --frame 1 -qy -o early.png",
             i ? "pal" : "ntsc");
        must(PSNR("with.png", "without.png") " | grep -E 'average:[4-9]'");
        must(PSNR("early.png", "without.png") " | grep -E 'average:[23]'");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_burst_has_its_size_behind_an_fl2000),
        SHELL_TEST(luma_is_flat_behind_it),
        SHELL_TEST(the_monitor_allows_for_the_correction_and_for_a_coarse_dac),
        SHELL_TEST(the_receiver_undoes_the_group_delay_that_a_file_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
