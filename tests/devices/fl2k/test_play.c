/* tvenc play, against a stand-in for the dongle's library. */
#include "tests/support/program/shell.h"

#define PLAY "rm -f red green blue rate; LD_LIBRARY_PATH=$BUILD/tests/stand-ins tvenc play "
#define CLIP " $SOURCE/samples/clip.mp4 --frames 9 "
#define STARTS_WITH(played, file) " && cmp -n $(stat -c %%s " file ") " played " " file

TEST(what_is_played_is_what_encode_writes)
{
    must("tvenc encode" CLIP "-m pal -s 4fsc --target fl2k -o a.s8");
    must(PLAY CLIP "-m pal -s 4fsc" STARTS_WITH(
        "red", "a.s8") " && [ ! -e green ] && [ $(cat rate) = 17735845 ]");
    must(PLAY "a.s8 --dacs -,-,cvbs" STARTS_WITH("blue", "a.s8") " && [ ! -e red ]");
    assert_string_equal(printed_errors(), "");

    must("tvenc encode" CLIP "--signal ypbpr --target fl2k --split -o c.s8 && tvenc encode" CLIP
         "--signal ypbpr -t u8 --sinc-correction -o c.wav");
    assert_says("Play it with: tvenc play c-Y.s8 c-Pb.s8 c-Pr.s8\n");
    for (int i = 0; i < 3; i++)
        must(PLAY "%s" STARTS_WITH("red", "c-Pr.s8") STARTS_WITH("green", "c-Y.s8")
                 STARTS_WITH("blue", "c-Pb.s8"),
             i == 0   ? "c.wav"
             : i == 1 ? "c-Y.s8 c-Pb.s8 c-Pr.s8"
                      : CLIP "--signal ypbpr");
}

TEST(wider_samples_are_rounded_to_bytes)
{
    must("for t in s8 s16 u16 f32; do tvenc encode test:bars --frames 1 -o a.$t; done");
    must("for t in s16 u16 f32; do " PLAY
         "a.$t && [ $(cmp -l -n 900900 red a.s8 | wc -l) -lt 2000 ] || exit; done; true");
}

TEST(a_file_repeats_without_a_gap_until_it_is_stopped)
{
    must("tvenc encode test:bars --target fl2k --loop --frames 1 -o a.s8 && cat a.s8 a.s8 a.s8 > "
         "thrice");
    assert_int_equal(shell(PLAY "a.s8 --repeat & until [ \"$(find red -size +6M 2>/dev/null)\" ]; "
                                "do sleep 0.02; done; kill -INT $!; wait $!"),
                     130);
    must("true" STARTS_WITH("red", "thrice"));
}

TEST(sound_goes_on_spare_dacs)
{
    must(PLAY "test:bars --frames 2 -s 20M --dacs CVBS,left,right && cmp green blue");
    FILE *file = fopen("green", "rb");
    assert_non_null(file);
    struct wave wave = {allocate(1000000, sizeof(float)), 1000000, 1, 20};
    for (size_t n = 0; n < wave.count; n++)
        wave.volts[n] = (float)(int8_t)fgetc(file) / 1000;
    assert_int_equal(fclose(file), 0);
    assert_near(cabs(wave_tone(wave, 0, 49000, 0.001).vector), 64, 0.2);
    wave_free(wave);
}

TEST(trouble_is_explained)
{
    assert_refused(PLAY "test:bars --device 1", 1, "check that it is plugged in");
    assert_refused("export FL2K_FAULT=usbfs; " PLAY "test:bars", 1, "usbfs_memory_mb");
    assert_refused("export FL2K_FAULT=unplugged; " PLAY "test:bars", 1, "it was unplugged");
    assert_refused("export FL2K_FAULT=underflow; " PLAY "test:bars --frames 3 -q", 0,
                   "ran dry 3 times");
    assert_refused(PLAY "test:bars --dacs Y,C", 2, "up to three of CVBS, left, right and -");
    assert_refused(PLAY "test:bars --signal rf", 2, "cannot play rf");
    must("tvenc encode test:bars -m pal -s 4fsc --frames 1 -o a.s8 && cp a.s8 bare.s8");
    assert_refused(PLAY "a.s8", 0, "+77.5 ppm off");
    assert_refused(PLAY "a.s8 -m ntsc", 2, "is encoded already");
    assert_refused(PLAY "bare.s8", 2, "give its --rate");
    assert_refused("sed -i s/ri8/xx/ a.s8.sigmf-meta; " PLAY "a.s8", 1, "SigMF file is damaged");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(what_is_played_is_what_encode_writes),
        SHELL_TEST(wider_samples_are_rounded_to_bytes),
        SHELL_TEST(a_file_repeats_without_a_gap_until_it_is_stopped),
        SHELL_TEST(sound_goes_on_spare_dacs),
        SHELL_TEST(trouble_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
