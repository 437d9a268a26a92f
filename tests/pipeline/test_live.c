/* --live, on real pipes. How long things take is left to the simulated clocks' tests. */
#include "tests/support/program/recording.h"

#define STREAM(grey, hz, seconds)                                                                  \
    FFMPEG "-re " GREY(grey, seconds) "-re " TONE(                                                 \
        hz, seconds) "-c:v rawvideo -pix_fmt yuv420p -c:a pcm_s16le -f nut "

TEST(picture_and_sound_come_through_until_the_input_ends)
{
    struct recorded recorded = record("- --live < <(" STREAM("80", "500", "3") "-)");
    assert_true(recorded.seconds > 2);
    int shown = 0, heard = 0;
    for (int tenths = 0; tenths < 10 * recorded.seconds - 2; tenths++) {
        shown += abs(grey_at(recorded, tenths / 10.0) - 128) <= 2;
        heard += fabs(pitch_at(recorded, tenths / 10.0) - 500) <= 10;
    }
    assert_true(shown >= 10 && heard >= 10);
    recorded_free(recorded);
}

TEST(the_last_picture_holds_through_a_stall_with_sync_unbroken)
{
    must("mkfifo in; { head -c 3072 /dev/zero | tr '\\0' '\\200'; until [ -e done ]; do sleep "
         "0.05; done; } > in &\n"
         "tvenc encode in --live --input-size 64x48 --input-format gray --input-rate 25 --frames "
         "45 -s 13.5M -o a.f32; status=$?; touch done; [ $status = 0 ] && tvenc scope a.f32");
    assert_says("stalled for");
    struct wave wave = wave_load("a.f32", 13.5, 1);
    assert_int_equal(frames_in(wave), 45);
    assert_near(screen_colour(wave, 89, 0.5, 0.5).green, 0.5, 0.02);
    wave_free(wave);
}

TEST(the_output_runs_before_the_input_has_begun)
{
    must("mkfifo in; tvenc encode in --live --frames 5" SMALL "-o a");
    assert_int_equal(file_size("a"), 5 * SMALL_FRAME_BYTES);
}

TEST(what_cannot_be_live_is_named)
{
    assert_refused("tvenc encode $SOURCE/samples/clip.mp4 --live -o a", 2, "which is a pipe");
    assert_refused("echo junk | tvenc encode - --live -qo a", 1, "is not a video");
    assert_refused("cat $SOURCE/samples/clip.mp4 | tvenc encode - --live --subtitles 1 -o a", 2,
                   "cannot wait");
    must(FFMPEG GREY("80", "20") "-f yuv4mpegpipe -pix_fmt yuv420p - | tvenc encode - --live" SMALL
                                 "-o /dev/null");
    assert_says("was left out");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(picture_and_sound_come_through_until_the_input_ends),
        SHELL_TEST(the_last_picture_holds_through_a_stall_with_sync_unbroken),
        SHELL_TEST(the_output_runs_before_the_input_has_begun),
        SHELL_TEST(what_cannot_be_live_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
