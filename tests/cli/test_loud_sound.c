/* Volume, mixing down and limiting, as the program does them. */
#include "tests/support/program/recording.h"
#include "tests/support/radio.h"

#define SOUND(expression, layout)                                                                  \
    FFMPEG GREY("80", "0.4") "-f lavfi -i 'aevalsrc=" expression ":s=48000:d=0.4" layout           \
                             "' -c:v ffv1 -c:a pcm_s16le "

static double peak_khz(const char *arguments)
{
    must("tvenc encode %s --signal rf -s 16M --frames 5 -y -o a.cf32", arguments);
    struct wave iq = wave_load("a.cf32", 16, 2), deviation = deviation_of(iq, 4.5);
    double peak = wave_deviation(deviation, 100, 160000, 0);
    wave_free(deviation);
    wave_free(iq);
    return peak;
}

TEST(the_limiter_is_on_unless_turned_off_and_says_what_it_did)
{
    must(SOUND("0.5*sin(2*PI*10000*t)", "") "high.mkv && " SOUND("2*random(0)-1", "") "noise.mkv");
    assert_between(peak_khz("high.mkv"), 22, 27.5);
    assert_says("the limiter turned 9");
    assert_between(peak_khz("noise.mkv --volume 40dB"), 15, 27.5);
    assert_between(peak_khz("high.mkv --no-limiter"), 55, 80);
    assert_near(peak_khz("test:grid --luma-bandwidth 2 --volume -6.02dB"), 6.25 * 1.105 / 1.018, 1);
    assert_null(strstr(printed_errors(), "limiter"));
    assert_refused("tvenc encode high.mkv --signal rf --volume 41dB -o b", 2, "decibels up to 40");
}

static double level_db(const char *arguments, int channel)
{
    struct recorded recorded = record("%s", arguments);
    int peak = 0;
    for (int i = 4800; i < 14400; i++)
        peak = max_int(peak, abs(recorded.sound[i][channel]));
    recorded_free(recorded);
    return decibels(peak / 32768.0);
}

#define NOTE "0.5*sin(2*PI*400*t)"

TEST(surround_sound_keeps_its_front_pair_whole_and_its_centre_3_db_down)
{
    must(SOUND("0|0|" NOTE "|0|0|0", ":c=5.1") "centre.mkv && " SOUND(
        NOTE "|0|0|0|0|0|0|0", ":c=7.1") "left.mkv && " SOUND(NOTE, ":c=7.1") "all.mkv");
    assert_near(level_db("centre.mkv", 1), decibels(0.5) - 3, 0.1);
    assert_near(level_db("left.mkv", 0), decibels(0.5), 0.1);
    assert_near(level_db("left.mkv --volume '+3 dB'", 0), decibels(0.5) + 3, 0.1);

    must("tvenc encode all.mkv -q -o /dev/null --audio a.wav && " FFMPEG "-i a.wav -f f32le a.f32");
    struct wave left = wave_load("a.f32", 0.048, 2);
    struct tone tone = wave_tone(left, 100000, 200000, 0.0004);
    assert_near(cabs(tone.vector), 1000, 2);
    assert_between(tone.residual_rms, 0, 1);
    wave_free(left);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_limiter_is_on_unless_turned_off_and_says_what_it_did),
        SHELL_TEST(surround_sound_keeps_its_front_pair_whole_and_its_centre_3_db_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
