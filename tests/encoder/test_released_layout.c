/* Where release 1 has each field and value, on 64-bit processors. Compiled programs depend on
 * these. */
#include "encoder/tvenc.h"
#include "tests/support/check.h"

#define AT(field, offset)                                                                          \
    {                                                                                              \
#field, offsetof(STRUCTURE, field), offset                                                 \
    }
#define CHECK(...) check_places((const struct place[]){__VA_ARGS__, {NULL}})

struct place {
    const char *field;
    size_t offset, released;
};

static void check_places(const struct place *place)
{
    for (; place->field && sizeof(void *) == 8; place++)
        if (place->offset != place->released)
            fail_msg("%s has moved from %zu to %zu", place->field, place->released, place->offset);
}

TEST(no_field_of_the_configuration_has_moved)
{
#define STRUCTURE tvenc_error
    CHECK(AT(message, 0));
#undef STRUCTURE
#define STRUCTURE tvenc_ratio
    CHECK(AT(num, 0), AT(den, 8));
#undef STRUCTURE
#define STRUCTURE tvenc_modeline
    CHECK(AT(clock_hz, 0), AT(horizontal, 8), AT(vertical, 24), AT(hsync_positive, 40),
          AT(vsync_positive, 41), AT(interlaced, 42), AT(doublescan, 43));
#undef STRUCTURE
#define STRUCTURE tvenc_config
    CHECK(AT(size, 0), AT(standard, 8), AT(signal, 16), AT(cpu, 24), AT(modeline, 32),
          AT(progressive, 40), AT(rate_hz, 48), AT(sample_type, 64), AT(range_low_mv, 72),
          AT(range_high_mv, 80), AT(dac_bits, 88), AT(sync_on_y_only, 92), AT(dvi_control, 96),
          AT(dvi_inverted, 100), AT(fsci, 104), AT(free_run, 108), AT(no_dot_crawl, 109),
          AT(fit, 112), AT(aspect, 120), AT(underscan_percent, 136), AT(position_x, 144),
          AT(position_y, 152), AT(nearest, 160), AT(deinterlace, 164), AT(flicker_lines, 168),
          AT(text_flicker_lines, 172), AT(chroma_flicker_lines, 176), AT(text_enhancement, 180),
          AT(contrast, 184), AT(luma_bandwidth_hz, 192), AT(chroma_bandwidth_hz, 200),
          AT(composite_bandwidth_hz, 208), AT(composite_is_luma, 216), AT(frame_lines, 220),
          AT(input_width, 224), AT(input_height, 228), AT(input_us, 232), AT(input_lines, 240),
          AT(contrast_slope, 248), AT(dac_gain, 256), AT(pedestal_mv, 264), AT(brightness_mv, 272),
          AT(test_picture, 280), AT(silent_channels, 284), AT(rf_system, 288),
          AT(rf_offset_hz, 296), AT(no_sound_carrier, 304), AT(mono, 305), AT(secam_ident, 306),
          AT(wss, 308), AT(wss_bits, 312), AT(vits, 316), AT(acp, 317), AT(teletext, 318),
          AT(captions, 319), AT(vitc, 320));
#undef STRUCTURE
}

TEST(no_other_field_has_moved)
{
#define STRUCTURE tvenc_plane
    CHECK(AT(data, 0), AT(stride, 8), AT(step, 16));
#undef STRUCTURE
#define STRUCTURE tvenc_picture
    CHECK(AT(size, 0), AT(planes, 8), AT(width, 80), AT(height, 84), AT(model, 88), AT(depth, 92),
          AT(chroma_shift_x, 96), AT(chroma_shift_y, 100), AT(siting, 104), AT(matrix, 108),
          AT(full_range, 112), AT(field, 116), AT(retimed, 120), AT(pixel_aspect, 128));
#undef STRUCTURE
#define STRUCTURE tvenc_line
    CHECK(AT(size, 0), AT(line, 8), AT(count, 12), AT(mv, 16), AT(start_us, 24), AT(rate_hz, 32));
#undef STRUCTURE
#define STRUCTURE tvenc_frame
    CHECK(AT(size, 0), AT(number, 8), AT(pictures, 16), AT(lines, 32), AT(line_count, 40),
          AT(sound, 48), AT(sound_first, 56), AT(sound_count, 64), AT(sound_sum_before, 72),
          AT(captions, 80), AT(teletext, 88), AT(teletext_count, 96));
#undef STRUCTURE
#define STRUCTURE tvenc_channel
    CHECK(AT(name, 0), AT(low_mv, 8), AT(high_mv, 16), AT(sync_mv, 24), AT(black_mv, 32),
          AT(white_mv, 40));
#undef STRUCTURE
#define STRUCTURE tvenc_info
    CHECK(AT(standard, 0), AT(signal, 8), AT(cpu, 16), AT(rate_hz, 24), AT(frame_rate_hz, 40),
          AT(modeline, 56), AT(progressive, 64), AT(lines, 68), AT(fields, 72), AT(sample_type, 76),
          AT(channel_count, 80), AT(channels, 88), AT(sample_bytes, 472), AT(max_frame_bytes, 480),
          AT(subcarrier_hz, 488), AT(fsci, 496), AT(sequence_frames, 500), AT(picture_width, 504),
          AT(picture_height, 508), AT(pixel_aspect, 512), AT(picture_us, 528), AT(matrix, 536),
          AT(rf_system, 544), AT(rf_offset_hz, 552), AT(mono, 560), AT(takes_captions, 561),
          AT(teletext_packets, 564), AT(notice, 568));
#undef STRUCTURE
}

TEST(no_value_has_changed)
{
    static const int LAST_VALUES[][2] = {{TVENC_NO_MEMORY, 2},      {TVENC_F32, 5},
                                         {TVENC_STRETCH, 2},        {TVENC_MEDIAN5, 3},
                                         {TVENC_TEST_RAMP, 2},      {TVENC_WSS_BT1119_WITH_CRC, 9},
                                         {TVENC_GREY, 2},           {TVENC_BT2020, 2},
                                         {TVENC_SITED_TOP_LEFT, 2}, {TVENC_BOTTOM_FIELD, 2}};
    for (int i = 0; i < COUNT_OF(LAST_VALUES); i++)
        assert_int_equal(LAST_VALUES[i][0], LAST_VALUES[i][1]);
    assert_int_equal(sizeof(tvenc_error), 1024);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_field_of_the_configuration_has_moved),
        cmocka_unit_test(no_other_field_has_moved),
        cmocka_unit_test(no_value_has_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
