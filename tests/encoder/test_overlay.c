/* A caller's overlay, measured in the signal. PAL's black is 0 mV. */
#include "tests/support/figures.h"

/* Rows from `first` to `end` have one colour, given as R, G, B and alpha. */
static struct wave render_with_band(tvenc_config config, const tvenc_picture *picture, int first,
                                    int end, const uint8_t colour[4], bool tells_rows)
{
    tvenc_encoder *encoder;
    config.size = sizeof config;
    config.standard = "pal";
    config.sample_type = TVENC_F32;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    const tvenc_info *info = tvenc_get_info(encoder);
    int width = info->picture_width;
    uint8_t(*pixels)[4] = allocate((size_t)width * 576, 4);
    bool rows_used[576] = {0};
    for (int i = first * width; i < end * width; i++) {
        memcpy(pixels[i], colour, 4);
        rows_used[i / width] = true;
    }
    tvenc_overlay overlay = {sizeof overlay, .rows_used = tells_rows ? rows_used : NULL};
    for (int plane = 0; plane < 4; plane++)
        overlay.planes[plane] = (tvenc_plane){&pixels[0][plane], 4 * width, 4};
    tvenc_frame frame = {sizeof frame, .pictures = {picture}, .overlays = {&overlay, &overlay}};
    struct wave wave = {allocate(info->max_frame_bytes, 1), info->max_frame_bytes / 4, 1, 27};
    assert_int_equal(
        tvenc_render_frame(encoder, &frame, wave.volts, info->max_frame_bytes, NULL, NULL),
        TVENC_OK);
    tvenc_close(&encoder);
    free(pixels);
    return wave;
}

static struct rgb colour_of_row(struct wave wave, int row)
{
    return colour_at(wave, &FIGURES[PAL], (row % 2 ? 336 : 23) + row / 2, 36);
}

static struct rgb paint_green(int x, int y, const void *context)
{
    (void)x, (void)y, (void)context;
    return (struct rgb){0, 0.6, 0.2};
}

TEST(an_overlay_covers_as_its_alpha_says_over_any_matrix_or_none)
{
    const uint8_t half_red[] = {102, 0, 0, 128};
    tvenc_picture wide = canvas_ycbcr(128, 72, 1, TVENC_BT709, paint_green, NULL);
    struct wave wave = render_with_band((tvenc_config){0}, &wide, 20, 200, half_red, true);
    assert_colour(colour_of_row(wave, 40), ((struct rgb){0.4, 0, 0}), 0.006);
    assert_colour(colour_of_row(wave, 150), ((struct rgb){0.4, 0.3, 0.1}), 0.006);
    assert_colour(colour_of_row(wave, 300), ((struct rgb){0, 0.6, 0.2}), 0.006);
    struct wave untold = render_with_band((tvenc_config){0}, &wide, 20, 200, half_red, false);
    for (size_t i = 0; i < wave.count; i++)
        assert_near(wave.volts[i], untold.volts[i], 0.0001);
    wave_free(untold);
    wave_free(wave);
    wave = render_with_band((tvenc_config){.contrast = 4}, NULL, 20, 200, half_red, true);
    assert_colour(colour_of_row(wave, 150), ((struct rgb){0.4, 0, 0}), 0.006);
    wave_free(wave);
    canvas_free(wide);
}

TEST(its_thin_line_is_shared_between_the_fields_of_an_interlaced_picture)
{
    tvenc_picture black = canvas_flat(720, 576, grey(0));
    black.field = TVENC_TOP_FIELD;
    struct wave wave = render_with_band((tvenc_config){0}, &black, 200, 201,
                                        (uint8_t[]){255, 255, 255, 255}, true);
    double light[2] = {0};
    for (int row = 196; row <= 204; row++)
        light[row % 2] += colour_of_row(wave, row).green;
    assert_near(light[0], 0.5, 0.006);
    assert_near(light[1], 0.5, 0.006);
    wave_free(wave);
    canvas_free(black);
}

TEST(it_leaves_no_trace_in_the_borders_beside_a_narrow_picture)
{
    tvenc_picture narrow = canvas_flat(200, 576, grey(0.5));
    narrow.pixel_aspect = (tvenc_ratio){1, 1};
    struct wave wave =
        render_with_band((tvenc_config){0}, &narrow, 100, 120, (uint8_t[]){102, 0, 0, 128}, true);
    for (int us = 15; us < 60; us += 42) {
        assert_colour(colour_at(wave, &FIGURES[PAL], 23 + 110 / 2, us), ((struct rgb){0.4, 0, 0}),
                      0.006);
        assert_colour(colour_at(wave, &FIGURES[PAL], 23 + 200 / 2, us), grey(0), 0.006);
    }
    wave_free(wave);
    canvas_free(narrow);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_overlay_covers_as_its_alpha_says_over_any_matrix_or_none),
        cmocka_unit_test(its_thin_line_is_shared_between_the_fields_of_an_interlaced_picture),
        cmocka_unit_test(it_leaves_no_trace_in_the_borders_beside_a_narrow_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
