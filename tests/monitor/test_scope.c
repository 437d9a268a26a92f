/* tvenc scope: it passes good signals, and gives the size of each fault that is put in. */
#include "tests/monitor/report.h"
#include "tests/support/program/images.h"

#define F32 "-s 20M -t f32 "

static void must_fail_for(const char *name)
{
    assert_refused("tvenc scope a.f32 --json >report.json", 1, name);
}

TEST(the_composite_standards_measure_as_their_figures_say)
{
    for (const struct figures *standard = FIGURES; standard < FIGURES + COMPOSITE_STANDARDS;
         standard++) {
        in_case("%s", standard->name);
        must("tvenc encode -qy test:bars -m %s -s 20M --frames 4 -o a.s16; tvenc scope a.s16 "
             "--json >report.json",
             standard->name);
        assert_near(measured("line rate error"), 0, 0.05);
        assert_near(measured("sync width"), 4.7, 0.005);
        assert_near(measured("sync tip"), standard->sync_mv, 0.5);
        assert_near(measured("subcarrier error"), 0, 0.05);
        assert_near(measured("SCH phase"), 0, 0.5);
        assert_near(measured("burst amplitude"), standard->burst_mv, 1);
        assert_near(measured("burst start"), standard->burst_start_us, 0.015);
        assert_near(measured("burst length"), standard->burst_cycles, 0.05);
        assert_near(measured("bars: worst hue error"), 0, 0.2);
    }
}

TEST(other_signals_are_within_their_limits)
{
    static const char *const CASES[][2] = {
        {"-m secam --signal svideo", "blue rest frequency"},
        {"-m 720p60", "sync peak"},
        {"-m 800x600@60", "sync width"},
        {"-m pal --signal rf", "carrier at white"},
        {"--mono", "sync tip"},
        {"--chip ch7004 --mode 21", "burst start"},
        {"--wss 16:9 --vitc '10:20:30;04' --captions $SOURCE/samples/captions.scc --frames 20",
         "10:20:30;04 on line 14"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("tvenc encode -qy test:bars %s %s -o a.bin; tvenc scope a.bin", CASES[i][0],
             strstr(CASES[i][0], "frames") ? "" : "--frames 2");
        assert_prints(CASES[i][1]);
    }
    assert_prints("16:9 anamorphic (0x0001)");
    assert_prints("Hello");
    must("head -c 420 /dev/zero | tr '\\0' '\\25' >a.t42; tvenc encode -qy test:ramp -m pal "
         "--frames 1 --wss 0x123B --vitc 23:59:58:24 --teletext a.t42 -o a.bin; tvenc scope a.bin");
    assert_prints("16:9 letterbox (0x123B)");
    assert_prints("23:59:58:24");
    assert_prints(" 28\n");
    assert_null(strstr(printed_output(), "bars"));
}

/* Rewrites a.f32, three frames of PAL, with `volts` in place of some of it, or times a gain. */
static void damage(double start_us, double length_us, float gain, float volts)
{
    must("tvenc encode -qy test:bars -m pal --frames 3 " F32 "-o a.f32");
    struct wave wave = wave_load("a.f32", 20, 1);
    for (size_t n = (size_t)(20 * start_us);
         n < wave.count && (double)n < 20 * (start_us + length_us); n++)
        wave.volts[n] = wave.volts[n] * gain + volts;
    write_file("a.f32", wave.volts, 4 * wave.count);
    wave_free(wave);
}

TEST(a_missing_or_extra_pulse_is_reported)
{
    static const double CASES[][3] = {
        {64 * 725 - 1, 6.2, 0}, {64 * 628 + 31, 5, 0}, {64 * 1400 + 20, 3, -0.3}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        damage(CASES[i][0], CASES[i][1], 0, (float)CASES[i][2]);
        must_fail_for("wrong sync pulses");
        assert_near(measured("wrong sync pulses"), 1, 0);
    }
    damage(64 * 725 + 5.2, 3.2, 0, 0);
    must_fail_for("wrong burst lines");
}

TEST(a_wrong_gain_is_reported)
{
    damage(0, 1e6, 0.85F, 0);
    must_fail_for("sync tip");
    assert_near(measured("sync tip"), -255, 0.5);
    assert_says("burst amplitude");
    assert_says("bars: worst luma error");
}

TEST(an_offset_subcarrier_or_clock_is_reported)
{
    must("tvenc encode -qy test:bars -m pal --frames 2 --free-run --fsci %lld " F32 "-o a.f32",
         llrint((4433618.75 + 40) / 20e6 * 0x1p32));
    must_fail_for("subcarrier error");
    assert_near(measured("subcarrier error"), 40, 0.05);
    assert_refused("tvenc scope a.f32 -s 20000400 --json >report.json", 1, "line rate error");
    assert_near(measured("line rate error"), 20, 0.05);
}

TEST(clipping_and_a_lack_of_colour_are_reported)
{
    assert_refused("tvenc encode -q test:bars100 --range -320:800 --frames 1 -o a.u8 2>/dev/null; "
                   "tvenc scope -q a.u8",
                   1, "clipped samples");
    assert_int_equal(
        shell("tvenc encode -q test:bars --mono --frames 1 -o - | tvenc scope - -s 27M -t s16"), 1);
    assert_says("has no ntsc colour");
    assert_says("burst amplitude");
}

TEST(the_sheet_is_drawn_as_png_or_svg)
{
    must("tvenc encode -q test:bars --frames 1 -o '<a&b>.wav'; tvenc scope '<a&b>.wav' -o a.png; "
         "tvenc scope -q '<a&b>.wav' -o a.svg");
    must("grep -q '</svg>' a.svg");
    struct image image = image_load("a.png", "null");
    int traced[4] = {0};
    for (int y = 100; y < image.height; y++)
        for (int x = 0; x < image.width; x++) {
            const uint8_t *pixel = image.pixels[y * image.width + x];
            traced[2 * (y > 660) + (x > 1020)] += pixel[1] > 150 && pixel[1] > 2 * pixel[0];
        }
    for (int panel = 0; panel < 4; panel++)
        assert_between(traced[panel], 200, 1e5);
    free(image.pixels);
    assert_refused("tvenc scope '<a&b>.wav' --line 526 -o b.png", 2, "1 to 525");
    assert_refused("tvenc scope '<a&b>.wav' -o b.pdf", 2, ".svg");
}

TEST(a_picture_that_looks_like_sync_upside_down_is_not_taken_for_it)
{
    must(FFMPEG
         "-f lavfi -i \"color=black:720x480:d=0.1,format=gray,geq='255*if(between(Y,200,207),"
         "lt(mod(X+409,429),360),between(X,20,83))'\" a.y4m; tvenc encode a.y4m --flicker 1 "
         "--fit stretch --signal rf -s 16M -o a.cs16 && tvenc scope a.cs16");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_composite_standards_measure_as_their_figures_say),
        SHELL_TEST(other_signals_are_within_their_limits),
        SHELL_TEST(a_missing_or_extra_pulse_is_reported),
        SHELL_TEST(a_wrong_gain_is_reported),
        SHELL_TEST(an_offset_subcarrier_or_clock_is_reported),
        SHELL_TEST(clipping_and_a_lack_of_colour_are_reported),
        SHELL_TEST(the_sheet_is_drawn_as_png_or_svg),
        SHELL_TEST(a_picture_that_looks_like_sync_upside_down_is_not_taken_for_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
