/* tvenc encode: its options, outputs and messages. */
#include <jansson.h>
#include <libavutil/intreadwrite.h>
#include <sndfile.h>
#include <unistd.h>

#include "filters/kernels.h"
#include "formats/output/wav_file.h"
#include "tests/support/program/shell.h"

#define CLIP " $SOURCE/samples/clip.mp4 "

TEST(patterns_show_their_colours)
{
    struct wave bars = encode("test:bars --frames 1"), full = encode("TEST:Bars100 --frames 1");
    for (int bar = 0; bar < 8; bar++) {
        struct rgb colour = bar_colour(bar);
        assert_colour(screen_colour(bars, 1, (bar + 0.5) / 8, 0.5), colour, 0.002);
        colour = (struct rgb){ceil(colour.red), ceil(colour.green), ceil(colour.blue)};
        assert_colour(screen_colour(full, 0, (bar + 0.5) / 8, 0.5), colour, 0.002);
    }
    struct wave ramp = encode("test:ramp --frames 1"), grid = encode("test:grid --frames 1");
    assert_colour(screen_colour(ramp, 0, 0.25, 0.5), grey(0.25), 0.01);
    assert_colour(screen_colour(grid, 0, 0.53, 0.54), grey(0), 0.01);
    assert_between(wave_deviation(grid, 150 * LINE_525_US + 34, 3, 53.6), 400, 700);
    wave_free(bars);
    wave_free(full);
    wave_free(ramp);
    wave_free(grid);
}

TEST(smpte_bars_have_minus_i_plus_q_and_pluge)
{
    struct wave wave = encode("test:smpte --frames 1");
    const struct figures *ntsc = &FIGURES[NTSC];
    assert_colour(screen_colour(wave, 0, 0.07, 0.3), grey(0.75), 0.002);
    assert_colour(screen_colour(wave, 0, 0.07, 0.71), bar_colour(6), 0.002);
    double complex minus_i = demodulate(wave, ntsc, 240, 14).vector;
    assert_near(2 * cabs(minus_i), 285.7, 1);
    assert_near(carg(minus_i) * 180 / PI, -57, 0.3);
    assert_near(carg(demodulate(wave, ntsc, 240, 33).vector) * 180 / PI, 33, 0.3);
    for (int step = 0; step < 3; step++)
        assert_near(demodulate(wave, ntsc, 240, 48.25 + 2.51 * step).level, (3.5 + 4 * step) / 0.14,
                    1);
    wave_free(wave);
}

TEST(multiburst_packets_have_their_frequencies)
{
    static const double MHZ[] = {0.5, 1, 2, 3, 3.58, 4.2};
    must("tvenc encode test:multiburst -m ntsc-j --frames 1 -o m.f32");
    struct wave wave = wave_load("m.f32", 27, 1);
    for (int i = 0; i < 6; i++) {
        struct tone tone = wave_tone(wave, 99 * LINE_525_US + 10.2 + 7.537 * (i + 1), 4.5, MHZ[i]);
        assert_near(cabs(tone.vector), 0.3 * 714.3, 3);
    }
    wave_free(wave);
}

TEST(threads_cpu_paths_and_splitting_change_no_byte)
{
    const char *job = "tvenc encode" CLIP "-q -m pal -s 17734475 --text 2";
    must("%s --threads 1 -o whole.s16", job);
    for (int threads = 2; threads <= 5; threads += 3)
        must("%s --threads %d -o - | cmp - whole.s16", job, threads);
    for (int path = 0; kernels_at(path); path++)
        must("%s --cpu %s -o - | cmp - whole.s16", job, kernels_at(path)->name);
    must("(%s --frames 7 -o -; %s --first-frame 7 --frames 30 -o -; %s --first-frame 37 -o -) "
         "| cmp - whole.s16",
         job, job, job);
}

static json_t *load_global(const char *path, json_t **meta)
{
    *meta = json_load_file(path, 0, NULL);
    assert_non_null(*meta);
    return json_object_get(*meta, "global");
}

TEST(a_sigmf_file_describes_the_samples)
{
    must("tvenc encode test:bars --signal svideo -s 4fsc --frames 2 -o b.U8");
    assert_says("14.3181818 MS/s as u8; FSCI 1073741824");
    assert_says("Y spans -320 to 960 mV; sync -285.7, black 53.6, white 714.3 mV");
    assert_int_equal(file_size("b.U8"), 2 * 2 * 910 * 525);

    json_t *meta;
    const char *datatype, *dataset, *standard, *second;
    int version, channels, num, den;
    double low;
    assert_int_equal(json_unpack(load_global("b.U8.sigmf-meta", &meta),
                                 "{ss ss si si ss s[ii] s[{} {ss s[F]}]}", "core:datatype",
                                 &datatype, "core:dataset", &dataset, "core:num_channels",
                                 &channels, "tvenc:format_version", &version, "tvenc:standard",
                                 &standard, "tvenc:sample_rate", &num, &den, "tvenc:channels",
                                 "name", &second, "range_mv", &low),
                     0);
    assert_string_equal(datatype, "ru8");
    assert_string_equal(dataset, "b.U8");
    assert_string_equal(standard, "ntsc");
    assert_string_equal(second, "C");
    assert_true(version == 1 && channels == 2 && num == 157500000 && den == 11 && low == -640);
    json_decref(meta);

    must("tvenc encode test:bars --frames 1 -o b.sigmf-data");
    assert_null(json_object_get(load_global("b.sigmf-meta", &meta), "core:dataset"));
    json_decref(meta);
}

TEST(wav_holds_the_same_samples_as_a_headerless_file)
{
    static const char *const TYPES[][2] = {{"u8", "u8"}, {"s16", "s16le"}, {"f32", "f32le"}};
    for (int i = 0; i < COUNT_OF(TYPES); i++) {
        must("for out in a.raw a.WAV; do tvenc encode test:bars -y --signal svideo --frames 2 -t "
             "%s -o $out; done",
             TYPES[i][0]);
        must(FFMPEG "-i a.WAV -f %s - | cmp - a.raw && [ $(head -c 4 a.WAV) = RIFF ]", TYPES[i][1]);
        must("at=$(grep -Po 'header_bytes\": \\K\\d+' a.WAV.sigmf-meta); "
             "after=$(grep -Po 'trailing_bytes\": \\K\\d+' a.WAV.sigmf-meta); "
             "head -c -$after a.WAV | cmp -i $at:0 - a.raw");
    }
    must("tvenc encode test:bars -q -s 4fsc --frames 1 -o b.wav");
    assert_says("it says 14318182; the exact rate is 157500000/11");
    assert_refused("tvenc encode test:bars -t s8 -o c.wav", 2, "WAV holds u8, s16 or f32");
}

static void check_header(const char *path, int tag, int channels, int64_t data_bytes)
{
    uint8_t header[44] = {0};
    FILE *file = fopen(path, "rb");
    assert_true(file && fread(header, sizeof header, 1, file) == 1 && fclose(file) == 0);
    assert_int_equal(AV_RL32(header + 4), file_size(path) - 8);
    assert_memory_equal(header + 8, "WAVEfmt \x10\0\0", 12);
    assert_int_equal(AV_RL16(header + 20), tag);
    assert_int_equal(AV_RL16(header + 22), channels);
    assert_memory_equal(header + 36, "data", 4);
    assert_int_equal(AV_RL32(header + 40), data_bytes);
}

TEST(wav_of_one_or_two_channels_has_the_plain_header)
{
    must("tvenc encode test:bars --frames 1 -o a.wav --audio sound.wav");
    check_header("a.wav", 1, 1, 2 * 900900);
    check_header("sound.wav", 1, 2, 4 * 1602);
    must("tvenc encode test:bars --frames 1 --signal rf -t cf32 -o b.wav");
    check_header("b.wav", 3, 2, 8 * 900900);
    must("tvenc encode test:bars --frames 1 --signal ypbpr -o c.wav && rm c.wav.*");
    must("tvenc scope c.wav --json");
    assert_prints("ypbpr");
}

/* Seeking stands in for writing, so that the file is nearly all hole. */
TEST(wav_becomes_rf64_past_4_gib)
{
    struct fault fault = {0};
    struct staged_files outputs = {0};
    struct wav_file file;
    const int64_t bytes = INT64_C(4400000000);
    assert_true(wav_file_open(&file, staged_files_add(&outputs, "big.wav", false, &fault),
                              (struct wav_format){27000000, 1, 2, bytes}, &fault));
    file.data_bytes = bytes - 2;
    assert_true(lseek(file.output->fd, file.data_bytes, SEEK_CUR) > 0);
    assert_true(wav_file_write(&file, "yz", 2, &fault) && wav_file_finish(&file, "note", &fault) &&
                staged_files_commit(&outputs, false, &fault));
    staged_files_release(&outputs);
    must("[ $(head -c 4 big.wav) = RF64 ] && ffprobe -v error -show_entries stream=duration "
         "big.wav");
    assert_prints("duration=81.48");
    SF_INFO info = {0};
    SNDFILE *sound = sf_open("big.wav", SFM_READ, &info);
    assert_int_equal(info.frames, bytes / 2);
    assert_string_equal(sf_get_string(sound, SF_STR_COMMENT), "note");
    sf_close(sound);
}

/* The count alone passes 4 GiB here. */
TEST(wav_that_outgrows_its_plain_header_keeps_its_samples)
{
    static uint8_t samples[3000001];
    struct fault fault = {0};
    struct staged_files outputs = {0};
    struct wav_file file;
    random_bytes(samples, sizeof samples);
    write_file("samples", samples, sizeof samples);
    assert_true(wav_file_open(&file, staged_files_add(&outputs, "a.wav", false, &fault),
                              (struct wav_format){27000000, 1, 1}, &fault) &&
                wav_file_write(&file, samples, sizeof samples - 9, &fault));
    file.data_bytes += INT64_C(1) << 32;
    assert_true(wav_file_write(&file, samples + sizeof samples - 9, 9, &fault) &&
                wav_file_finish(&file, NULL, &fault) &&
                staged_files_commit(&outputs, false, &fault));
    staged_files_release(&outputs);
    must("[ $(head -c 4 a.wav) = RF64 ] && head -c -1 a.wav | cmp -i 80:0 - samples");
}

TEST(pipes_get_samples_alone)
{
    must("tvenc encode test:bars --frames 2 -o a.s16 && rm a.s16.sigmf-meta");
    must("tvenc encode test:bars --frames 2 --json -o - | cmp - a.s16");
    assert_says("\"frames\": 2");
    must("mkfifo f f.wav; tvenc encode test:bars --frames 2 -o f & cmp f a.s16 && wait $!");
    must("tvenc encode test:bars --frames 2 -o f.wav & " FFMPEG
         "-i f.wav -f s16le - | cmp - a.s16 && wait $!");
    must("[ $(ls -A | wc -l) = 3 ]");
}

TEST(a_still_lasts_a_second_in_a_file_and_for_ever_on_a_pipe)
{
    must("tvenc encode test:bars" SMALL
         "-o a && tvenc encode test:bars --duration 1:00 --first-frame 5" SMALL "-o - | head -c 1");
    assert_says("will take about 810 MB for 1:00 of video");
    assert_int_equal(file_size("a"), 30 * SMALL_FRAME_BYTES);
    must("tvenc encode test:bars -q" SMALL "-o - | head -c 50000000 | wc -c");
    assert_prints("50000000");
    assert_string_equal(printed_errors(), "");
}

TEST(a_terminal_gets_a_progress_bar_and_no_samples)
{
    must("script -qec '{ head -c 2M /dev/zero; sleep 1; } | tvenc encode - --input-size 1024x256 "
         "--input-format gray --frames 99 -s 13.5M -o a' /dev/null");
    assert_prints("% ");
    assert_prints("left");
    assert_int_equal(shell("script -qec 'tvenc encode test:bars -o -' /dev/null"), 2);
    assert_prints("is a terminal");
}

TEST(wrong_usage_is_refused_with_what_would_be_right)
{
    static const char *const CASES[][2] = {
        {"-s 13.5", "27e6, 27M, 13.5MHz"},
        {"-s 13,5", "315000000/22 or 4fsc"},
        {"-s 27Mx", "not '27Mx'"},
        {"-s 1/0", "takes a rate"},
        {"-s 5M", "minimum is 9.76 MS/s"},
        {"-s 9G", "maximum is 2000 MS/s"},
        {"-m secam2", "ntsc, ntsc-j, pal"},
        {"-t s24", "u8, s8, u16, s16, f32"},
        {"--fit fill", "letterbox, crop, stretch"},
        {"test:foo", "bars, bars100, ramp"},
        {"--flicker 0", "from 1 to 7"},
        {"--flicker 2.5", "whole number"},
        {"--frames 2 --duration 1", "cannot be used with"},
        {"-t u8", "conflicts with the extension"},
        {"-m pal -m ntsc", "given twice"},
        {"--input-rate 25", "needs --input-size"},
        {"--input-size 8x8", "only patterns"},
        {"--repeat", "needs --duration"},
        {"--range 5:5", "LOW below HIGH"},
        {"--duration 0", "above zero"},
        {"--fsci 9 --no-dot-crawl", "choose one"},
        {"--flick 2", "unknown option '--flick'"},
        {"-Z", "unknown option '-Z'"},
        {"--rate", "needs a value"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char command[200];
        snprintf(command, sizeof command, "tvenc encode test:bars -o a.s16 %s", CASES[i][0]);
        assert_refused(command, 2, CASES[i][1]);
    }
    assert_refused("tvenc encode test:bars", 2, "no output");
    assert_refused("tvenc encode -o a", 2, "no input");
    assert_refused("tvenc encoder", 2, "choose from encode");
    must("[ -z \"$(ls -A)\" ] && tvenc encode --help all && tvenc --help && tvenc --version");
    assert_prints("--flicker LINES");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(patterns_show_their_colours),
        SHELL_TEST(smpte_bars_have_minus_i_plus_q_and_pluge),
        SHELL_TEST(multiburst_packets_have_their_frequencies),
        SHELL_TEST(threads_cpu_paths_and_splitting_change_no_byte),
        SHELL_TEST(a_sigmf_file_describes_the_samples),
        SHELL_TEST(wav_holds_the_same_samples_as_a_headerless_file),
        SHELL_TEST(wav_of_one_or_two_channels_has_the_plain_header),
        SHELL_TEST(wav_becomes_rf64_past_4_gib),
        SHELL_TEST(wav_that_outgrows_its_plain_header_keeps_its_samples),
        SHELL_TEST(pipes_get_samples_alone),
        SHELL_TEST(a_still_lasts_a_second_in_a_file_and_for_ever_on_a_pipe),
        SHELL_TEST(a_terminal_gets_a_progress_bar_and_no_samples),
        SHELL_TEST(wrong_usage_is_refused_with_what_would_be_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
