/* RF, demodulated and measured against ITU-R BT.470; and sound. */
#include "tests/support/program/shell.h"

#define RATE_MHZ 16.0

/* The mean of the IQ turned back by `mhz`, under a Hann window. */
static double complex component(struct wave iq, double start_us, double length_us, double mhz)
{
    double complex sum = 0;
    double total = 0;
    for (int64_t n = llrint(ceil(start_us * RATE_MHZ));
         (double)n < (start_us + length_us) * RATE_MHZ; n++) {
        double weight = pow(sin(PI * ((double)n / RATE_MHZ - start_us) / length_us), 2);
        sum += weight * (iq.volts[2 * n] + I * iq.volts[2 * n + 1]) *
               cexp(-2 * PI * I * mhz * (double)n / RATE_MHZ);
        total += weight;
    }
    return sum / total;
}

static struct wave encode_rf(const char *arguments)
{
    must("tvenc encode %s --signal rf -s 16M -qy -o rf.cf32", arguments);
    assert_string_equal(printed_errors(), "");
    return wave_load("rf.cf32", RATE_MHZ, 2);
}

static double instant_khz(struct wave iq, double us, double sound_mhz)
{
    return carg(component(iq, us + 4, 12, sound_mhz) / component(iq, us, 12, sound_mhz)) /
           (2 * PI * 4) * 1000;
}

/* What a receiver hears at `hz`: the deviation in kHz, and in *mean_khz the carrier's error. */
static double heard(struct wave iq, double sound_mhz, double hz, bool is_am, double *mean_khz)
{
    enum { POINTS = 2000, SPACING_US = 10 };
    double complex sum = 0;
    *mean_khz = 0;
    for (int i = 0; i < POINTS; i++) {
        double us = 25000 + i * SPACING_US; /* across the join of two frames */
        double value =
            is_am ? cabs(component(iq, us, 12, sound_mhz)) : instant_khz(iq, us, sound_mhz);
        sum += value * cexp(-2 * PI * I * hz * us / 1e6);
        *mean_khz += value / POINTS;
    }
    return 2 * cabs(sum) / POINTS;
}

#define TONE(name, hz, options)                                                                    \
    FFMPEG "-f lavfi -i color=gray:64x48:d=0.2 -f lavfi -i 'aevalsrc=sin(2*PI*" hz                 \
           "*t):d=0.2" options "' -c:v ffv1 -c:a pcm_s16le " name

TEST(every_system_has_its_depth_sidebands_and_sound)
{
    static const struct {
        const char *options;
        int standard;
        double offset_mhz, blanking, white, sound_mhz, deviation_khz;
    } CASES[] = {
        {"", NTSC, 0, 75, 12.5, 4.5, 25},
        {"-m pal-n", PAL_N, 0, 75, 12.5, 4.5, 25},
        {"-m pal", PAL, 0, 75, 12.5, 5.5, 50},
        {"-m pal --rf-system B --offset -2M", PAL, -2, 75, 12.5, 5.5, 50},
        {"-m pal --rf-system d", PAL, 0, 75, 12.5, 6.5, 50},
        {"-m pal --rf-system k --offset 1234567", PAL, 1.234567, 75, 12.5, 6.5, 50},
        {"-m pal --rf-system i", PAL, 0, 76, 20, 5.9996, 50},
        {"-m pal --rf-system l", PAL, 0, 30, 100, 6.5, 0},
    };
    must(TONE("tone.mkv", "400", ":s=44100"));
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        const struct figures *standard = &FIGURES[CASES[i].standard];
        double offset = CASES[i].offset_mhz, line = line_start_us(standard, 100),
               fsc = subcarrier_mhz(standard), mean;
        bool is_am = CASES[i].deviation_khz == 0;
        char arguments[200];
        snprintf(arguments, sizeof arguments, "test:bars100 --frames 1 %s", CASES[i].options);
        struct wave iq = encode_rf(arguments);
        double tip = cabs(
            component(iq, line_start_us(standard, standard->lines == 525 ? 5 : 2) + 8, 12, offset));
        double white = cabs(component(iq, line + 12, 3, offset)), peak = fmax(tip, white);
        assert_near(100 * white / peak, CASES[i].white, 0.7);
        assert_near(100 * cabs(component(iq, line_start_us(standard, 12) + 20, 20, offset)) / peak,
                    CASES[i].blanking, 1.5);
        assert_between(decibels(cabs(component(iq, line + 23.5, 5, offset - fsc) /
                                     component(iq, line + 23.5, 5, offset + fsc))),
                       -INFINITY, -42);
        assert_between(
            pow(peak / cabs(component(iq, line + 30, 12, offset + CASES[i].sound_mhz)), 2),
            is_am ? 4 : 9.5, is_am ? 45 : 10.5);
        wave_free(iq);

        snprintf(arguments, sizeof arguments, "tone.mkv --frames 2 %s", CASES[i].options);
        iq = encode_rf(arguments);
        double size = heard(iq, offset + CASES[i].sound_mhz, 400, is_am, &mean);
        assert_near(is_am ? size / mean : size / CASES[i].deviation_khz, 1, 0.02);
        if (!is_am)
            assert_near(mean, 0, 0.05);
        assert_between(heard(iq, offset + CASES[i].sound_mhz, 800, is_am, &mean) / size, 0, 0.01);
        wave_free(iq);
    }
}

TEST(sound_has_its_level_and_emphasis)
{
    static const struct {
        const char *arguments;
        double hz, khz;
    } CASES[] = {
        {"stereo.mkv", 400, 25},
        {"stereo.mkv --volume 0.5", 400, 12.5},
        {"high.mkv --volume 0.2", 5000, 5 * 2.56 / 1.018},
        {"mute.mkv", 400, 0},
        {"test:grid --flicker 7 --luma-bandwidth 2", 1000, 12.5 * 1.105 / 1.018},
    };
    must(TONE("stereo.mkv", "400", ":c=stereo:s=48000") " -map 0 -c:v ffv1 mute.mkv && " TONE(
        "high.mkv", "5000", ":s=48000"));
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char arguments[200];
        double mean;
        snprintf(arguments, sizeof arguments, "%s --frames 2", CASES[i].arguments);
        struct wave iq = encode_rf(arguments);
        assert_near(heard(iq, 4.5, CASES[i].hz, false, &mean), CASES[i].khz, 0.3);
        wave_free(iq);
    }
    struct wave iq = encode_rf("stereo.mkv --frames 1 --no-sound");
    assert_near(cabs(component(iq, 5000, 1000, 4.5)), 0, 0.001);
    wave_free(iq);
}

TEST(no_picture_clips_and_no_split_changes_a_byte)
{
    must(FFMPEG "-f lavfi -i "
                "\"nullsrc=s=720x576:d=0.4,format=gbrp,geq=r='255*lt(random(0),0.5)':g='255*lt("
                "random(0),0.5)':b='255*lt(random(0),0.5)'\" "
                "-f lavfi -i anoisesrc=d=0.4:a=1:seed=1 -c:v ffv1 -c:a aac noise.mkv");
    for (int i = 0; i < 2; i++) {
        must("job='tvenc encode noise.mkv test:bars noise.mkv --hold 0.1 -m pal --flicker 1 "
             "--signal rf -s 20M -t cs8 --rf-system %s -q -o -'; $job > whole && "
             "($job --frames 11 --threads 1; $job --first-frame 11 --frames 5 --cpu scalar; $job "
             "--first-frame 16) | cmp - whole",
             i ? "l" : "i");
        assert_string_equal(printed_errors(), "");
    }
}

TEST(a_flash_and_a_beep_stay_together_after_ten_minutes)
{
    static const char *const RATES[] = {"24000/1001", "25", "30"};
    for (int i = 0; i < COUNT_OF(RATES); i++) {
        must(FFMPEG
             "-f lavfi -i "
             "\"color=black:16x12:r=%s:d=601,drawbox=c=white:t=fill:enable='gte(t,600.599)'\" "
             "-f lavfi -i \"sine=1000:r=22050:d=1,adelay=600600\" -c:v ffv1 -c:a flac -y a.mkv",
             RATES[i]);
        struct wave iq = encode_rf("a.mkv --first-frame 17998 --frames 4");
        double flash_us = 0, beep_us = 0;
        for (int line = 2090; line > 0; line--)
            if (cabs(component(iq, line * LINE_525_US + 30, 10, 0)) < 0.2)
                flash_us = line * LINE_525_US;
        for (int us = 130000; us > 0; us -= 50)
            if (fabs(instant_khz(iq, us, 4.5)) > 2.5 &&
                fabs(instant_khz(iq, us + 1000, 4.5)) > 2.5 &&
                fabs(instant_khz(iq, us + 500, 4.5)) > 2.5)
                beep_us = us;
        assert_near(beep_us, 2 * 1001000 / 30.0, 1000);
        assert_near(flash_us, beep_us, 1001000 / 60.0);
        wave_free(iq);
    }
}

TEST(audio_is_exactly_as_long_as_the_picture)
{
    must(TONE("tone.mkv", "400", ":s=48000") " && tvenc encode tone.mkv $SOURCE/samples/clip.mp4 "
                                             "--start 0.1 --frames 20 -o /dev/null --audio a.wav");
    must(FFMPEG "-i a.wav -f f32le a.f32");
    struct wave left = wave_load("a.f32", 0.048, 2);
    assert_int_equal(left.count, 20 * 48000 * 1001 / 30000);
    assert_near(creal(wave_tone(left, 0, 99000, 0.0004).vector), 1000, 2);
    assert_near(cabs(wave_tone(wave_channel(left, 1), 200000, 400000, 0.00044).vector), 125, 5);
    wave_free(left);
}

TEST(the_channel_goes_into_the_sigmf_file)
{
    must("tvenc encode test:bars --frames 1 --signal rf -m pal --channel 36 --offset 1M -o a.cs8 "
         "&& tr -d ' ' < a.cs8.sigmf-meta");
    assert_prints("\"core:frequency\":590250000");
    assert_prints("\"core:datatype\":\"ci8\"");
    assert_prints("\"core:num_channels\":1");
    assert_refused("tvenc encode test:bars --signal rf --channel 1 -o b", 2, "it has 2-83");
    assert_refused("tvenc encode test:bars --signal rf -m pal --rf-system i -s 12M -o b", 2,
                   "an offset from -4.15 to -0.15 MHz fits");
    assert_refused("tvenc encode test:bars --signal rf -m pal --rf-system m -o b", 2, "too narrow");
    assert_refused("tvenc encode test:bars -o b.cs8", 2, "for --signal rf");
    assert_refused("tvenc encode test:bars --volume 2 -o b", 2, "needs sound");
}

TEST(a_loop_repeats_without_a_jump)
{
    must("tvenc encode test:bars -s 20M --loop --frames 4 -o a.s16 && tvenc encode test:bars -s "
         "20M --frames 12 -o - | cmp - <(cat a.s16 a.s16)");
    must(COUNTER("25", "0.2", "") "a.y4m && tvenc encode a.y4m -m pal --loop -o b.u8");
    assert_int_equal(file_size("b.u8"), 8 * 1080000);
    assert_refused("tvenc encode test:bars -q -s 20000001 --loop --frames 1 -o c", 0,
                   "slips by less than one");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_system_has_its_depth_sidebands_and_sound),
        SHELL_TEST(sound_has_its_level_and_emphasis),
        SHELL_TEST(no_picture_clips_and_no_split_changes_a_byte),
        SHELL_TEST(a_flash_and_a_beep_stay_together_after_ten_minutes),
        SHELL_TEST(audio_is_exactly_as_long_as_the_picture),
        SHELL_TEST(the_channel_goes_into_the_sigmf_file),
        SHELL_TEST(a_loop_repeats_without_a_jump),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
