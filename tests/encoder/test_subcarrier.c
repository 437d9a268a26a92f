/* The 32-bit accumulator: its increment, its lock, and what no-dot-crawl does. */
#include "tests/support/figures.h"

/* How far the burst of line 100 of a frame is from an accumulator that began at sample `origin`. */
static double burst_error_degrees(tvenc_config config, int64_t number, double fsci, int64_t origin)
{
    config.size = sizeof config;
    config.sample_type = TVENC_F32;
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    float volts[1716];
    tvenc_frame frame = {sizeof frame, number};
    assert_int_equal(tvenc_render_lines(encoder, &frame, 99, 1, volts, sizeof volts, NULL, NULL),
                     0);
    tvenc_close(&encoder);

    uint32_t phase = (uint32_t)((number * 525 + 99) * 1716 - origin) * (uint32_t)fsci;
    struct tone burst = wave_tone((struct wave){volts, 1716, 1, 27}, 5.9, 1.4, 27 * fsci / 0x1p32);
    return carg(-burst.vector * cexp(-2 * PI * I * phase / 0x1p32)) * 180 / PI;
}

TEST(fsci_is_what_the_datasheets_print_for_27_mhz)
{
    static const struct {
        const char *standard;
        bool no_dot_crawl;
        uint32_t fsci;
        int sequence_frames;
    } CASES[] = {{"ntsc", false, 569408543, 2},
                 {"ntsc", true, 569410927, 1},
                 {"pal-m", false, 568782819, 4},
                 {"pal", false, 705268427, 4},
                 {"pal-n", false, 569807942, 4}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_config config = {sizeof config, CASES[i].standard,
                               .no_dot_crawl = CASES[i].no_dot_crawl};
        tvenc_encoder *encoder;
        assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
        assert_int_equal(tvenc_get_info(encoder)->fsci, CASES[i].fsci);
        assert_int_equal(tvenc_get_info(encoder)->sequence_frames, CASES[i].sequence_frames);
        tvenc_close(&encoder);
    }
}

TEST(a_locked_subcarrier_restarts_with_each_colour_sequence)
{
    int64_t late = 1000001, restart = (late - 1) * 900900;
    assert_near(burst_error_degrees((tvenc_config){0}, late, 569408543, restart), 0, 0.05);
    assert_near(burst_error_degrees((tvenc_config){.fsci = 569400000}, late, 569400000, restart), 0,
                0.05);
}

TEST(a_free_subcarrier_is_the_bare_accumulator)
{
    tvenc_config config = {.free_run = true};
    assert_near(burst_error_degrees(config, 1000001, 569408543, 0), 0, 0.05);
    assert_between(fabs(burst_error_degrees((tvenc_config){0}, 3000, 569408543, 0)), 5, 180);
    config.fsci = 570000001;
    assert_near(burst_error_degrees(config, 77, 570000001, 0), 0, 0.05);
}

TEST(without_dot_crawl_every_frame_is_the_same)
{
    tvenc_picture bars = canvas_bars(640, 480);
    for (int still = 0; still < 2; still++) {
        size_t size;
        uint8_t *bytes = render_bytes((tvenc_config){.no_dot_crawl = still}, &bars, 2, &size);
        assert_int_equal(memcmp(bytes, bytes + size / 2, size / 2) == 0, still);
        free(bytes);
    }
    assert_near(burst_error_degrees((tvenc_config){.no_dot_crawl = true}, 0, 569410927, 0), 0,
                0.05);
    canvas_free(bars);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fsci_is_what_the_datasheets_print_for_27_mhz),
        cmocka_unit_test(a_locked_subcarrier_restarts_with_each_colour_sequence),
        cmocka_unit_test(a_free_subcarrier_is_the_bare_accumulator),
        cmocka_unit_test(without_dot_crawl_every_frame_is_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
