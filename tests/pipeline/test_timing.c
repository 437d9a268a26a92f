/* Each field shows the picture that is current at its time. */
#include "tests/support/program/shell.h"

/* Field k of the output must show source picture floor(first + k * pictures / fields). */
static void check_cadence(struct wave wave, int frames, int first, int pictures, int fields)
{
    assert_near(frames_in(wave), frames, 0);
    for (int field = 0; field < 2 * frames; field++)
        assert_near(picture_number(wave, field), (first + field * pictures / fields) % 100, 0);
    wave_free(wave);
}

TEST(every_rate_keeps_its_cadence_through_rounded_stamps)
{
    must(COUNTER("24000/1001", "2", "") "-qp 0 film.mkv -qp 0 film.mp4");
    check_cadence(encode("film.mkv"), 60, 0, 2, 5);
    check_cadence(encode("film.mp4"), 60, 0, 2, 5);
    must(FFMPEG "-i film.mkv -c copy remuxed.ts");
    check_cadence(encode("remuxed.ts"), 60, 0, 2, 5);
    must(COUNTER("60000/1001", "1", "") "-qp 0 video.mkv");
    check_cadence(encode("video.mkv"), 30, 0, 1, 1);
    must(COUNTER("25", "2", "") "-c:v ffv1 pal.avi");
    check_cadence(encode("pal.avi"), 60, 0, 1001, 2400);
    must(COUNTER("120", "1", "") "-qp 0 fast.mp4");
    check_cadence(encode("fast.mp4"), 30, 0, 1001, 500);
}

TEST(there_is_no_drift_after_an_hour)
{
    must(FFMPEG "-f lavfi -i \"nullsrc=s=16x12:r=24000/1001:d=3603.93,format=yuv420p,"
                "geq=lum='20+2*mod(N,100)':cb=128:cr=128\" -qp 0 -preset ultrafast hour.mkv");
    check_cadence(encode("hour.mkv --first-frame 107990"), 20, 86392, 2, 5);
    check_cadence(encode("- --first-frame 107990 < <(cat hour.mkv)"), 20, 86392, 2, 5);
}

TEST(stamps_may_start_late_be_missing_or_jump)
{
    must(COUNTER("30000/1001", "1", "") "-qp 0 a.ts -qp 0 -output_ts_offset 50000 late.ts "
                                        "-qp 0 -output_ts_offset 7200 late.mkv -qp 0 bare.h264");
    check_cadence(encode("late.ts"), 30, 0, 1, 2);
    check_cadence(encode("late.mkv"), 30, 0, 1, 2);
    check_cadence(encode("bare.h264"), 30, 0, 1, 2);
    must("cat a.ts late.ts a.ts > jumps.ts");
    struct wave wave = encode("jumps.ts");
    assert_int_equal(frames_in(wave), 90);
    for (int field = 0; field < 180; field++)
        assert_int_equal(picture_number(wave, field), field / 2 % 30);
    wave_free(wave);
}

TEST(a_variable_rate_holds_each_picture_until_the_next)
{
    must(COUNTER("10", "2",
                 ",select='eq(n,0)+eq(n,1)+eq(n,12)+eq(n,19)'") "-fps_mode vfr -qp 0 vfr.mkv");
    struct wave wave = encode("vfr.mkv");
    assert_int_equal(frames_in(wave), 60);
    for (int field = 0; field < 120; field++)
        assert_int_equal(picture_number(wave, field), field < 6     ? 0
                                                      : field < 72  ? 1
                                                      : field < 114 ? 12
                                                                    : 19);
    wave_free(wave);
}

TEST(gifs_animate)
{
    must(COUNTER("10", "1", ",split[a][b];[a]palettegen[p];[b][p]paletteuse") "a.gif");
    check_cadence(encode("a.gif"), 30, 0, 1001, 6000);
}

/* Sets the flags of each picture coding extension to the 3:2 pattern, as on a film DVD. */
static void flag_pulldown(const char *path)
{
    static uint8_t bytes[1 << 20];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    assert_int_equal(fclose(file), 0);
    static const uint8_t TOP_FIRST_AND_REPEAT[] = {0x82, 0x00, 0x02, 0x80};
    for (size_t i = 0, picture = 0; i + 9 < size; i++) {
        bool is_extension = memcmp(bytes + i, "\0\0\1\xB5", 4) == 0;
        if (is_extension && bytes[i + 4] >> 4 == 1)
            bytes[i + 5] &= 0xF7; /* not a progressive sequence */
        if (is_extension && bytes[i + 4] >> 4 == 8)
            bytes[i + 7] = (bytes[i + 7] & 0x7D) | TOP_FIRST_AND_REPEAT[picture++ % 4];
    }
    write_file(path, bytes, size);
}

TEST(soft_telecine_plays_at_its_flagged_speed)
{
    must(COUNTER("30000/1001", "1.6", ",scale=720:480") "-q:v 1 -g 1 film.m2v");
    flag_pulldown("film.m2v");
    check_cadence(encode("film.m2v"), 60, 0, 2, 5);

    must(FFMPEG "-fflags +genpts -i film.m2v -c copy film.vob -c copy film.mkv");
    check_cadence(encode("film.vob --frames 58"), 58, 0, 2, 5); /* FFmpeg misstamps the last */
    check_cadence(encode("film.mkv --frames 58"), 58, 0, 2, 5);
}

TEST(start_is_frame_accurate_and_seeking_changes_no_byte)
{
    must(COUNTER(
        "25", "12",
        "") "-crf 1 -g 40 -bf 3 -x264-params open-gop=1 a.mp4 -qp 0 a.mkv a.y4m -qp 0 a.ts");
    static const char *const NAMES[] = {"a.mp4", "a.mkv", "a.y4m", "a.ts"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        check_cadence(encode("%s --start 9.48 --duration 0.5", NAMES[i]), 15, 237, 1001, 2400);
        must("tvenc encode %s" SMALL
             "-o - | tail -c %d > tail && tvenc encode %s --first-frame 301" SMALL
             "-o - | cmp - tail",
             NAMES[i], 59 * SMALL_FRAME_BYTES, NAMES[i]);
    }
    assert_refused("tvenc encode a.mp4 --start 1:00 -o out", 1,
                   "a.mp4: ends at 12.000 s, before --start");
}

TEST(inputs_join_with_sync_and_subcarrier_unbroken)
{
    must(COUNTER("30000/1001", "0.1", "") "a.y4m && " FFMPEG "-stream_loop 3 -i a.y4m four.y4m");
    must("tvenc encode four.y4m -s 20M -o four && tvenc encode a.y4m a.y4m a.y4m a.y4m -s 20M -o - "
         "| cmp - four");
    must("tvenc encode a.y4m --repeat --frames 12 -s 20M -o - | cmp - four");

    struct wave wave = encode("a.y4m test:bars a.y4m --hold 100.1ms");
    assert_int_equal(frames_in(wave), 9);
    assert_colour(screen_colour(wave, 11, 0.19, 0.5), bar_colour(1), 0.003);
    assert_int_equal(picture_number(wave, 12), 0);
    wave_free(wave);
}

TEST(pipes_carry_y4m_matroska_and_bare_frames)
{
    static const char *const CASES[][2] = {{"yuv4mpegpipe", ""},
                                           {"matroska -qp 0", ""},
                                           {"rawvideo", "--input-size 64x48 --input-rate 23.976"}};
    for (int i = 0; i < COUNT_OF(CASES); i++)
        check_cadence(
            encode("- %s < <(" COUNTER("24000/1001", "1", "") "-f %s -)", CASES[i][1], CASES[i][0]),
            30, 0, 2, 5);
}

TEST(interlaced_sources_keep_field_order_and_motion)
{
    static const char *const SIZES[] = {"720:480", "1440:1080", "320:240"};
    for (int bottom = 0; bottom < 2; bottom++) {
        for (int i = 0; i < COUNT_OF(SIZES); i++) {
            must(COUNTER("60000/1001", "0.2",
                         ",scale=%s,tinterlace=interleave_%s,setfield=%s") "-field_order %s a.y4m",
                 SIZES[i], bottom ? "bottom" : "top", bottom ? "bff" : "tff", bottom ? "bb" : "tt");
            check_cadence(encode("a.y4m"), 6, 0, 1, 1);
        }
    }
    must(
        COUNTER("50", "0.4", ",scale=720:576,tinterlace=interleave_top") "-field_order tt pal.y4m");
    must(FFMPEG "-i pal.y4m -qp 0 -flags +ildct -x264-params tff=1 pal.mp4");
    check_cadence(encode("pal.y4m"), 12, 0, 1001, 1200);
    must(FFMPEG "-i pal.mp4 -c copy -metadata:s:v rotate=90 turned.mp4");
    check_cadence(encode("turned.mp4"), 12, 0, 1001, 1200);
}

TEST(an_interlaced_source_of_the_standards_size_is_not_filtered)
{
    for (int bottom = 0; bottom < 2; bottom++) {
        must(FFMPEG "-f lavfi -i \"nullsrc=s=720x480:r=30000/1001:d=0.03,format=yuv420p,setsar=8/9,"
                    "geq=lum='16+219*eq(Y,%d)':cb=128:cr=128\" a.y4m",
             200 + bottom);
        struct wave wave = encode("a.y4m --input-scan %s", bottom ? "bottom-first" : "top-first");
        for (int line = 22; line < 525; line += line == 262 ? 22 : 1)
            assert_near(wave_mean(wave, (line - 1) * LINE_525_US + 20, 30),
                        line == 123 ? 714.3 : 53.6, 0.2);
        wave_free(wave);
    }
}

TEST(repeats_at_the_end_keep_their_time)
{
    must("tvenc encode $SOURCE/tests/data/repeats-implied.ogv" SMALL "-o a");
    assert_int_equal(file_size("a"), 31 * SMALL_FRAME_BYTES);
    must("tvenc encode $SOURCE/tests/data/repeats-empty.ogv" SMALL "-o b");
    assert_int_equal(file_size("b"), 60 * SMALL_FRAME_BYTES);
}

#define RF_FROM "tvenc encode -q --signal rf -s 13.5M -t cs8 --flicker 1 -o - "

TEST(a_part_with_sound_has_the_whole_run_s_bytes)
{
    must(COUNTER("25", "6",
                 "") "-f lavfi -i anoisesrc=d=6 -crf 1 -g 20 -bf 3 -x264-params open-gop=1 a.mp4 "
                     "-c:v mpeg2video -bf 2 a.ts -c:v ffv1 -g 1 -c:a flac a.mkv -an a.y4m");
    static const char *const INPUTS[] = {"a.mp4", "a.ts",    "a.mkv",
                                         "a.y4m", "- <a.ts", "a.mp4 a.y4m a.ts --start 5.5"};
    for (int i = 0; i < COUNT_OF(INPUTS); i++) {
        int first = i + 1 < COUNT_OF(INPUTS) ? 170 : 290;
        must(RF_FROM "%s --frames %d | tail -c %d >tail; " RF_FROM
                     "%s --first-frame %d --frames 3 | cmp - tail",
             INPUTS[i], first + 3, 6 * SMALL_FRAME_BYTES, INPUTS[i], first);
        assert_string_equal(printed_errors(), "");
    }
}

/* Damage shows what was decoded. */
TEST(a_part_with_sound_does_not_decode_the_pictures_long_before_it)
{
    must(COUNTER("25", "8", "") "-f lavfi -i sine=d=8 -c:v png -bsf:v "
                                "\"noise=amount='if(between(n,25,50),2,0)'\" a.mkv");
    must(RF_FROM "a.mkv --frames 70 >out");
    assert_says("damaged");
    must(RF_FROM "a.mkv --first-frame 200 --frames 1 >out");
    assert_string_equal(printed_errors(), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_rate_keeps_its_cadence_through_rounded_stamps),
        SHELL_TEST(there_is_no_drift_after_an_hour),
        SHELL_TEST(stamps_may_start_late_be_missing_or_jump),
        SHELL_TEST(a_variable_rate_holds_each_picture_until_the_next),
        SHELL_TEST(gifs_animate),
        SHELL_TEST(soft_telecine_plays_at_its_flagged_speed),
        SHELL_TEST(start_is_frame_accurate_and_seeking_changes_no_byte),
        SHELL_TEST(inputs_join_with_sync_and_subcarrier_unbroken),
        SHELL_TEST(pipes_carry_y4m_matroska_and_bare_frames),
        SHELL_TEST(interlaced_sources_keep_field_order_and_motion),
        SHELL_TEST(an_interlaced_source_of_the_standards_size_is_not_filtered),
        SHELL_TEST(repeats_at_the_end_keep_their_time),
        SHELL_TEST(a_part_with_sound_has_the_whole_run_s_bytes),
        SHELL_TEST(a_part_with_sound_does_not_decode_the_pictures_long_before_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
