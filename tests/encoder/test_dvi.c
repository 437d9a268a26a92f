/* DVI, read back by a decoder written from the specification; and lossless VGA. */
#include "tests/support/figures.h"

static tvenc_picture random_rgb(int width, int height)
{
    uint8_t *pixels = allocate((size_t)width * height, 3);
    random_bytes(pixels, (size_t)width * height * 3);
    return (tvenc_picture){
        sizeof(tvenc_picture),
        {{pixels, 3 * width, 3}, {pixels + 1, 3 * width, 3}, {pixels + 2, 3 * width, 3}},
        width,
        height,
        TVENC_RGB,
        .full_range = true,
        .pixel_aspect = {1, 1}};
}

static int pixel_of(const tvenc_picture *picture, int plane, int x, int y)
{
    return ((const uint8_t *)picture->planes[plane].data)[3 * (y * picture->width + x)];
}

/* C1 and C0, or -1 for a data symbol. */
static int control_of(int symbol)
{
    return symbol == 0x354   ? 0
           : symbol == 0x0AB ? 1
           : symbol == 0x154 ? 2
           : symbol == 0x2AB ? 3
                             : -1;
}

static int byte_of(int symbol)
{
    int word = (symbol & 0x200 ? ~symbol : symbol) & 0xFF;
    return (word ^ word << 1 ^ (symbol & 0x100 ? 0 : 0xFE)) & 0xFF;
}

struct mode {
    const char *standard;
    tvenc_modeline modeline;
    int first_line; /* of the picture, from 0 */
    int vsync_line;
};

static void check_line(const uint16_t *symbols, const struct mode *mode,
                       const tvenc_picture *picture, int line)
{
    const int *h = mode->modeline.horizontal, *v = mode->modeline.vertical;
    int scans = 1 + mode->modeline.doublescan, disparities[3] = {0};
    bool in_vsync = line >= mode->vsync_line && line < mode->vsync_line + (v[2] - v[1]) * scans;
    for (int i = 0; i < h[3]; i++, symbols += 3) {
        int x = i - (h[3] - h[1]), y = line - mode->first_line;
        if (x < 0 || x >= h[0] || y < 0 || y >= v[0] * scans) {
            assert_int_equal(control_of(symbols[0]),
                             2 * (in_vsync == mode->modeline.vsync_positive) +
                                 ((i < h[2] - h[1]) == mode->modeline.hsync_positive));
            assert_true(control_of(symbols[1]) == 1 && control_of(symbols[2]) == 2);
            continue;
        }
        for (int c = 0; c < 3; c++) {
            disparities[c] += 2 * __builtin_popcount(symbols[c]) - 10;
            assert_near(byte_of(symbols[c]), pixel_of(picture, 2 - c, x, y / scans), 0);
            assert_true(control_of(symbols[c]) < 0 && abs(disparities[c]) <= 8);
        }
    }
}

TEST(random_pixels_come_back_exactly)
{
    static const struct mode MODES[] = {
        {"640x480@60", {0, {640, 656, 752, 800}, {480, 490, 492, 525}}, 35},
        {"720x400@70", {0, {720, 738, 846, 900}, {400, 412, 414, 449}, false, true}, 37},
        {"480p", {0, {720, 736, 798, 858}, {480, 489, 495, 525}}, 42, 6},
        {"1080p60", {0, {1920, 2008, 2052, 2200}, {1080, 1084, 1089, 1125}, true, true}, 41},
        {NULL,
         {12587500, {321, 328, 376, 400}, {200, 206, 207, 224}, true, .doublescan = true},
         36},
    };
    for (const struct mode *mode = MODES; mode < MODES + COUNT_OF(MODES); mode++) {
        const int *h = mode->modeline.horizontal, *v = mode->modeline.vertical;
        tvenc_picture picture = random_rgb(h[0], v[0]);
        tvenc_config config = {0, mode->standard, "dvi",
                               .modeline = mode->standard ? NULL : &mode->modeline,
                               .dvi_control = 9};
        size_t size;
        uint16_t *symbols = (uint16_t *)render_bytes(config, &picture, 1, &size);
        int lines = v[3] * (1 + mode->modeline.doublescan);
        assert_int_equal(size, 6 * h[3] * lines);
        for (int line = 0; line < lines; line++)
            check_line(symbols + 3 * h[3] * line, mode, &picture, line);
        free(symbols);
        canvas_free(picture);
    }
}

TEST(symbols_follow_the_worked_example_and_go_out_low_bit_first)
{
    tvenc_picture picture = random_rgb(640, 480);
    memcpy((void *)picture.planes[0].data, (uint8_t[]){0, 0, 0, 0, 0, 0, 255, 255, 255, 16, 16, 16},
           12);
    size_t size, bit_count;
    uint16_t *symbols =
        (uint16_t *)render_bytes((tvenc_config){0, "640x480@60", "dvi"}, &picture, 1, &size);
    static const int EXPECTED[] = {0x100, 0x3FF, 0x200, 0x1F0};
    for (int i = 0; i < 4; i++)
        assert_int_equal(symbols[3 * (35 * 800 + 144 + i)], EXPECTED[i]);

    uint8_t *bits =
        render_bytes((tvenc_config){0, "640x480@60", "dvi-serial", .sample_type = TVENC_U8},
                     &picture, 1, &bit_count);
    assert_int_equal(bit_count, 4 * 10 * 800 * 525);
    for (size_t n = 0; n < bit_count; n++) {
        int c = (int)(n % 4), bit = (int)(n / 4 % 10);
        assert_near(bits[n], 255 * (c == 3 ? bit < 5 : symbols[n / 40 * 3 + c] >> bit & 1), 0);
    }
    free(bits);
    free(symbols);
    canvas_free(picture);
}

TEST(vga_passes_pixel_values_through)
{
    tvenc_picture picture = random_rgb(800, 600);
    size_t size;
    uint8_t *bytes =
        render_bytes((tvenc_config){0, "800x600@60", .sample_type = TVENC_U8}, &picture, 1, &size);
    uint16_t *words = (uint16_t *)render_bytes(
        (tvenc_config){0, "800x600@60", .sample_type = TVENC_U16}, &picture, 1, &size);
    for (int n = 0; n < 800 * 600 * 3; n++) {
        int c = n % 3, x = n / 3 % 800, y = n / 2400, at = 5 * ((27 + y) * 1056 + 216 + x) + c;
        assert_near(bytes[at], pixel_of(&picture, c, x, y), 0);
        assert_near(words[at] / 257.0, pixel_of(&picture, c, x, y), 0.1);
    }
    assert_true(bytes[3] == 255 && bytes[5 * 127 + 3] == 255 && bytes[5 * 128 + 3] == 0 &&
                words[4] == 65535);
    free(bytes);
    free(words);
    canvas_free(picture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_pixels_come_back_exactly),
        cmocka_unit_test(symbols_follow_the_worked_example_and_go_out_low_bit_first),
        cmocka_unit_test(vga_passes_pixel_values_through),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
