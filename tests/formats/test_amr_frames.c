#include "formats/ffmpeg/amr_frames.h"
#include "tests/support/check.h"

/* 3GPP TS 26.101 and 26.201 give the bits of each mode; a header of one byte goes before them. */
TEST(a_packet_of_amr_is_decoded_a_frame_at_a_time)
{
    static const struct {
        enum AVCodecID codec;
        int type, bits;
    } CASES[] = {{AV_CODEC_ID_AMR_NB, 0, 95},  {AV_CODEC_ID_AMR_NB, 4, 148},
                 {AV_CODEC_ID_AMR_NB, 7, 244}, {AV_CODEC_ID_AMR_NB, 8, 39},
                 {AV_CODEC_ID_AMR_NB, 15, 0},  {AV_CODEC_ID_AMR_WB, 0, 132},
                 {AV_CODEC_ID_AMR_WB, 8, 477}};
    uint8_t bytes[160];
    AVPacket packet = {.data = bytes, .size = sizeof bytes};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        bytes[0] = (uint8_t)(CASES[i].type << 3 | 4);
        assert_int_equal(bytes_to_decode(CASES[i].codec, &packet), 1 + (CASES[i].bits + 7) / 8);
    }
    assert_int_equal(bytes_to_decode(AV_CODEC_ID_AAC, &packet), sizeof bytes);
    packet.size = 9;
    assert_int_equal(bytes_to_decode(AV_CODEC_ID_AMR_WB, &packet), 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_packet_of_amr_is_decoded_a_frame_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
