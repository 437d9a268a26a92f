/* The receiver hears hacktv's stereo, and then ours, so that a mistake which we share cannot
 * hide. */
#include "encoder/stereo/nicam_frame.h"
#include "monitor/sound/nicam_reader.h"
#include "pipeline/monitoring/reception.h"
#include "tests/support/program/recording.h"

#define SOUND(expressions) "-f lavfi -i 'aevalsrc=" expressions ":s=48000:d=0.5' "
#define FILM(sounds, maps)                                                                         \
    FFMPEG "-f lavfi -i smptebars=s=768x576:d=0.5 " sounds maps " -c:v ffv1 -c:a pcm_s16le "
/* 1 kHz on the left and 3 kHz on the right, and 700 Hz in a second track. */
#define TONES                                                                                      \
    FILM(SOUND("0.4*sin(2*PI*1000*t)|0.2*sin(2*PI*3000*t)") SOUND("0.3*sin(2*PI*700*t)"),          \
         "-map 0 -map 1 -map 2 -metadata:s:a:1 language=ger")                                      \
    "tones.mkv"

static struct {
    float volts[2 * HEARD_RATE_HZ];
    int count, channels;
    int64_t errors;
    double pilot_hz, peak_hz;
} heard;

static void keep(void *listener, const float *sound, int count)
{
    (void)listener;
    count = min_int(count, HEARD_RATE_HZ - heard.count);
    memcpy(heard.volts + heard.count * heard.channels, sound,
           (size_t)(count * heard.channels) * sizeof *sound);
    heard.count += count;
}

static void hear(struct reception_request request)
{
    struct reception reception;
    struct fault fault = {0};
    request.config.size = sizeof request.config;
    assert_true(reception_open(&reception, &request, &fault));
    struct sound_receiver *sound = &reception.receiver.sound;
    heard.count = 0;
    heard.channels = heard_channels(sound);
    sound->hear = keep;
    while (reception_next_frame(&reception))
        continue;
    assert_string_equal(fault.text, "");
    const struct decoding *stereo = sound_receiver_stereo(sound);
    heard.errors = stereo ? stereo->errors : -1;
    heard.pilot_hz = stereo ? stereo->pilot_hz : 0;
    heard.peak_hz = sound->peak_deviation_hz;
    reception_close(&reception);
}

static struct tone tone_in(int channel, double hz)
{
    struct wave wave = {heard.volts + channel, (size_t)heard.count, heard.channels,
                        HEARD_RATE_HZ / 1e6};
    return wave_tone(wave, 250000, 100000, hz / 1e6);
}

static double db_of(int channel, double hz)
{
    return decibels(cabs(tone_in(channel, hz).vector) / 1000);
}

static void assert_stereo(double gain_db, double tolerance_db, double separation_db)
{
    assert_near(db_of(0, 1000), decibels(0.4) + gain_db, tolerance_db);
    assert_near(db_of(1, 3000), decibels(0.2) + gain_db, tolerance_db);
    assert_between(db_of(0, 1000) - db_of(1, 1000), separation_db, 300);
    assert_between(db_of(1, 3000) - db_of(0, 3000), separation_db, 300);
}

static void hear_hacktv(const char *options, const char *rf_system)
{
    must("timeout 60 hacktv %s -s 16000000 -o theirs.cs16 tones.mkv", options);
    hear((struct reception_request){
        "theirs.cs16", {.standard = "pal", .rf_system = rf_system}, .rate = {{16000000, 1}}});
}

/* hacktv gives system I the level of G, and A2 half its pilot. */
TEST(hacktv_s_nicam_and_a2_are_found_and_heard)
{
    must(TONES);
    hear_hacktv("-m g", "g");
    assert_stereo(0, 0.3, 60);
    assert_int_equal(heard.errors, 0);
    hear_hacktv("-m i", "i");
    assert_stereo(2.3, 0.3, 60);
    assert_int_equal(heard.errors, 0);
    hear_hacktv("-m g --a2stereo", "g");
    assert_stereo(0, 0.6, 40);
    assert_near(heard.pilot_hz, 1250, 50);
}

TEST(hacktv_s_fm_video_and_405_lines_are_seen_and_heard)
{
    must(TONES "; timeout 60 hacktv -m pal-fm -s 32000000 --filter -o fm.cs16 tones.mkv; timeout "
               "60 hacktv -m a -s "
               "10125000 -o a.cs16 tones.mkv");
    shell("tvenc scope fm.cs16 -m pal -s 32M --rf-system fm --deviation 16M --emphasis --frames 2");
    assert_prints("video deviation                    15.8");
    assert_prints("wrong burst lines                      0");
    /* Once its picture has ended, Debian 13's hacktv starts one broad pulse 7 us late. */
    must("tvenc scope a.cs16 -m 405 -s 10.125M --frames 8");
    hear((struct reception_request){"a.cs16", {.standard = "405"}, .rate = {{10125000, 1}}});
    assert_near(db_of(0, 1000), decibels(0.2), 0.3);
}

static void hear_ours(const char *arguments, bool wants_second)
{
    in_case("%s", arguments);
    must("tvenc encode %s --signal rf -s 16M --duration 0.4 -qyo ours.cs16", arguments);
    assert_string_equal(printed_errors(), "");
    hear((struct reception_request){"ours.cs16", .wants_second_language = wants_second});
}

TEST(each_system_keeps_left_from_right)
{
    static const struct {
        const char *arguments;
        double separation_db;
    } CASES[] = {{"tones.mkv -m pal --stereo auto", 40},
                 {"tones.mkv --stereo a2", 40},
                 {"tones.mkv --stereo auto", 30},
                 {"tones.mkv -m pal-n --stereo btsc", 30},
                 {"tones.mkv --rf-system fpv --stereo auto --invert", 40}};
    must(TONES);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        hear_ours(CASES[i].arguments, false);
        assert_stereo(0, 0.2, CASES[i].separation_db);
    }
}

TEST(nicam_has_no_errors_and_55_db_of_signal_to_noise)
{
    static const char *const CASES[] = {"tones.mkv -m pal --stereo nicam",
                                        "tones.mkv -m pal --rf-system i --stereo auto",
                                        "tones.mkv -m secam --stereo auto --invert --offset 1M"};
    must(TONES);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        hear_ours(CASES[i], false);
        assert_stereo(0, 0.1, 60);
        assert_int_equal(heard.errors, 0);
        assert_between(db_of(1, 3000) - decibels(sqrt(2) * tone_in(1, 3000).residual_rms / 1000),
                       55, 90);
    }
    must("tvenc scope ours.cs16 --frames 2 && tvenc preview ours.cs16 --frames 2 -o a.mkv && "
         "ffprobe a.mkv");
    assert_prints("NICAM: stereo");
    assert_says("stereo");
}

TEST(every_scale_factor_comes_through)
{
    static const int RANGES[][3] = {{0, 1, 1},    {128, 2, 1},  {256, 4, 1},   {512, 3, 2},
                                    {1024, 5, 4}, {2048, 6, 8}, {4096, 7, 16}, {8192}};
    for (int i = 0; i < 2 * 7 * 7; i++) {
        const int *ranges[] = {RANGES[i % 7], RANGES[i / 7 % 7]};
        struct nicam_contents contents = {i % 16, i >= 7 * 7};
        for (int b = 0; b < 2; b++)
            for (int n = 0; n < NICAM_BLOCK; n++)
                contents.blocks[b][n] =
                    (int16_t)(n ? random_int(-ranges[b][3], ranges[b][3] - 1) : ranges[b][0]);
        uint8_t bits[NICAM_FRAME_BITS];
        nicam_make_frame(bits, &contents);
        struct received_frame frame = nicam_read_frame(bits);
        assert_int_equal(frame.errors, 0);
        for (int w = 0; w < RECEIVED_WORDS; w++) {
            int b = contents.is_mono ? w / 32 : w % 2;
            assert_int_equal(frame.factors[b], ranges[b][1]);
            assert_between(contents.blocks[b][contents.is_mono ? w % 32 : w / 2] -
                               8192 * frame.samples[w],
                           0, ranges[b][2] - 1);
        }
    }
}

TEST(each_system_carries_a_second_language)
{
    static const char *const CASES[] = {"tones.mkv --second-sound de",
                                        "tones.mkv -m pal --second-sound 2",
                                        "tones.mkv -m pal --stereo nicam --second-sound 2"};
    must(TONES);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        hear_ours(CASES[i], true);
        assert_near(db_of(1, 700), decibels(0.3), 0.5);
        assert_between(db_of(0, 1000), -INFINITY, -55);
        hear((struct reception_request){"ours.cs16"});
        assert_near(db_of(0, 1000), decibels(i ? 0.2 : 0.4), 0.2);
        assert_between(db_of(0, 700), -INFINITY, -55);
    }
    assert_refused("tvenc encode tones.mkv --signal rf --second-sound 3 -o a", 1,
                   "has no sound track '3'");
    assert_refused("tvenc encode tones.mkv --signal rf --second-sound 1 -o a", 1,
                   "is the first language");
    must("tvenc encode test:bars --frames 1 --signal rf --second-sound 2 -o a");
    assert_says("the second language is silent");
}

TEST(a_second_language_goes_on_through_a_splice_and_new_pids)
{
    must("part() { " FFMPEG GREY("80", "2")
             TONE("500", "2") "-f lavfi -i sine=$2:r=48000:d=2 -map 0 -map 1 -map 2 "
                              "-metadata:s:a:0 language=eng -metadata:s:a:1 language=ger "
                              "-mpegts_start_pid $1 -f mpegts -; };"
                              "{ part 256 900; part 256 800; part 300 700; } > all.ts");
    for (int i = 1; i <= 2; i++) {
        hear_ours(i == 1 ? "all.ts -m pal --second-sound de --start 2.5"
                         : "all.ts -m pal --second-sound de --start 5.4",
                  true);
        assert_near(db_of(0, 900 - 100 * i), decibels(0.125), 0.5);
    }
}

TEST(loud_sound_stays_within_each_system_and_never_clips)
{
    static const struct {
        const char *arguments;
        double most_khz;
    } CASES[] = {{"loud.mkv --stereo btsc", 55 * 1.1},
                 {"loud.mkv --second-sound 2", 70 * 1.1},
                 {"loud.mkv -m pal --stereo a2", 50 * 1.1},
                 {"loud.mkv -m pal --stereo nicam", 50 * 1.1}};
    must(FILM(SOUND("gt(mod(t\\,0.1)\\,0.05)*(2*random(0)-1)|sgn(sin(2*PI*300*t))")
                  SOUND("2*random(0)-1"),
              "-map 0 -map 1 -map 2") "loud.mkv");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        hear_ours(CASES[i].arguments, false);
        assert_between(heard.peak_hz / 1e3, CASES[i].most_khz / 2, CASES[i].most_khz);
    }
}

TEST(threads_the_cpu_path_and_a_later_start_change_no_byte)
{
    must(TONES
         "; for system in '--second-sound 2' '-m pal --stereo a2' '-m secam --second-sound 2' "
         "'--rf-system fm --emphasis --stereo auto' '-m 405'; do"
         " e() { tvenc encode tones.mkv $system --signal rf -s 14000001 -qo - \"$@\"; };"
         " cmp <(e --frames 3) <(e --frames 2 --threads 1 --cpu scalar; e --first-frame 2 --frames "
         "1 --threads 3) || exit; done");
}

TEST(what_does_not_fit_is_refused_with_what_does)
{
    static const char *const CASES[][2] = {
        {"-m pal --rf-system i --stereo a2", "system i has no a2 sound; it has nicam"},
        {"-m pal --rf-system i --stereo nicam -s 13M", "or a rate of 14 MS/s"},
        {"-m 405 --stereo auto", "only mono"},
        {"--stereo quad", "choose from auto, a2"},
        {"--stereo btsc --no-sound", "need the sound carrier"},
        {"--deviation 8M", "is for FM video"},
        {"--rf-system fm -s 13M", "the minimum is 13.3 MS/s"},
        {"-m pal --rf-system fm --sound-subcarrier 4.5M", "too near the colour"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char line[200];
        snprintf(line, sizeof line, "tvenc encode test:bars --signal rf %s -o a", CASES[i][0]);
        assert_refused(line, 2, CASES[i][1]);
    }
    must("tvenc encode test:bars --frames 1 --rf-system fm --deviation 16M --target hackrf "
         "--channel r1 -o a.cs8");
    assert_says("too low for a deviation of 16 MHz a volt");
    assert_says("-f 5658000000");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(hacktv_s_nicam_and_a2_are_found_and_heard),
        SHELL_TEST(hacktv_s_fm_video_and_405_lines_are_seen_and_heard),
        SHELL_TEST(each_system_keeps_left_from_right),
        SHELL_TEST(nicam_has_no_errors_and_55_db_of_signal_to_noise),
        SHELL_TEST(every_scale_factor_comes_through),
        SHELL_TEST(each_system_carries_a_second_language),
        SHELL_TEST(a_second_language_goes_on_through_a_splice_and_new_pids),
        SHELL_TEST(loud_sound_stays_within_each_system_and_never_clips),
        SHELL_TEST(threads_the_cpu_path_and_a_later_start_change_no_byte),
        SHELL_TEST(what_does_not_fit_is_refused_with_what_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
