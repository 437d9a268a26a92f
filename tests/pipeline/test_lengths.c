/* An input lasts as long as its longest track, and says when it is not whole. */
#include <libavutil/crc.h>
#include <libavutil/intreadwrite.h>

#include "tests/support/program/recording.h"

static void check_whole(const char *arguments, double seconds, double hz)
{
    struct recorded recorded = record("%s", arguments);
    assert_string_equal(printed_errors(), "");
    assert_near(recorded.seconds, seconds, 0.09);
    assert_pitch(recorded, 0.1, seconds - 0.1, hz);
    recorded_free(recorded);
}

/* Large enough that each has a packet, and so a stamp, of its own. */
#define SLIDES                                                                                     \
    FFMPEG                                                                                         \
    "-f lavfi -i "                                                                                 \
    "\"nullsrc=s=720x576:d=60,select='not(mod(n,375))',format=yuv420p,geq=40+T*3:128:128\" "

TEST(slides_hold_over_unbroken_sound)
{
    must(SLIDES TONE("500", "60") "-fps_mode passthrough -c:v mpeg2video -g 1 -c:a ac3 a.vob "
                                  "-fps_mode passthrough a.mkv -fps_mode passthrough a.mp4 && cat "
                                  "a.vob a.vob >twice.vob");
    static const char *const NAMES[] = {"a.vob", "a.mkv", "a.mp4", "twice.vob"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        struct recorded recorded = record("%s", NAMES[i]);
        assert_near(recorded.seconds, i < 3 ? 60 : 120, 0.15);
        assert_pitch(recorded, 0.1, 59.9, 500);
        for (int slide = 0; 15 * slide + 1 < recorded.seconds; slide++) {
            double grey = (24 + 45 * (slide % 4)) * 255 / 219.0;
            assert_near(grey_at(recorded, 15 * slide + 0.2), grey, 3);
            assert_near(grey_at(recorded, 15 * slide + 14.8), grey, 3);
        }
        recorded_free(recorded);
    }
    must(SLIDES "-fps_mode passthrough -g 1 silent.vob");
    check_whole("silent.vob", 45.04, 0);
}

TEST(sound_that_outlasts_the_picture_is_played)
{
    static const char *const NAMES[] = {"a.mp4", "a.mkv", "a.ts",  "a.avi",
                                        "a.flv", "a.mov", "a.ogv", "a.nut"};
    must(FFMPEG GREY("80", "0.04") TONE("500", "3") "one.mp4");
    check_whole("one.mp4", 3, 500);
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        must(FFMPEG GREY("80", "1") TONE("500", "3") "-ar 44100 %s", NAMES[i]);
        check_whole(NAMES[i], 3, 500);
    }
    must("tvenc encode one.mp4 test:bars --hold 1 --json" SMALL "-o /dev/null");
    assert_prints("\"frames\": 120");
    check_whole("one.mp4 --start 2", 1, 500);
}

TEST(sound_that_leads_the_picture_is_played)
{
    must(FFMPEG "-itsoffset 2 " GREY("80", "1")
             TONE("500", "3") "-fps_mode passthrough a.mkv -fps_mode passthrough a.ts");
    check_whole("a.mkv", 3, 500);
    check_whole("a.ts", 3, 500);
}

TEST(music_shows_its_cover)
{
    static const char *const NAMES[] = {"a.mp3", "a.flac", "a.m4a"};
    must(FFMPEG GREY("80", "1") "-frames:v 1 cover.png");
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        must(FFMPEG TONE("500",
                         "3") "-i cover.png -map 0 -map 1 -c:v copy -disposition:v attached_pic %s",
             NAMES[i]);
        check_whole(NAMES[i], 3, 500);
        struct recorded recorded = record("%s", NAMES[i]);
        assert_near(grey_at(recorded, 2.9), 128, 2);
        recorded_free(recorded);
    }
}

/* More of it than is ever held back at once. */
TEST(long_uncompressed_sound_goes_on_behind_one_picture)
{
    must(FFMPEG GREY("80", "0.2") "-f lavfi -i sine=500:r=96000:d=30 -ac 2 -af "
                                  "'pan=4c|c0=c0|c1=c0' -ac 4 -c:a pcm_f32le a.mkv");
    struct recorded recorded = record("a.mkv --volume 3");
    assert_near(recorded.seconds, 30, 0.02);
    assert_pitch(recorded, 0, 29.9, 500);
    recorded_free(recorded);
}

TEST(the_last_still_of_a_list_keeps_its_duration)
{
    must(FFMPEG GREY("40", "1") "-frames:v 1 a.png && " FFMPEG GREY(
        "c0", "1") "-frames:v 1 b.png && "
                   "printf 'ffconcat version 1.0\\nfile a.png\\nduration 12\\nfile "
                   "b.png\\nduration 3\\n' >list.ffconcat");
    struct recorded recorded = record("list.ffconcat");
    assert_near(recorded.seconds, 15, 0);
    assert_near(grey_at(recorded, 11.9), 64, 2);
    assert_near(grey_at(recorded, 12.1), 192, 2);
    recorded_free(recorded);
}

TEST(an_unfinished_hls_list_ends_with_its_data)
{
    must(FFMPEG GREY("80", "6")
             TONE("500", "6") "-g 25 -hls_time 1 -hls_list_size 0 "
                              "-hls_flags omit_endlist -master_pl_name master.m3u8 a.m3u8");
    check_whole("a.m3u8", 6, 500);
    check_whole("master.m3u8", 6, 500);
    must("rm a3.ts");
    recorded_free(record("a.m3u8"));
    assert_says("some of the files that it names cannot be opened");
}

TEST(only_a_file_that_is_cut_off_gets_a_warning)
{
    static const char *const KINDS[][2] = {
        {"avi", "-c:v libxvid -bf 2"},
        {"avi", "-c:v mjpeg"},
        {"mkv", ""},
        {"mp4", "-movflags +faststart"},
        {"mov", "-c:v prores -movflags +faststart"},
        {"flv", "-ar 44100"},
        {"wmv", ""},
        {"webm", "-c:v libvpx"},
    };
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        must(FFMPEG "-f lavfi -i testsrc2=s=128x96:d=3 " TONE("500", "3") "%s a.%s", KINDS[i][1],
             KINDS[i][0]);
        recorded_free(record("a.%s", KINDS[i][0]));
        assert_string_equal(printed_errors(), "");
        must("truncate -s $(($(stat -c %%s a.%s) * 2 / 3)) a.%s", KINDS[i][0], KINDS[i][0]);
        recorded_free(record("a.%s", KINDS[i][0]));
        assert_says(strcmp(KINDS[i][0], "wmv") ? "cut off"
                                               : "damaged"); /* FFmpeg hides its length */
    }
}

TEST(a_length_that_is_unknown_or_another_tracks_is_no_cause_for_a_warning)
{
    must(FFMPEG GREY("80", "1") TONE("500", "2") "long-sound.wmv && " FFMPEG GREY(
        "80", "1") "-movflags frag_keyframe+empty_moov open.mp4");
    must("at=$(grep -abo mdhd open.mp4 | cut -d: -f1) && printf '\\377\\377\\377\\377' | dd "
         "of=open.mp4 bs=1 seek=$((at + 20)) conv=notrunc status=none");
    must("tvenc encode long-sound.wmv open.mp4 -q" SMALL "-o /dev/null");
    assert_string_equal(printed_errors(), "");
}

/* RFC 3533, section 6. Each page of the second stream's data gets empty packets before its own. */
static void pad_ogg_sound(const char *path, const char *padded_path)
{
    enum { SERIAL_AT = 14, CRC_AT = 22, COUNT_AT = 26, HEAD_BYTES = 27, EMPTY = 100 };
    static uint8_t page[1 << 17];
    FILE *in = fopen(path, "rb"), *out = fopen(padded_path, "wb");
    assert_true(in && out);
    while (fread(page, HEAD_BYTES, 1, in)) {
        size_t added = page[SERIAL_AT] == 1 && AV_RL64(page + 6) > 0 ? EMPTY : 0,
               count = page[COUNT_AT];
        size_t head = HEAD_BYTES + added + count, size = head;
        memset(page + HEAD_BYTES, 0, added);
        assert_int_equal(fread(page + HEAD_BYTES + added, 1, count, in), count);
        for (size_t i = HEAD_BYTES; i < head; i++)
            size += page[i];
        assert_int_equal(fread(page + head, 1, size - head, in), size - head);
        page[COUNT_AT] = (uint8_t)(count + added);
        AV_WB32(page + CRC_AT, 0);
        AV_WB32(page + CRC_AT, av_crc(av_crc_get_table(AV_CRC_32_IEEE), 0, page, size));
        assert_int_equal(fwrite(page, 1, size, out), size);
    }
    assert_int_equal(fclose(in) | fclose(out), 0);
}

TEST(empty_packets_of_sound_take_no_time)
{
    must(FFMPEG "-f lavfi -i testsrc2=s=64x48:d=3 " TONE(
        "500", "3") "-c:v libtheora -c:a libvorbis -fflags +bitexact a.ogv");
    pad_ogg_sound("a.ogv", "padded.ogv");
    struct recorded recorded = record("padded.ogv");
    assert_near(recorded.seconds, 3, 0.05);
    assert_pitch(recorded, 0.1, 2.8, 500);
    recorded_free(recorded);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(slides_hold_over_unbroken_sound),
        SHELL_TEST(sound_that_outlasts_the_picture_is_played),
        SHELL_TEST(sound_that_leads_the_picture_is_played),
        SHELL_TEST(music_shows_its_cover),
        SHELL_TEST(long_uncompressed_sound_goes_on_behind_one_picture),
        SHELL_TEST(the_last_still_of_a_list_keeps_its_duration),
        SHELL_TEST(an_unfinished_hls_list_ends_with_its_data),
        SHELL_TEST(only_a_file_that_is_cut_off_gets_a_warning),
        SHELL_TEST(a_length_that_is_unknown_or_another_tracks_is_no_cause_for_a_warning),
        SHELL_TEST(empty_packets_of_sound_take_no_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
