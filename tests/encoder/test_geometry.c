/* Where a picture lands. */
#include "tests/support/figures.h"

struct extent {
    double left_us, right_us;
    int top_row, rows;
};

/* Of a white picture on PAL, whose screen runs from 10.5 to 62.5 us over 576 rows. */
static struct extent extent_of(tvenc_config config, int width, int height, tvenc_ratio pixel_aspect)
{
    tvenc_picture white = canvas_flat(width, height, grey(1));
    white.pixel_aspect = pixel_aspect;
    config.standard = "pal";
    struct wave wave = wave_render(config, &white, 1);
    struct extent extent = {0};
    for (int row = 575; row >= 0; row--) {
        double start = line_start_us(&FIGURES[PAL], (row % 2 ? 336 : 23) + row / 2);
        if (isnan(wave_crossing(wave, start + 9, 54, 350)))
            continue;
        extent.top_row = row;
        extent.rows++;
        if (row == 288) {
            extent.left_us = wave_crossing(wave, start + 9, 54, 350) - start;
            extent.right_us = wave_crossing(wave, start + extent.left_us + 1, 54, 350) - start;
        }
    }
    wave_free(wave);
    canvas_free(white);
    return extent;
}

TEST(fit_underscan_and_position_place_the_picture)
{
    static const struct {
        tvenc_config config;
        int width, height;
        tvenc_ratio pixel_aspect;
        struct extent expected;
    } CASES[] = {
        {{0}, 1024, 768, {0}, {10.5, 62.5, 0, 576}},
        {{0}, 1280, 720, {0}, {10.5, 62.5, 72, 432}},
        {{0}, 480, 640, {0}, {21.875, 51.125, 1, 574}},
        {{0}, 720, 576, {64, 45}, {10.5, 62.5, 72, 432}},
        {{.aspect = {16, 9}}, 1280, 720, {0}, {10.5, 62.5, 0, 576}},
        {{.aspect = {16, 9}}, 640, 480, {0}, {17, 56, 0, 576}},
        {{.fit = TVENC_CROP}, 1280, 720, {0}, {10.5, 62.5, 0, 576}},
        {{.fit = TVENC_STRETCH}, 100, 900, {0}, {10.5, 62.5, 0, 576}},
        {{.underscan_percent = 25}, 800, 600, {0}, {17, 56, 72, 432}},
        {{.underscan_percent = 25, .position_x = 27, .position_y = -10},
         800,
         600,
         {0},
         {19, 58, 62, 432}},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        in_case("case %d", i);
        struct extent got =
            extent_of(CASES[i].config, CASES[i].width, CASES[i].height, CASES[i].pixel_aspect);
        assert_near(got.left_us, CASES[i].expected.left_us, 0.01);
        assert_near(got.right_us, CASES[i].expected.right_us, 0.01);
        assert_near(got.top_row, CASES[i].expected.top_row, 1);
        assert_near(got.rows, CASES[i].expected.rows, 2);
    }
}

static struct rgb paint_dot(int x, int y, const void *context)
{
    (void)context;
    return grey(x == 100 && y == 10);
}

TEST(bt601_pictures_sit_unscaled_at_their_position)
{
    static const struct {
        int standard, width, height, line, sample;
        tvenc_ratio pixel_aspect;
    } CASES[] = {{NTSC, 720, 480, 28, 222, {0}},      {NTSC, 720, 480, 28, 222, {8, 9}},
                 {NTSC, 704, 480, 28, 230, {10, 11}}, {PAL, 720, 576, 28, 232, {12, 11}},
                 {PAL, 704, 576, 28, 240, {0}},       {NTSC, 720, 486, 288, 222, {0}}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const struct figures *standard = &FIGURES[CASES[i].standard];
        tvenc_picture dot = canvas_rgb(CASES[i].width, CASES[i].height, paint_dot, NULL);
        dot.pixel_aspect = CASES[i].pixel_aspect;
        tvenc_config config = {
            .standard = standard->name, .rate_hz = {13500000, 1}, .flicker_lines = 1};
        struct wave wave = wave_render(config, &dot, 1);
        int64_t at = llrint(line_start_us(standard, CASES[i].line) * 13.5) + CASES[i].sample;
        in_case("case %d", i);
        assert_near(wave_sample(wave, at), standard->white_mv, 0.2);
        assert_near(wave_sample(wave, at - 1), standard->black_mv, 0.2);
        assert_near(wave_sample(wave, at + 1), standard->black_mv, 0.2);
        wave_free(wave);
        canvas_free(dot);
    }
}

TEST(a_picture_of_480_rows_keeps_them_on_525_lines)
{
    tvenc_picture line = canvas_line(640, 480, 101);
    struct wave wave =
        wave_render((tvenc_config){.standard = "ntsc-j", .flicker_lines = 1}, &line, 1);
    for (int number = 22; number < 525; number += number == 262 ? 22 : 1)
        assert_near(wave_mean(wave, line_start_us(&FIGURES[NTSC], number) + 20, 30),
                    number == 286 + 50 ? 714.3 : 0, 0.2);
    wave_free(wave);
    canvas_free(line);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fit_underscan_and_position_place_the_picture),
        cmocka_unit_test(bt601_pictures_sit_unscaled_at_their_position),
        cmocka_unit_test(a_picture_of_480_rows_keeps_them_on_525_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
