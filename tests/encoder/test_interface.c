/* The promises of tvenc.h: sample types, refusals, and the same bytes however they are made. */
#include "filters/kernels.h"
#include "tests/support/figures.h"

enum {
    LINE_100 = 99 * 1728,
    TIP = LINE_100 + 50,
    PORCH = LINE_100 + 240,
    PICTURE = LINE_100 + 900
};

static int code_at(const uint8_t *bytes, tvenc_sample_type type, int index)
{
    if (type == TVENC_U8 || type == TVENC_S8)
        return type == TVENC_U8 ? bytes[index] : (int8_t)bytes[index];
    int word = bytes[2 * index] | bytes[2 * index + 1] << 8;
    return type == TVENC_U16 ? word : (int16_t)word;
}

/* A line is rendered in steps of two 16-bit codes, so some levels round to a neighbour. */
TEST(integer_types_span_the_range)
{
    static const struct {
        tvenc_sample_type type;
        double low, high;
        int tip, blanking, white, centre;
    } CASES[] = {
        {TVENC_U8, 0, 0, 4, 64, 204, 128},
        {TVENC_S8, 0, 0, -124, -64, 76, 0},
        {TVENC_U16, 0, 0, 1024, 16384, 52224, 32768},
        {TVENC_S16, 0, 0, -31744, -16384, 19456, 0},
        {TVENC_S16, -1000, 1000, -9830, 0, 22938, 0},
        {TVENC_U8, -300, 700, 0, 77, 255, 128},
        {TVENC_U16, -100, 400, 0, 13107, 65535, 32768},
    };
    tvenc_picture white = canvas_flat(64, 48, grey(1));
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_sample_type type = CASES[i].type;
        tvenc_config config = {.standard = "pal",
                               .signal = "svideo",
                               .sample_type = type,
                               .range_low_mv = CASES[i].low,
                               .range_high_mv = CASES[i].high};
        size_t size;
        uint8_t *bytes = render_bytes(config, &white, 1, &size);
        in_case("case %d", i);
        assert_near(code_at(bytes, type, 2 * TIP), CASES[i].tip, CASES[i].low == -1000);
        assert_near(code_at(bytes, type, 2 * PORCH), CASES[i].blanking, 0);
        assert_near(code_at(bytes, type, 2 * PICTURE), CASES[i].white,
                    CASES[i].white > 255 ? 2 : 0);
        assert_near(code_at(bytes, type, 2 * PICTURE + 1), CASES[i].centre, 0);
        free(bytes);
    }
    canvas_free(white);
}

static uint64_t clipped_by(double high_mv)
{
    tvenc_config config = {sizeof config, "pal", .range_low_mv = -300, .range_high_mv = high_mv};
    tvenc_picture white = canvas_flat(64, 48, grey(1));
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    int16_t samples[1728];
    tvenc_frame frame = {sizeof frame, 0, {&white}};
    assert_int_equal(
        tvenc_render_lines(encoder, &frame, 99, 1, samples, sizeof samples, NULL, NULL), 0);
    uint64_t count = tvenc_clipped_count(encoder);
    tvenc_close(&encoder);
    canvas_free(white);
    return count;
}

TEST(values_beyond_the_range_are_counted)
{
    assert_int_equal(clipped_by(700), 0);
    assert_near((double)clipped_by(350), 52 * 27, 1);
}

TEST(bad_configurations_are_refused_with_the_cause)
{
    static const struct {
        tvenc_config config;
        const char *cause;
    } CASES[] = {
        {{.standard = "ntsx"}, "ntsc, ntsc-j, pal"},
        {{.signal = "hdmi"}, "cvbs, svideo, ypbpr"},
        {{.cpu = "z80"}, "scalar"},
        {{.rate_hz = {8000000, 1}}, "minimum is 9.76 MS/s"},
        {{.standard = "pal", .rate_hz = {10000000, 1}}, "minimum is 11.47 MS/s"},
        {{.rate_hz = {3000000000, 1}}, "maximum is 2000 MS/s"},
        {{.rate_hz = {27000000, 0}}, "positive"},
        {{.rate_hz = {INT64_MAX, 340000000001}}, "too many digits"},
        {{.flicker_lines = 8}, "flicker"},
        {{.contrast = 5}, "from -3 to 4"},
        {{.underscan_percent = NAN}, "underscan"},
        {{.standard = "pal", .no_dot_crawl = true}, "only be stopped in NTSC"},
        {{.sample_type = TVENC_F32, .range_high_mv = 700}, "volts"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        tvenc_config config = CASES[i].config;
        config.size = sizeof config;
        tvenc_encoder *encoder;
        tvenc_error error;
        assert_int_equal(tvenc_open(&encoder, &config, &error), TVENC_INVALID);
        assert_null(encoder);
        if (!strstr(error.message, CASES[i].cause))
            fail_msg("'%s' lacks '%s'", error.message, CASES[i].cause);
    }
}

TEST(structures_of_other_versions_are_understood)
{
    struct {
        tvenc_config config;
        int64_t later_field;
    } later = {{sizeof later, "pal", .flicker_lines = 99}};
    tvenc_encoder *encoder;
    later.config.size = offsetof(tvenc_config, rate_hz);
    assert_int_equal(tvenc_open(&encoder, &later.config, NULL), TVENC_OK);
    assert_int_equal(tvenc_get_info(encoder)->lines, 625);
    tvenc_close(&encoder);

    later.config = (tvenc_config){sizeof later};
    assert_int_equal(tvenc_open(&encoder, &later.config, NULL), TVENC_OK);
    tvenc_close(&encoder);
    later.later_field = 1;
    assert_int_equal(tvenc_open(&encoder, &later.config, NULL), TVENC_INVALID);
}

TEST(bad_frames_are_refused)
{
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &(tvenc_config){sizeof(tvenc_config)}, NULL), TVENC_OK);
    int16_t line[1716];
    tvenc_picture picture = {sizeof picture, .width = 2, .height = 2};
    tvenc_frame frame = {sizeof frame};
    assert_int_equal(tvenc_render_frame(encoder, &frame, line, sizeof line, NULL, NULL),
                     TVENC_INVALID);
    assert_int_equal(tvenc_render_lines(encoder, &frame, 525, 1, line, sizeof line, NULL, NULL),
                     TVENC_INVALID);
    frame.pictures[0] = &picture;
    assert_int_equal(tvenc_render_lines(encoder, &frame, 0, 1, line, sizeof line, NULL, NULL),
                     TVENC_INVALID);
    assert_int_equal(tvenc_samples_before(encoder, -1, 0), -1);
    tvenc_close(&encoder);
}

TEST(sample_counts_stay_exact_for_years)
{
    tvenc_config config = {sizeof config, .rate_hz = {20000000001, 1000}};
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    /* 1001/30000 s a frame, so 1.5e9 frames are 50050000 s. */
    assert_int_equal(tvenc_samples_before(encoder, 1500000000, 0), INT64_C(50050) * 20000000001);
    assert_int_equal(tvenc_samples_before(encoder, 1500000001, 0),
                     INT64_C(50050) * 20000000001 + 667334);
    tvenc_close(&encoder);
}

static tvenc_config random_config(void)
{
    int standards = 0, signals = 0;
    while (tvenc_name_at(TVENC_STANDARDS, standards))
        standards++;
    while (tvenc_name_at(TVENC_SIGNALS, signals))
        signals++;
    return (tvenc_config){
        sizeof(tvenc_config),
        tvenc_name_at(TVENC_STANDARDS, random_int(0, random_int(0, 2) ? 8 : standards - 1)),
        tvenc_name_at(TVENC_SIGNALS, random_int(0, signals - 1)),
        .rate_hz = {random_int(0, 2) ? random_int(12000000, 45000000) : 0, 1},
        .sample_type = (tvenc_sample_type)random_int(0, TVENC_F32),
        .progressive = random_int(0, 5) == 0,
        .nearest = random_int(0, 3) == 0,
        .deinterlace = random_int(0, 1) * random_int(0, TVENC_MEDIAN5),
        .free_run = random_int(0, 3) == 0,
        .fit = (tvenc_fit)random_int(0, TVENC_STRETCH),
        .underscan_percent = random_int(0, 1) * random_double(-100, 90),
        .position_x = random_int(0, 1) * random_double(-800, 800),
        .position_y = random_int(0, 1) * random_double(-600, 600),
        .flicker_lines = random_int(0, 1) * random_int(0, 7),
        .text_flicker_lines = random_int(0, 1) * random_int(0, 7),
        .text_enhancement = random_int(0, 7),
        .contrast = random_int(-3, 4),
        .luma_bandwidth_hz = random_int(0, 1) * random_double(0.1e6, 8e6),
        .chroma_bandwidth_hz = random_int(0, 1) * random_double(0.1e6, 1.3e6),
    };
}

/* Renders the second frame from its last lines to its first, after a picture of another kind. */
static void check_in_parts(tvenc_config config, const tvenc_picture *picture, const uint8_t *whole)
{
    tvenc_encoder *encoder;
    assert_int_equal(tvenc_open(&encoder, &config, NULL), TVENC_OK);
    const tvenc_info *info = tvenc_get_info(encoder);
    uint8_t *part = allocate(info->max_frame_bytes, 1);
    tvenc_picture other = canvas_noise(33, 17);
    tvenc_frame frame = {sizeof frame, 7, {&other}};
    assert_int_equal(
        tvenc_render_lines(encoder, &frame, 100, 9, part, info->max_frame_bytes, NULL, NULL), 0);

    frame = (tvenc_frame){sizeof frame, 1, {picture}};
    for (int end = info->lines, first; end > 0; end = first) {
        first = max_int(end - random_int(1, 200), 0);
        size_t bytes, offset = (size_t)tvenc_samples_before(encoder, 1, first) * info->sample_bytes;
        assert_int_equal(tvenc_render_lines(encoder, &frame, first, end - first, part,
                                            info->max_frame_bytes, &bytes, NULL),
                         0);
        assert_near(memcmp(part, whole + offset, bytes) != 0, 0, 0);
    }
    canvas_free(other);
    free(part);
    tvenc_close(&encoder);
}

TEST(cpu_path_and_order_change_no_byte)
{
    for (int round = 0; round < 60;) {
        tvenc_config config = random_config();
        tvenc_encoder *encoder;
        bool makes_sense = tvenc_open(&encoder, &config, NULL) == TVENC_OK;
        tvenc_close(&encoder);
        if (!makes_sense)
            continue;
        tvenc_picture picture =
            canvas_noise((int)exp(random_double(0, 8.3)), (int)exp(random_double(0, 7)));
        picture.field = (tvenc_field)random_int(TVENC_WHOLE, TVENC_BOTTOM_FIELD);
        size_t size;
        uint8_t *whole = render_bytes(config, &picture, 2, &size);
        for (int path = 0; kernels_at(path); path++) {
            config.cpu = kernels_at(path)->name;
            in_case("round %d, %s %s on %s", round, config.standard, config.signal, config.cpu);
            check_in_parts(config, &picture, whole);
        }
        free(whole);
        canvas_free(picture);
        round++;
    }
}

TEST(a_negative_aspect_and_an_offset_beyond_the_rate_are_refused)
{
    tvenc_config config = {sizeof config, .aspect = {-4, -3}};
    assert_int_equal(tvenc_check(&config, NULL), TVENC_INVALID);
    config = (tvenc_config){sizeof config, .signal = "rf", .rf_system = "fm",
                            .no_sound_carrier = true, .rf_offset_hz = 1000000};
    assert_int_equal(tvenc_check(&config, NULL), TVENC_OK);
    config.rf_offset_hz = INT64_MIN;
    assert_int_equal(tvenc_check(&config, NULL), TVENC_INVALID);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integer_types_span_the_range),
        cmocka_unit_test(values_beyond_the_range_are_counted),
        cmocka_unit_test(bad_configurations_are_refused_with_the_cause),
        cmocka_unit_test(structures_of_other_versions_are_understood),
        cmocka_unit_test(bad_frames_are_refused),
        cmocka_unit_test(sample_counts_stay_exact_for_years),
        cmocka_unit_test(cpu_path_and_order_change_no_byte),
        cmocka_unit_test(a_negative_aspect_and_an_offset_beyond_the_rate_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
