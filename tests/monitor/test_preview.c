/* tvenc preview, on tvenc's files and on other people's. */

#include "tests/support/program/images.h"

#define PHOTO SOURCE_DIR "/tests/data/astronaut.png"

TEST(every_kind_of_signal_shows_its_bars_with_square_pixels)
{
    static const char *const CASES[][2] = {
        {"-m ntsc", "648x486"},
        {"-m ntsc-j -s 4fsc -t u8", "648x486"},
        {"-m pal -s 20M -t f32", "768x576"},
        {"-m pal-m --signal svideo", "648x486"},
        {"-m pal-n -s 13.5M", "768x576"},
        {"-m pal-60", "648x486"},
        {"-m ntsc-443", "648x486"},
        {"-m secam", "768x576"},
        {"-m secam --signal svideo", "768x576"},
        {"-m pal --aspect 16:9 --signal scart", "1024x576"},
        {"--progressive", "640x480"},
        {"-m 576p --signal rgsb", "768x576"},
        {"-m 720p50 --signal rgbs", "1280x720"},
        {"-m 1080i59.94 -s 60M", "1920x1080"},
        {"-m 720x400@70", "720x540"},
        {"-m 480i --signal dvi", "720x540"},
        {"-m 640x480@60 --signal dvi-serial -t s8", "640x480"},
        {"--signal rf -s 13.5M -t cs8", "648x486"},
        {"-m secam --signal rf --offset -3M -s 16M", "768x576"},
        {"--modeline '6.4 320 336 368 406 240 244 247 262' --signal rgbs -s 20M", "320x240"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        in_case("%s", CASES[i][0]);
        must("tvenc encode -qy test:bars --frames 1 %s -o a.bin && tvenc preview -y a.bin -o a.png",
             CASES[i][0]);
        assert_says(CASES[i][1]);
        assert_bars("a.png", 0.5, strstr(CASES[i][0], "secam") ? 0.04 : 0.02);
    }
}

TEST(a_photo_survives_and_the_comb_beats_the_notch)
{
    for (int pal = 0; pal < 2; pal++) {
        const char *scale = pal ? "scale=768:576:flags=lanczos" : "scale=648:486:flags=lanczos";
        must("tvenc encode -qy " PHOTO " -m %s --fit stretch --frames 1 -o a.s16",
             pal ? "pal" : "ntsc");
        must("tvenc preview -y a.s16 -o comb.png && tvenc preview -y a.s16 --decoder notch -o "
             "notch.png");
        double comb_db = psnr_db(image_load("comb.png", "null"), image_load(PHOTO, scale));
        assert_between(comb_db, pal ? 34 : 32, 60);
        assert_between(comb_db - psnr_db(image_load("notch.png", "null"), image_load(PHOTO, scale)),
                       1, 10);
    }
}

TEST(vga_and_dvi_come_back_unchanged)
{
    must(FFMPEG "-f lavfi -i testsrc2=640x480,format=rgb24,noise=alls=50 -frames 1 in.png");
    for (int dvi = 0; dvi < 2; dvi++) {
        must("tvenc encode -qy in.png -m 640x480@60 --frames 1 %s -o a.bin; tvenc preview -y a.bin "
             "-o out.png",
             dvi ? "--signal dvi" : "-t u8");
        assert_true(isinf(psnr_db(image_load("in.png", "null"), image_load("out.png", "null"))));
    }
}

TEST(a_capture_may_have_any_gain_offset_start_and_clock)
{
    static const char *const STANDARDS[] = {"ntsc", "pal", "secam"};
    for (int i = 0; i < 9; i++) {
        double gain = (i % 2 ? -1 : 1) * pow(10, random_double(-3, 3)),
               offset = gain * random_double(-5, 5);
        int ppm = i % 3 == i / 3 ? 0 : i % 2 ? 200 : -200, start = random_int(0, 600000);
        in_case("%s, gain %g, %d ppm, from %d", STANDARDS[i % 3], gain, ppm, start);
        struct wave wave = wave_render((tvenc_config){.standard = STANDARDS[i % 3],
                                                      .rate_hz = {16000000 + 16 * ppm, 1},
                                                      .test_picture = TVENC_TEST_BARS},
                                       NULL, 3);
        for (size_t n = 0; n < wave.count; n++)
            wave.volts[n] = (float)((wave.volts[n] + random_double(-0.004, 0.004)) * gain + offset);
        write_file("a.bin", wave.volts + start, 4 * (wave.count - (size_t)start));
        wave_free(wave);
        must("tvenc preview -y - -m %s -s 16M -t f32 -o a.png < <(cat a.bin)", STANDARDS[i % 3]);
        assert_bars("a.png", 0.5, 0.05);
    }
}

TEST(hacktv_s_bars_have_their_colours_and_its_line_rate_is_found_out)
{
    static const char *const CASES[][2] = {
        {"pal -s 16000000", "pal -s 16M -t s16"},
        {"ntsc -s 13500000", "ntsc -s 13.5M -t s16"},
        {"i --filter -s 16000000", "pal -s 16M -t cs16 --rf-system i"},
        {"ntsc -s 16000000"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        in_case("%s", CASES[i][0]);
        must("head -c 8000000 <(hacktv -m %s -o - test:colourbars) >a.bin", CASES[i][0]);
        if (!CASES[i][1])
            break;
        must("tvenc preview -y a.bin -m %s -o a.png", CASES[i][1]);
        assert_bars("a.png", 0.4, 0.02);
    }
    assert_refused("tvenc scope -q a.bin -m ntsc -s 16M -t s16", 1, "line rate error");
}

TEST(a_wav_header_describes_the_signal)
{
    must("tvenc encode -q test:bars -m pal-n --signal svideo -s 100000000/7 --range -400:1000 "
         "--frames 1 -o a.wav; rm a.wav.sigmf-meta");
    must("tvenc scope a.wav && tvenc preview - -o a.png <a.wav");
    assert_prints("pal-n svideo");
    assert_prints("-300.0 mV");
    assert_bars("a.png", 0.5, 0.02);
    must("tvenc encode -q test:bars -m pal -s 16M --frames 1 -o - |" FFMPEG
         "-f s16le -ar 16000 -i - b.flac");
    must("tvenc preview b.flac -m pal -s 16M -o b.png");
    assert_bars("b.png", 0.5, 0.02);
}

TEST(options_choose_the_frame_the_fields_and_the_raster)
{
    must(COUNTER("60000/1001", "0.2", "") "in.mkv; tvenc encode -q in.mkv" SMALL "-o a.u8");
    must("tvenc preview a.u8 --frame 4 --fields -o a.png; tvenc preview a.u8 --raster -o "
         "raster.png");
    struct image image = image_load("a.png", "null");
    for (int field = 0; field < 2; field++)
        assert_near(image_colour(image, 0.25 + 0.5 * field, 0.5).green * 219, 4 + 2 * (8 + field),
                    1);
    free(image.pixels);
    image = image_load("raster.png", "null");
    assert_int_equal(image.height, 525);
    assert_near(image_colour(image, 0.04, 0.5).green, 0, 0.001);
    assert_between(image_colour(image, 0.5, 0.06).green, 0.08, 0.2);
    free(image.pixels);
    must("tvenc preview a.u8 --fields -o - | ffprobe -v error -count_frames -show_entries "
         "stream=r_frame_rate,nb_read_frames -of csv -");
    assert_prints("60000/1001,12");
    assert_refused("tvenc preview a.u8 --frame 6 -o b.png", 1, "ends before frame 6");
    assert_refused("tvenc preview a.u8 -o a.png", 1, "a.png");
}

TEST(rf_gives_its_sound_in_step_with_the_picture)
{
    must(FFMPEG "-f lavfi -i color=d=0.4 -f lavfi -i "
                "'aevalsrc=0.5*sin(2*PI*1000*t)*gte(t\\,0.2):s=48000:d=0.4' -c:a pcm_s16le in.mkv");
    for (int am = 0; am < 2; am++) {
        must("tvenc encode -qy in.mkv -m %s --signal rf -s 16M -o a.cs16; tvenc preview -y a.cs16 "
             "-o a.mp4",
             am ? "secam" : "pal");
        must(FFMPEG "-i a.mp4 -f f32le sound.f32");
        struct wave sound = wave_load("sound.f32", 0.048, 1);
        assert_near(cabs(wave_tone(sound, 250e3, 100e3, 0.001).vector), 500, 30);
        assert_between(wave_deviation(sound, 50e3, 120e3, 0), 0, 15);
        assert_near(wave_crossing(sound, 150e3, 100e3, 250), 200.1e3, 200);
        wave_free(sound);
    }
}

TEST(lost_sync_keeps_time)
{
    must("tvenc encode -q test:bars" SMALL
         "--frames 8 -o a.u8; dd if=/dev/urandom of=a.u8 bs=%d seek=3 count=2 conv=notrunc",
         SMALL_FRAME_BYTES);
    must("tvenc preview a.u8 -o a.mkv");
    assert_says("sync was lost for 2 frames");
    assert_says("8 frames");
    assert_refused("tvenc scope -q a.u8", 1, "breaks in sync");
}

TEST(files_without_a_picture_get_advice)
{
    must("tvenc encode -q test:bars -m pal -s 16M --frames 3 -o - >pal.bin; head -c 200000 pal.bin "
         ">short.bin; : >empty.bin;"
         "head -c 4000000 /dev/urandom >noise.bin; head -c 4000000 /dev/zero >zero.bin;"
         "head -c 204800 pal.bin | tail -c 2048 >line; for i in {1..2000}; do echo line; done | "
         "xargs cat >lines.bin;"
         "tvenc encode -q test:bars -m pal -s 16M --frames 4 -o - >pal4.bin; tvenc encode -q "
         "test:bars --frames 1 -o a.wav;"
         "tvenc encode -q test:bars --signal svideo --split --frames 1 -o s.u8");
    static const char *const CASES[][2] = {
        {"pal.bin -m ntsc -s 16M -t s16", "try -m pal"},
        {"pal4.bin -s 17M -t s16", "-s 16.11M"},
        {"a.wav.sigmf-meta", "name that"},
        {"pal.bin -m pal -s 20M -t s16", "-s 16M"},
        {"lines.bin -m pal -s 16M -t s16", "no field sync"},
        {"short.bin -m pal -s 16M -t s16", "too short"},
        {"noise.bin -s 16M -t f32", "check the sample type"},
        {"noise.bin -s 16M -t cs8", "vhs-decode"},
        {"noise.bin -m 640x480@60 --signal dvi -t u16", "no sync"},
        {"zero.bin -s 16M -t cu8", "no sync"},
        {"empty.bin -s 16M -t u8", "no samples"},
        {"s-C.u8", "no picture"},
        {"none.wav", "none.wav"},
        {".", "folder"},
    };
    for (int i = 0; i < 2 * COUNT_OF(CASES); i++) {
        char line[200];
        snprintf(line, sizeof line, "tvenc %s %s -o out.png", i % 2 ? "scope" : "preview",
                 CASES[i / 2][0]);
        assert_refused(line, 1, CASES[i / 2][1]);
        assert_int_equal(file_size("out.png"), -1);
    }
    assert_refused("tvenc preview pal.bin -o out.png", 2, "-m pal -s 16M -t s16");
    assert_refused("tvenc preview s-Y.u8 -o out.gif", 2, ".mp4");
    must("tvenc preview s-Y.u8 -o out.png");
}

TEST(damaged_samples_and_sigmf_files_never_crash)
{
    must("tvenc encode -q test:bars -s 10M -t u8 --frames 2 -o a.u8; cp a.u8 whole; cp "
         "a.u8.sigmf-meta meta");
    char meta[4000], damaged[4000];
    FILE *file = fopen("meta", "rb");
    assert_non_null(file);
    size_t size = fread(meta, 1, sizeof meta, file);
    fclose(file);
    for (int i = 0; i < 40; i++) {
        memcpy(damaged, meta, size);
        write_file("a.u8.sigmf-meta", damaged,
                   i % 2 ? mutate(damaged, size, sizeof damaged) : size);
        int cut = random_int(0, 667000);
        must("(head -c %d whole; tail -c +%d whole) >a.u8", cut,
             cut + random_int(1, i % 4 ? 3000 : 400000));
        int status = shell("tvenc %s -qy a.u8 -o a.png", i % 3 ? "preview" : "scope");
        assert_between(status, 0, 2);
        assert_null(strstr(printed_errors(), "Sanitizer"));
        assert_null(strstr(printed_errors(), "runtime error"));
        assert_true(status == 0 || strstr(printed_errors(), "tvenc: a.u8: "));
    }
    assert_refused("echo '{' >a.u8.sigmf-meta; tvenc scope a.u8", 1, "SigMF file is damaged");
    must("cp whole a.u8; tvenc preview -y a.u8 -m ntsc -s 10M -t u8 -o a.png");
}

TEST(an_rf_capture_may_begin_before_the_transmitter_and_off_its_frequency)
{
    static const int QUIET_SAMPLES[] = {16000, 16380, 700000};
    for (int i = 0; i < 2 * COUNT_OF(QUIET_SAMPLES); i++) {
        const char *standard = i % 2 ? "secam" : "pal";
        size_t bytes = 2 * (size_t)QUIET_SAMPLES[i / 2];
        int8_t *noise = allocate(bytes, 1);
        for (size_t n = 0; n < bytes; n++)
            noise[n] = (int8_t)random_int(-2, 2);
        write_file("a.cs8", noise, bytes);
        free(noise);
        must("tvenc encode -q test:bars -m %s --signal rf -s 16M -t cs8 --offset -960k --frames 3 "
             "-o - >>a.cs8",
             standard);
        must("tvenc preview -y a.cs8 -m %s -s 16M --offset -1M -o a.png", standard);
        assert_bars("a.png", 0.5, 0.06);
    }
}

TEST(a_cut_and_an_end_without_sync_get_warnings)
{
    must("tvenc encode -q test:bars" SMALL "--frames 3 -o - >a; (cat a; tail -c +300000 a) >cut; "
         "(cat a; head -c 1000000 /dev/zero) >blank");
    must("tvenc preview -q cut -m ntsc" SMALL "-yo a.y4m");
    assert_says("sync jumps in 1 place");
    must("tvenc preview -q blank -m ntsc" SMALL "-yo a.y4m");
    assert_says("after the last frame");
    must("tvenc preview -q a -m ntsc" SMALL "-yo a.y4m");
    assert_string_equal(printed_errors(), "");
}

TEST(a_long_loss_of_sync_keeps_the_sound_in_step_and_the_count_of_frames)
{
    must("tvenc encode -q test:bars --signal rf -s 10M -t cs8 --frames 9 -o - >part;"
         "{ cat part; head -c $((4 * $(stat -c %%s part))) /dev/zero; cat part; } >a.cs8");
    must("tvenc preview a.cs8 -m ntsc -s 10M -o a.mkv;" FFMPEG
         "-i a.mkv -af pan=1c\\|c0=c0 -f f32le sound.f32");
    assert_says("54 frames");
    struct wave sound = wave_load("sound.f32", 0.048, 1);
    assert_near(cabs(wave_tone(sound, 1720e3, 60e3, 0.001).vector), 500, 30);
    wave_free(sound);
    must("tvenc preview a.cs8 -m ntsc -s 10M --frames 10 -o - >/dev/null");
    assert_says(": 10 frames");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_kind_of_signal_shows_its_bars_with_square_pixels),
        SHELL_TEST(a_photo_survives_and_the_comb_beats_the_notch),
        SHELL_TEST(vga_and_dvi_come_back_unchanged),
        SHELL_TEST(a_capture_may_have_any_gain_offset_start_and_clock),
        SHELL_TEST(hacktv_s_bars_have_their_colours_and_its_line_rate_is_found_out),
        SHELL_TEST(a_wav_header_describes_the_signal),
        SHELL_TEST(options_choose_the_frame_the_fields_and_the_raster),
        SHELL_TEST(rf_gives_its_sound_in_step_with_the_picture),
        SHELL_TEST(lost_sync_keeps_time),
        SHELL_TEST(files_without_a_picture_get_advice),
        SHELL_TEST(damaged_samples_and_sigmf_files_never_crash),
        SHELL_TEST(an_rf_capture_may_begin_before_the_transmitter_and_off_its_frequency),
        SHELL_TEST(a_cut_and_an_end_without_sync_get_warnings),
        SHELL_TEST(a_long_loss_of_sync_keeps_the_sound_in_step_and_the_count_of_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
