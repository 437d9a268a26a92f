/* What capture tools write, and signals that do not say what they are. */
#include <sys/resource.h>

#include "tests/support/program/images.h"

#define PAL_40M "tvenc encode -q test:bars -m pal -s 40M --frames 2 -o - >pal.s16; "
#define FROM_RAW FFMPEG "-f s16le -ar 40000 -i pal.s16 "

static void assert_shows_bars(const char *arguments, const char *signal)
{
    in_case("%s", arguments);
    must("tvenc preview -yo a.png %s", arguments);
    assert_says(signal);
    assert_null(strstr(printed_errors(), "warning"));
    assert_bars("a.png", 0.5, 0.04);
}

TEST(the_standard_is_found_from_the_signal)
{
    static const char *const CASES[][2] = {{"-m ntsc --acp", " ntsc cvbs at 648x486"},
                                           {"-m pal", " pal cvbs"},
                                           {"-m secam", " secam cvbs"},
                                           {"-m pal-m", " pal-m cvbs"},
                                           {"-m pal-n", " pal-n cvbs"},
                                           {"-m pal-60", " pal-60 cvbs"},
                                           {"-m ntsc-443", " ntsc-443 cvbs"},
                                           {"--progressive", " ntsc cvbs at 640x480"},
                                           {"-m pal --progressive", " pal cvbs"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("tvenc encode -q test:bars %s -s 16M --duration 0.2 -t u8 -o - | tail -c +%d >a",
             CASES[i][0], random_int(1, 500000));
        assert_shows_bars("- -s 16M -t u8 < <(cat a)", CASES[i][1]);
    }
    must("tvenc encode -q test:bars -m 405 -s 8M --frames 3 -t u8 -o - >a; tvenc scope a -s 8M -t "
         "u8");
    assert_prints("405 cvbs");
    must("(head -c 5000000 /dev/zero; tvenc encode -q test:bars -m pal --signal rf -s 16M -t cs8 "
         "--frames 5 -o -) >a");
    assert_shows_bars("a -s 16M -t cs8", " pal rf");
}

/* It has no equalising pulses, and one broad pulse in each of three lines. */
TEST(a_games_console_s_field_sync_is_enough)
{
    const double line_us = 572 / 9.0;
    struct wave wave = wave_render((tvenc_config){.progressive = true,
                                                  .rate_hz = {16000000, 1},
                                                  .test_picture = TVENC_TEST_BARS},
                                   NULL, 6);
    for (size_t n = 0; n < wave.count; n++) {
        int line = (int)((double)n / 16 / line_us) % 262;
        if (line < 9)
            wave.volts[n] = fmod((double)n / 16, line_us) < (line / 3 == 1 ? line_us - 4.7 : 4.7)
                                ? -0.2857F
                                : 0;
    }
    write_file("a.f32", wave.volts, wave.count * sizeof *wave.volts);
    wave_free(wave);
    assert_shows_bars("a.f32 -s 16M", " ntsc cvbs at 640x480");
}

TEST(the_rate_may_be_one_percent_off)
{
    must(PAL_40M);
    assert_shows_bars("pal.s16 -s 39.6M --frame 1", " pal cvbs");
    assert_shows_bars("pal.s16 -s 40.4M", " pal cvbs");
}

TEST(finding_the_standard_loses_no_frame_of_a_pipe)
{
    must(COUNTER("25", "0.4", "") "in.mkv; tvenc encode -q in.mkv -m pal -s 14M -t u8 -o - >a");
    for (int frame = 0; frame < 10; frame += 3)
        must("cmp <(cat a | tvenc preview -q - -s 14M -t u8 --frame %d -o -) "
             "<(tvenc preview -q a -m pal -s 14M -t u8 --frame %d -o -)",
             frame, frame);
}

TEST(flac_ldf_and_wav_are_read_from_files_and_pipes)
{
    must(PAL_40M FROM_RAW "a.flac;" FROM_RAW "-f flac - >endless.flac;" FROM_RAW
                          "-c flac -f ogg a.ldf;" FROM_RAW
                          "-c pcm_u8 -f wav - >endless.wav;" FROM_RAW "-c pcm_s24le a.wav");
    static const char *const CASES[] = {"a.flac",
                                        "endless.flac --frame 1",
                                        "a.ldf",
                                        "a.ldf --frame 1",
                                        "endless.wav",
                                        "- < <(cat a.flac)",
                                        "- < <(cat a.ldf)",
                                        "- --frame 1 < <(cat a.wav)",
                                        "- < <(cat endless.wav)"};
    for (int i = 0; i < COUNT_OF(CASES); i++)
        assert_shows_bars(CASES[i], " pal cvbs");
    must(FROM_RAW "-rf64 always -f wav - >endless.rf64");
    assert_shows_bars("endless.rf64", " pal cvbs");
    must("tvenc encode -q test:bars -s 315000000/11 --frames 1 -o - |" FFMPEG
         "-f s16le -ar 28636 -i - cx.flac; tvenc scope cx.flac");
    assert_prints("28.636363");
}

TEST(a_far_frame_of_an_ldf_file_is_the_right_one)
{
    must(COUNTER("25", "0.8",
                 "") "in.mkv; tvenc encode -q in.mkv -m pal -s 14M -o - | tee a.s16 |" FFMPEG
                     "-f s16le -ar 14000 -i - -c flac -f ogg a.ldf; cmp <(tvenc preview -q a.ldf "
                     "-m pal --frame 17 -o -) "
                     "<(tvenc preview -q a.s16 -m pal -s 14M --frame 17 -o -)");
}

TEST(lds_has_four_samples_in_five_bytes)
{
    size_t size;
    int16_t *samples = (int16_t *)render_bytes((tvenc_config){.standard = "pal",
                                                              .rate_hz = {40000000, 1},
                                                              .sample_type = TVENC_S16,
                                                              .test_picture = TVENC_TEST_BARS},
                                               NULL, 2, &size);
    uint8_t *packed = allocate(size, 1);
    for (size_t bit = 0; bit < size / 2 * 10; bit++)
        packed[bit / 8] |=
            (uint8_t)(((samples[bit / 10] + 32768) >> (15 - bit % 10) & 1) << (7 - bit % 8));
    write_file("a.lds", packed, size / 8 * 5);
    free(samples);
    free(packed);
    assert_shows_bars("a.lds --frame 1", " pal cvbs");
}

TEST(a_file_that_is_cut_off_gets_a_warning)
{
    must(PAL_40M FROM_RAW "a.flac;" FROM_RAW
                          "a.wav; tvenc encode -q test:bars --frames 2 -o own.wav; "
                          "tvenc encode -q test:bars --frames 2 -o a.tbc; "
                          "for f in a.flac a.wav own.wav a.tbc; do truncate -s $(($(stat -c %%s "
                          "$f) * 3 / 4)) $f; done");
    must(FROM_RAW "-c flac -f ogg a.ldf; cp a.ldf hole.ldf; size=$(stat -c %%s a.ldf); truncate -s "
                  "$((size * 3 / 4)) a.ldf;"
                  "dd if=/dev/zero of=hole.ldf bs=$((size / 8)) seek=6 count=1 conv=notrunc");
    static const char *const CASES[] = {
        "a.ldf",   "hole.ldf", "- < <(cat a.ldf)", "a.flac",           "a.wav",
        "own.wav", "a.tbc",    "- < <(cat a.wav)", "- < <(cat a.flac)"};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("tvenc preview -yo a.y4m %s", CASES[i]);
        assert_says("cut off");
    }
}

TEST(a_tbc_file_is_read_by_either_form_of_its_metadata)
{
    static const char *const CASES[][2] = {{"-m pal -s 4fsc", " pal cvbs"},
                                           {"-m pal-m", " pal-m cvbs"},
                                           {"-m ntsc-j --aspect 16:9", " ntsc-j cvbs at 864x486"},
                                           {"-m pal --signal svideo", " pal svideo"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("tvenc encode -qy test:bars %s --frames 3 -o a.tbc; tvenc scope a.tbc", CASES[i][0]);
        assert_prints("3 frames");
        assert_shows_bars("a.tbc --frame 2", CASES[i][1]);
        must("rm a.tbc.json");
        assert_shows_bars("a.tbc", CASES[i][1]);
    }
    assert_refused("tvenc scope a_chroma.tbc", 1, "name the luma file");
    must("tvenc encode -q test:bars --frames 2 -o b.tbc; tail -c +478661 b.tbc >c.tbc; echo "
         "'{\"fields\": [{\"isFirstField\": false}], \"videoParameters\": {\"fieldWidth\": 910, "
         "\"fieldHeight\": 263}}' >c.tbc.json; tvenc scope c.tbc");
    must("cp c.tbc d.tbc; iconv -t UTF-16 c.tbc.json >d.tbc.json; tvenc scope d.tbc");
    assert_refused("sed -i s/910/900/ c.tbc.json; tvenc scope c.tbc", 1, "900x263");
    assert_refused("echo { >c.tbc.json; tvenc scope c.tbc", 1, "is damaged");
}

/* As when its size wrapped at 4 GiB, or its recorder was killed. */
TEST(a_wav_that_is_longer_than_its_header_says_loses_nothing_unsaid)
{
    must(PAL_40M FROM_RAW "a.wav; cat pal.s16 >>a.wav; tvenc preview a.wav -o a.y4m");
    assert_says("4 frames");
    must("cat a.wav | tvenc preview - -yo a.y4m");
    assert_says("beyond the length in its header");
}

TEST(a_frame_of_240p_is_found_without_naming_the_standard)
{
    must("tvenc encode -q test:bars --progressive --frames 30" SMALL "-o - >a.u8");
    must("cat a.u8 | tvenc preview -" SMALL "--frame 20 -o - >/dev/null");
    assert_says(": 10 frames");
}

TEST(a_tag_that_claims_gigabytes_is_not_given_them)
{
    static const char WAV[] =
        "RIFF\377\377\377\377WAVEfmt "
        "\20\0\0\0\1\0\1\0D\254\0\0D\254\0\0\1\0\10\0LIST\0\0\0\177INFOISFT\0\0\0\160abc";
    write_file("a.wav", WAV, sizeof WAV);
    assert_refused("tvenc scope a.wav", 1, "a.wav: ");
    struct rusage children;
    assert_int_equal(getrusage(RUSAGE_CHILDREN, &children), 0);
    assert_between((double)children.ru_maxrss, 1, 1.5e6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_standard_is_found_from_the_signal),
        SHELL_TEST(a_games_console_s_field_sync_is_enough),
        SHELL_TEST(the_rate_may_be_one_percent_off),
        SHELL_TEST(finding_the_standard_loses_no_frame_of_a_pipe),
        SHELL_TEST(flac_ldf_and_wav_are_read_from_files_and_pipes),
        SHELL_TEST(a_far_frame_of_an_ldf_file_is_the_right_one),
        SHELL_TEST(lds_has_four_samples_in_five_bytes),
        SHELL_TEST(a_file_that_is_cut_off_gets_a_warning),
        SHELL_TEST(a_tbc_file_is_read_by_either_form_of_its_metadata),
        SHELL_TEST(a_wav_that_is_longer_than_its_header_says_loses_nothing_unsaid),
        SHELL_TEST(a_frame_of_240p_is_found_without_naming_the_standard),
        SHELL_TEST(a_tag_that_claims_gigabytes_is_not_given_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
