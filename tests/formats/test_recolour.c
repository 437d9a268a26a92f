/* Light that is coded by ITU-R BT.2100 and its kin comes out as the same light in BT.709. */
#include "formats/frames/frame_view.h"
#include "formats/frames/recolour.h"
#include "tests/support/check.h"

struct triple {
    double r, g, b;
};

struct tags {
    enum AVColorTransferCharacteristic transfer;
    enum AVColorPrimaries primaries;
    enum AVColorSpace matrix;
};

static const struct tags HDR10 = {AVCOL_TRC_SMPTE2084, AVCOL_PRI_BT2020, AVCOL_SPC_BT2020_NCL},
                         HLG = {AVCOL_TRC_ARIB_STD_B67, AVCOL_PRI_BT2020, AVCOL_SPC_BT2020_NCL};

static double dot(struct triple a, double r, double g, double b)
{
    return a.r * r + a.g * g + a.b * b;
}

static struct triple each(double (*curve)(double), struct triple a)
{
    return (struct triple){curve(a.r), curve(a.g), curve(a.b)};
}

/* ITU-R BT.2087. */
static struct triple in_bt2020(struct triple a)
{
    return (struct triple){dot(a, 0.6274, 0.3293, 0.0433), dot(a, 0.0691, 0.9195, 0.0114),
                           dot(a, 0.0164, 0.0880, 0.8956)};
}

static struct triple in_p3(struct triple a)
{
    return (struct triple){dot(a, 0.8225, 0.1775, 0), dot(a, 0.0332, 0.9668, 0),
                           dot(a, 0.0171, 0.0724, 0.9105)};
}

/* A light of 1 is 203 cd/m2. */
static double pq_code(double light)
{
    double y = pow(light * 203 / 10000, 0.1593017578125);
    return pow((0.8359375 + 18.8515625 * y) / (1 + 18.6875 * y), 78.84375);
}

static double hlg_code(double scene)
{
    return scene <= 1 / 12.0 ? sqrt(3 * scene)
                             : 0.17883277 * log(12 * scene - 0.28466892) + 0.55991073;
}

static struct triple hlg_codes(struct triple light)
{
    double gain = 0.203 * pow(0.203 * dot(light, 0.2627, 0.678, 0.0593), -0.2 / 1.2);
    return each(hlg_code, (struct triple){gain * light.r, gain * light.g, gain * light.b});
}

static double display_light(double code)
{
    return pow(code, 2.4);
}

static double display_code(double light)
{
    return pow(light, 1 / 2.4);
}

static double camera_code(double light)
{
    return light < 0.018 ? 4.5 * light : 1.099 * pow(light, 0.45) - 0.099;
}

static struct triple ycbcr_2020(struct triple codes)
{
    double y = dot(codes, 0.2627, 0.678, 0.0593);
    return (struct triple){y, (codes.b - y) / 1.8814, (codes.r - y) / 1.4746};
}

static AVFrame *new_frame(struct tags tags, int format, int width, int height)
{
    AVFrame *frame = av_frame_alloc();
    assert_non_null(frame);
    frame->format = format;
    frame->width = width;
    frame->height = height;
    frame->color_trc = tags.transfer;
    frame->color_primaries = tags.primaries;
    frame->colorspace = tags.matrix;
    assert_int_equal(av_frame_get_buffer(frame, 0), 0);
    frame_settle_colour(frame);
    return frame;
}

static uint16_t *sample(const AVFrame *frame, int plane, int x, int y)
{
    return (uint16_t *)(frame->data[plane] + y * frame->linesize[plane]) + x;
}

/* In 8-bit codes. */
static struct triple shown_at(const AVFrame *frame, int x, int y)
{
    double scale = 255.0 / ((1 << frame_view(frame).depth) - 1);
    return (struct triple){scale * *sample(frame, 2, x, y), scale * *sample(frame, 0, x, y),
                           scale * *sample(frame, 1, x, y)};
}

/* One recolourer serves every case, so it must notice each change of tags. */
static struct recolourer recolourer;

static struct triple shown(struct tags tags, struct triple planes)
{
    AVFrame *frame = new_frame(tags, AV_PIX_FMT_YUV444P16LE, 1, 1);
    *sample(frame, 0, 0, 0) = (uint16_t)lrint(256 * (16 + 219 * planes.r));
    *sample(frame, 1, 0, 0) = (uint16_t)lrint(256 * (128 + 224 * planes.g));
    *sample(frame, 2, 0, 0) = (uint16_t)lrint(256 * (128 + 224 * planes.b));
    assert_true(frame_needs_recolouring(frame));
    assert_true(recolour(&recolourer, kernels_find(NULL), frame, 1, 1));
    struct triple result = shown_at(frame, 0, 0);
    av_frame_free(&frame);
    return result;
}

static void assert_codes(struct triple actual, struct triple codes, double tolerance)
{
    assert_near(actual.r, 255 * codes.r, tolerance);
    assert_near(actual.g, 255 * codes.g, tolerance);
    assert_near(actual.b, 255 * codes.b, tolerance);
}

TEST(hdr_greys_roll_off_to_white)
{
    static const double NITS_AND_CODES[][2] = {{1, 27.9}, {100, 190}, {203, 228}, {1000, 255}};
    for (int i = 0; i < COUNT_OF(NITS_AND_CODES); i++) {
        double level = NITS_AND_CODES[i][0] / 203, code = NITS_AND_CODES[i][1] / 255;
        struct triple light = {level, level, level}, codes = {code, code, code};
        in_case("%g cd/m2", NITS_AND_CODES[i][0]);
        assert_codes(shown(HDR10, ycbcr_2020(each(pq_code, light))), codes, 0.6);
        assert_codes(shown(HLG, ycbcr_2020(hlg_codes(light))), codes, 0.6);
    }
    assert_codes(shown(HDR10, (struct triple){0}), (struct triple){0}, 0);
    assert_codes(shown(HDR10, (struct triple){1}), (struct triple){1, 1, 1}, 0);
}

static struct triple ictcp(struct triple rgb)
{
    struct triple lms = {dot(rgb, 1688, 2146, 262) / 4096, dot(rgb, 683, 2951, 462) / 4096,
                         dot(rgb, 99, 309, 3688) / 4096};
    lms = each(pq_code, lms);
    return (struct triple){dot(lms, 0.5, 0.5, 0), dot(lms, 6610, -13613, 7003) / 4096,
                           dot(lms, 17933, -17390, -543) / 4096};
}

static struct triple constant_luminance(struct triple rgb)
{
    double y = camera_code(dot(rgb, 0.2627, 0.678, 0.0593));
    double blue = camera_code(rgb.b) - y, red = camera_code(rgb.r) - y;
    return (struct triple){y, blue / (blue <= 0 ? 1.9404 : 1.5816),
                           red / (red <= 0 ? 1.7184 : 0.9936)};
}

TEST(colours_below_the_knee_come_back_unchanged)
{
    for (int round = 0; round < 40; round++) {
        struct triple codes = {random_double(0.25, 0.74), random_double(0.25, 0.74),
                               random_double(0.25, 0.74)};
        struct triple light = each(display_light, codes), wide = in_bt2020(light);
        in_case("%g %g %g", codes.r, codes.g, codes.b);
        assert_codes(shown(HDR10, ycbcr_2020(each(pq_code, wide))), codes, 1);
        assert_codes(shown(HLG, ycbcr_2020(hlg_codes(wide))), codes, 1);
        struct tags tags = {AVCOL_TRC_SMPTE2084, AVCOL_PRI_BT2020, AVCOL_SPC_ICTCP};
        assert_codes(shown(tags, ictcp(wide)), codes, 1);
        tags = (struct tags){AVCOL_TRC_BT2020_10, AVCOL_PRI_BT2020, AVCOL_SPC_BT2020_CL};
        assert_codes(shown(tags, constant_luminance(wide)), each(camera_code, light), 1);
        tags.matrix = AVCOL_SPC_BT2020_NCL;
        assert_codes(shown(tags, ycbcr_2020(each(display_code, wide))), codes, 1);
        tags.primaries = AVCOL_PRI_SMPTE432;
        assert_codes(shown(tags, ycbcr_2020(each(display_code, in_p3(light)))), codes, 1);
        tags = (struct tags){AVCOL_TRC_BT709, AVCOL_PRI_BT709, AVCOL_SPC_YCGCO};
        struct triple ycgco = {dot(codes, 0.25, 0.5, 0.25), dot(codes, -0.25, 0.5, -0.25),
                               dot(codes, 0.5, 0, -0.5)};
        assert_codes(shown(tags, ycgco), codes, 1);
    }
}

/* Luma rises to the right and Cb downwards, and Cr falls to the right. YCgCo keeps them linear. */
static struct triple ramps_at(double across, double down)
{
    return (struct triple){0.4 + 0.2 * across, 0.3 * down - 0.15, 0.15 - 0.3 * across};
}

static AVFrame *ramps(int width, int height)
{
    AVFrame *frame = new_frame((struct tags){AVCOL_TRC_BT709, AVCOL_PRI_BT709, AVCOL_SPC_YCGCO},
                               AV_PIX_FMT_YUV420P16LE, width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            struct triple planes = ramps_at((x + 0.5) / width, (y + 1.0) / height);
            *sample(frame, 0, x, y) = (uint16_t)(256 * (16 + 219 * planes.r));
            if (x % 2 || y % 2)
                continue;
            *sample(frame, 1, x / 2, y / 2) = (uint16_t)(256 * (128 + 224 * planes.g));
            *sample(frame, 2, x / 2, y / 2) = (uint16_t)(256 * (128 + 224 * planes.b));
        }
    return frame;
}

TEST(shrinking_keeps_luma_and_chroma_in_place)
{
    for (int round = 0; round < 40; round++) {
        int width = random_int(20, 200), height = random_int(20, 60), divisor = random_int(1, 6);
        AVFrame *frame = ramps(width * divisor + round % 2, height * divisor + round % 3);
        in_case("%dx%d to %dx%d", frame->width, frame->height, width, height);
        assert_true(recolour(&recolourer, kernels_find(NULL), frame, width, height));
        int x = random_int(8, width - 9), y = random_int(8, height - 9);
        struct triple planes = ramps_at((x + 0.5) / width, (y + 0.5) / height);
        struct triple codes = {dot(planes, 1, -1, 1), dot(planes, 1, 1, 0), dot(planes, 1, -1, -1)};
        assert_codes(shown_at(frame, x, y), codes, 0.4);
        av_frame_free(&frame);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hdr_greys_roll_off_to_white),
        cmocka_unit_test(colours_below_the_knee_come_back_unchanged),
        cmocka_unit_test(shrinking_keeps_luma_and_chroma_in_place),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    recolourer_release(&recolourer);
    return failures;
}
