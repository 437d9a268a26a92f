/* Recordings whose streams and stamps change on the way. */
#include "tests/support/program/recording.h"

static void check_two_parts(const char *name, double first_hz, double second_hz)
{
    struct recorded recorded = record("%s", name);
    assert_near(recorded.seconds, 6, 0.1);
    assert_pitch(recorded, 0.1, 2.9, first_hz);
    assert_pitch(recorded, 3.15, 5.85, second_hz);
    assert_near(grey_at(recorded, 2.9), 64, 3);
    assert_near(grey_at(recorded, 3.15), 192, 3);
    recorded_free(recorded);
}

#define FIRST_PART FFMPEG GREY("40", "3") TONE("500", "3")
#define SECOND_PART FFMPEG GREY("c0", "3") TONE("900", "3")

TEST(new_pids_codecs_rates_and_layouts_are_followed)
{
    static const char *const CHANGES[] = {
        "-mpegts_start_pid 512 -tables_version 1 -output_ts_offset 3",
        "-mpegts_start_pid 512 -mpegts_service_id 7 -mpegts_pmt_start_pid 300 -c:v libx264",
        "-c:a ac3 -tables_version 1 -output_ts_offset 3",
        "-c:a aac -c:v libx264",
        "-ar 32000 -ac 2 -s 128x96 -output_ts_offset 3",
    };
    must(FIRST_PART "1.ts");
    for (int i = 0; i < COUNT_OF(CHANGES); i++) {
        must(SECOND_PART "%s 2.ts && cat 1.ts 2.ts >a.ts", CHANGES[i]);
        check_two_parts("a.ts", 500, 900);
        check_two_parts("- < <(cat a.ts)", 500, 900);
    }
    must(FIRST_PART "-c:a mp2 1.vob && " SECOND_PART
                    "-c:a ac3 -ac 6 2.vob && cat 1.vob 2.vob >a.vob");
    struct recorded recorded = record("a.vob --volume 3");
    assert_pitch(recorded, 3.15, 5.85, 900);
    recorded_free(recorded);
}

TEST(a_language_is_followed_to_its_new_pid)
{
#define BOTH_LANGUAGES(first, second)                                                              \
    "-map 0 -map 1 -map 2 -metadata:s:a:0 language=" first " -metadata:s:a:1 language=" second
    must(FIRST_PART TONE("700", "3")
             BOTH_LANGUAGES("eng", "deu") " 1.ts && " SECOND_PART TONE("1100", "3") BOTH_LANGUAGES(
                 "deu",
                 "eng") " -mpegts_start_pid 512 -tables_version 1 2.ts && cat 1.ts 2.ts >a.ts");
    check_two_parts("a.ts", 500, 1100);
    check_two_parts("a.ts --sound-track de", 700, 900);
}

TEST(a_language_that_ends_is_not_replaced_by_another)
{
    must(FFMPEG GREY("80", "9") TONE("500", "2") TONE("900", "9") "-map 0 -map 1 -map 2 a.ts");
    struct recorded recorded = record("a.ts");
    assert_says("its sound stops while track 2 goes on");
    assert_pitch(recorded, 2.2, 8.9, 0);
    recorded_free(recorded);
}

TEST(a_tape_changes_its_sound_rate)
{
#define TAPE "-s 720x576 -pix_fmt yuv420p -ac 2 "
    must(FIRST_PART TAPE "1.dv && " SECOND_PART TAPE
                         "-ar 32000 2.dv && cat 1.dv 2.dv >a.dv && cat 2.dv 1.dv >b.dv");
    check_two_parts("a.dv", 500, 900);
    struct recorded recorded = record("b.dv");
    assert_pitch(recorded, 0, 2.9, 900);
    assert_pitch(recorded, 3.05, 5.9, 500);
    recorded_free(recorded);
}

TEST(sound_that_starts_late_is_heard_from_there)
{
    static const char *const NAMES[] = {"a.ts", "a.vob", "a.mkv", "a.flv"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        must(FFMPEG GREY("80", "14") "-itsoffset 12 " TONE("500", "2") "-ar 44100 %s", NAMES[i]);
        struct recorded recorded = record("%s", NAMES[i]);
        assert_pitch(recorded, 0, 11.9, 0);
        assert_pitch(recorded, 12.05, 13.9, 500);
        recorded_free(recorded);
    }
}

/* A flash and a beep begin together in the middle of each second. */
#define CLAPPER(rate)                                                                              \
    "-f lavfi -i \"color=black:s=64x48:r=" rate                                                    \
    ",drawbox=c=white:t=fill:enable='between(mod(t,1),0.499,0.7)'\" "                              \
    "-f lavfi -i \"aevalsrc='0.8*sin(2*PI*500*t)*between(mod(t,1),0.5,0.7)':s=48000\" "

/* The picture is seen only once a field, which is why a flash may be so much later. */
static void check_claps(struct recorded recorded, int count)
{
    int claps = 0;
    for (int field = 1; field < recorded.seconds * RECORDED_FIELDS_HZ - 10; field++) {
        if (recorded.greys[field] < 128 || recorded.greys[field - 1] >= 128)
            continue;
        int flash = field * RECORDED_SOUND_HZ / RECORDED_FIELDS_HZ,
            beep = flash - RECORDED_SOUND_HZ / 4;
        while (beep < flash + RECORDED_SOUND_HZ / 8 && abs(recorded.sound[beep][0]) < 8000)
            beep++;
        assert_between(1000.0 * (flash - beep) / RECORDED_SOUND_HZ, -2, 20);
        claps++;
    }
    assert_int_equal(claps, count);
}

TEST(sound_keeps_with_the_picture_over_parts_that_overlap)
{
    must("for start in 10 11.96 13.92 15.88 17.84 19.8; do " FFMPEG CLAPPER(
        "50") "-t 2 -c:v mpeg2video -c:a ac3 -output_ts_offset $start -f mpegts -; done >a.ts");
    struct recorded recorded = record("a.ts");
    assert_near(recorded.seconds, 12, 0);
    check_claps(recorded, 12);
    recorded_free(recorded);
}

#define ANY_OF(...)                                                                                \
    (const char *[]){__VA_ARGS__}[random_int(0, COUNT_OF(((const char *[]){__VA_ARGS__})) - 1)]

/* Stamps start afresh, overlap, run on, or leap. */
static void append_random_part(const char *format, int seconds, double *stamp)
{
    bool is_disc = strcmp(format, "vob") == 0;
    const char *rate = ANY_OF("24", "30", "50", "60");
    const char *video = is_disc ? ANY_OF("mpeg2video", "mpeg2video -bf 2")
                                : ANY_OF("mpeg2video -bf 2", "libx264", "libx264 -bf 0");
    const char *sound = is_disc ? ANY_OF("ac3", "mp2")
                        : strstr(format, "m2ts")
                            ? ANY_OF("ac3", "eac3") /* Blu-ray names no others */
                            : ANY_OF("ac3", "mp2", "aac", "eac3");
    const char *sound_rate = ANY_OF("48000", "44100", "32000");
    const double starts[] = {5, *stamp - random_double(0.02, 0.9), *stamp,
                             *stamp + random_double(700, 9000)};
    *stamp = starts[random_int(0, 3)];
    int pid = is_disc || random_int(0, 2) ? 512 : 512 + 16 * random_int(1, 9),
        channels = random_int(1, 2);
    must(FFMPEG CLAPPER("%s") "-t %d -c:v %s -c:a %s -ar %s -ac %d -output_ts_offset %f -streamid "
                              "0:%d -streamid 1:%d -f %s - >>spliced",
         rate, seconds, video, sound, sound_rate, channels, *stamp, pid, pid + 1, format);
    *stamp += seconds;
}

TEST(random_splices_keep_their_length_and_lip_sync)
{
    for (int round = 0; round < 16; round++) {
        const char *format = ANY_OF("mpegts", "mpegts", "mpegts -mpegts_m2ts_mode 1", "vob");
        int parts = random_int(2, 4), total = 0;
        double stamp = 100;
        must("rm -f spliced");
        for (int part = 0; part < parts; part++) {
            int seconds = random_int(2, 3);
            append_random_part(format, seconds, &stamp);
            total += seconds;
        }
        struct recorded recorded = record("spliced");
        in_case("round %d, %s", round, format);
        assert_between(recorded.seconds, total - 0.1 * parts, total + 0.15 * parts);
        check_claps(recorded, total);
        recorded_free(recorded);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(new_pids_codecs_rates_and_layouts_are_followed),
        SHELL_TEST(a_language_is_followed_to_its_new_pid),
        SHELL_TEST(a_language_that_ends_is_not_replaced_by_another),
        SHELL_TEST(a_tape_changes_its_sound_rate),
        SHELL_TEST(sound_that_starts_late_is_heard_from_there),
        SHELL_TEST(sound_keeps_with_the_picture_over_parts_that_overlap),
        SHELL_TEST(random_splices_keep_their_length_and_lip_sync),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
