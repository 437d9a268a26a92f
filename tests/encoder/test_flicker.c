/* The flicker filters, measured in the signal. PAL's black is 0 mV. */
#include "tests/support/figures.h"

#define PAL_Y .standard = "pal", .signal = "svideo"

struct spread {
    double by_field[2];
    int rows;
};

/* Where the light, or the tone, of row 200 has gone. */
static struct spread spread_of(struct wave wave, double mhz)
{
    struct spread spread = {0};
    for (int row = 190; row < 210; row++) {
        struct tone tone = wave_tone(wave, pal_row_start_us(row) + 20, 30, mhz ? mhz : 1);
        double size = mhz ? cabs(tone.vector) : tone.level;
        spread.by_field[row % 2] += size;
        spread.rows += fabs(size) > 2;
    }
    return spread;
}

TEST(the_flicker_filter_shares_a_line_between_the_fields)
{
    tvenc_picture line = canvas_line(720, 576, 200);
    for (int lines = 0; lines <= 7; lines++) {
        in_case("%d lines", lines);
        struct wave wave = wave_render((tvenc_config){PAL_Y, .flicker_lines = lines}, &line, 1);
        struct spread spread = spread_of(wave, 0);
        assert_int_equal(spread.rows, lines ? lines : 7);
        assert_near(spread.by_field[0], lines == 1 ? 700 : 350, 1);
        assert_near(spread.by_field[1], lines == 1 ? 0 : 350, 1);
        wave_free(wave);
    }
    canvas_free(line);
}

TEST(a_scaled_line_does_not_flicker_either)
{
    for (int row = 333; row < 338; row++) {
        tvenc_picture line = canvas_line(1280, 960, row);
        struct wave wave = wave_render((tvenc_config){PAL_Y}, &line, 1);
        struct spread spread = spread_of(wave, 0);
        assert_near(spread.by_field[0] / spread.by_field[1], 1, 0.01);
        assert_near(spread.by_field[0] + spread.by_field[1], 700 * 0.6, 15);
        wave_free(wave);
        canvas_free(line);
    }
}

static struct rgb paint_text_row(int x, int y, const void *context)
{
    (void)context;
    double luma = 0.5 + 0.25 * sin(2 * PI * x / 3);
    return y == 200 ? (struct rgb){luma, luma - 0.2 * 0.114 / 0.587, luma + 0.2} : grey(0);
}

TEST(text_other_luma_and_chroma_have_their_own_lines)
{
    tvenc_picture picture = canvas_rgb(720, 576, paint_text_row, NULL);
    tvenc_config config = {PAL_Y, .flicker_lines = 5, .text_flicker_lines = 2,
                           .chroma_flicker_lines = 7};
    struct wave wave = wave_render(config, &picture, 1);
    assert_int_equal(spread_of(wave, 0).rows, 5);
    assert_int_equal(spread_of(wave, 4.5).rows, 2);
    assert_int_equal(spread_of(wave_channel(wave, 1), 4.43361875).rows, 7);
    wave_free(wave);
    canvas_free(picture);
}

enum { WIDTH = 720, ROWS = 576, BORDER = 24 };
typedef float frame[ROWS][WIDTH];

static frame *woven_luma(const tvenc_picture *picture, int flicker_lines)
{
    struct wave wave =
        wave_render((tvenc_config){PAL_Y, .rate_hz = {13500000, 1}, .flicker_lines = flicker_lines},
                    picture, 1);
    frame *luma = allocate(1, sizeof *luma);
    for (int y = 0; y < ROWS; y++)
        for (int x = 0; x < WIDTH; x++)
            (*luma)[y][x] = (float)wave_sample(wave, llrint(pal_row_start_us(y) * 13.5) + 132 + x);
    wave_free(wave);
    return luma;
}

static int by_size(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static float blurred(const float *values, ptrdiff_t stride, double sigma, int reach)
{
    double sum = 0;
    for (int i = -reach; i <= reach; i++)
        sum += values[i * stride] * exp(-i * i / (2 * sigma * sigma));
    return (float)sum;
}

/* The 99.9th percentile of the difference between the fields, as the eye blurs it. */
static double flicker_of(frame *luma)
{
    frame *across = allocate(1, sizeof *across);
    float *sizes = allocate(1, sizeof(frame));
    size_t count = 0;
    for (int y = 0; y < ROWS; y++)
        for (int x = BORDER; x < WIDTH - BORDER; x += 2)
            (*across)[y][x] = (y % 2 ? -1.0F : 1.0F) * blurred(&(*luma)[y][x], 1, 4, 14);
    for (int y = BORDER; y < ROWS - BORDER; y++)
        for (int x = BORDER; x < WIDTH - BORDER; x += 2)
            sizes[count++] = fabsf(blurred(&(*across)[0][0] + y * WIDTH + x, WIDTH, 1.5, 6));
    qsort(sizes, count, sizeof *sizes, by_size);
    double flicker = sizes[count - count / 1000];
    free(sizes);
    free(across);
    return flicker;
}

static double loss_of(frame *luma, frame *unfiltered)
{
    double sum = 0;
    for (int y = BORDER; y < ROWS - BORDER; y++)
        for (int x = BORDER; x < WIDTH - BORDER; x++)
            sum += pow((*luma)[y][x] - (*unfiltered)[y][x], 2);
    return sum;
}

/* Letters of five by seven pixels, as a character generator makes them. */
static void draw_small_text(frame *light)
{
    static const uint8_t COLUMNS[][5] = {
        {0x38, 0x54, 0x54, 0x54, 0x18}, {0x04, 0x3F, 0x44, 0x40, 0x20},
        {0x20, 0x54, 0x54, 0x54, 0x78}, {0x38, 0x44, 0x44, 0x44, 0x38},
        {0x00, 0x44, 0x7D, 0x40, 0x00}, {0x7C, 0x08, 0x04, 0x04, 0x78},
        {0x48, 0x54, 0x54, 0x54, 0x20}, {0x7F, 0x08, 0x04, 0x04, 0x78},
        {0x7C, 0x08, 0x04, 0x04, 0x08}, {0}};
    for (int top = 0; top + 7 <= ROWS; top += 11)
        for (int left = 0; left + 5 <= WIDTH; left += 6) {
            const uint8_t *letter = COLUMNS[random_int(0, COUNT_OF(COLUMNS) - 1)];
            for (int i = 0; i < 35; i++)
                (*light)[top + i / 5][left + i % 5] = (float)(letter[i % 5] >> i / 5 & 1);
        }
}

/* Discs of all sizes that hide each other have the statistics of a photograph. */
static void draw_fallen_leaves(frame *light)
{
    for (int leaf = 0; leaf < 60000; leaf++) {
        double radius = fmin(2 / sqrt(random_double(1e-4, 1)), 60), level = random_double(0.1, 0.9);
        double across = random_double(0, WIDTH), down = random_double(0, ROWS);
        for (int y = max_int((int)(down - radius) - 1, 0); y < fmin(down + radius + 1, ROWS); y++)
            for (int x = max_int((int)(across - radius) - 1, 0);
                 x < fmin(across + radius + 1, WIDTH); x++)
                (*light)[y][x] +=
                    (float)((level - (*light)[y][x]) *
                            clamp_double(radius + 0.5 - hypot(x - across, y - down), 0, 1));
    }
}

static struct rgb paint_frame(int x, int y, const void *light)
{
    return grey(((const float *)light)[y * WIDTH + x]);
}

TEST(the_default_loses_half_as_much_as_three_lines_and_flickers_little_more)
{
    void (*const drawers[])(frame *) = {draw_small_text, draw_fallen_leaves};
    for (int i = 0; i < COUNT_OF(drawers); i++) {
        in_case("picture %d", i);
        frame *light = allocate(1, sizeof *light);
        drawers[i](light);
        tvenc_picture picture = canvas_rgb(WIDTH, ROWS, paint_frame, light);
        frame *off = woven_luma(&picture, 1), *fixed = woven_luma(&picture, 3),
              *adaptive = woven_luma(&picture, 0);
        assert_between(10 * log10(loss_of(fixed, off) / loss_of(adaptive, off)), 3, INFINITY);
        assert_between(flicker_of(adaptive) / flicker_of(fixed), 0, 1.3);
        free(adaptive);
        free(fixed);
        free(off);
        free(light);
        canvas_free(picture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_flicker_filter_shares_a_line_between_the_fields),
        cmocka_unit_test(a_scaled_line_does_not_flicker_either),
        cmocka_unit_test(text_other_luma_and_chroma_have_their_own_lines),
        cmocka_unit_test(the_default_loses_half_as_much_as_three_lines_and_flickers_little_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
