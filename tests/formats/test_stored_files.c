/* What earlier releases wrote still opens, and means the same. */
#include "tests/support/program/images.h"

TEST(sample_files_of_format_1_open)
{
    static const char *const FILES[][2] = {
        {"ntsc.u8", "ntsc cvbs at 10 MS/s as u8"},
        {"pal.wav", "pal svideo at 12 MS/s as u8"},
        {"arcade.sigmf-data", "modeline rgsb at 6.4 MS/s as s16"},
        {"rf.cs8", "ntsc rf at 10 MS/s as cs8"}};
    must("cp $SOURCE/tests/data/format-1/* . && gunzip *.gz");
    for (int i = 0; i < COUNT_OF(FILES); i++) {
        must("tvenc preview -y %s -o a.png", FILES[i][0]);
        assert_bars("a.png", 0.5, 0.04);
        shell("tvenc scope %s", FILES[i][0]);
        assert_prints(FILES[i][1]);
    }
    must("rm pal.wav.sigmf-meta; tvenc preview -y pal.wav -o a.png");
    assert_bars("a.png", 0.5, 0.04);
}

/* They were printed for these options, and gave a centred picture. */
TEST(register_files_of_release_1_give_the_picture_that_they_gave)
{
    static const char *const CASES[][2] = {
        {"ch7011", "--mode 17"}, {"ch7013", "--mode 17"}, {"ch7015", "--mode 50 --set SYNCO=3"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("bars='tvenc encode test:bars --frames 1 -y --chip %1$s'; $bars --registers "
             "$SOURCE/tests/data/format-1/%1$s.txt -o a.s16 && $bars %2$s -qo b.s16 && cmp a.s16 "
             "b.s16 && tvenc scope a.s16",
             CASES[i][0], CASES[i][1]);
        assert_says("is from release 1");
        assert_prints("colour bars");
    }
}

TEST(a_later_format_is_refused_by_name)
{
    assert_refused("cp $SOURCE/tests/data/format-1/ntsc* .; gunzip *.gz; sed -i "
                   "'s/format_version\": 1/format_version\": 2/' *meta;"
                   "tvenc scope ntsc.u8",
                   1, "a later tvenc");
}

TEST(the_files_of_release_1_1_open)
{
    static const char *const SAMPLES[][3] = {
        {"nicam.cs8", "test:bars -m pal --rf-system i --stereo nicam --target hackrf --channel 21",
         "NICAM"},
        {"fm.cs8",
         "test:bars -m pal --signal rf --rf-system fm --deviation 7M --emphasis --invert -s 20M "
         "--sound-subcarrier 6M",
         "video deviation"},
        {"fl2k.s8", "test:bars -m pal --target fl2k -s 14M --dac-bits 7", "colour bars"},
        {"lineup.cs8", "--lineup $SOURCE/samples/lineup.txt", "ntsc rf"}};
    for (int i = 0; i < COUNT_OF(SAMPLES); i++) {
        must("tvenc encode %2$s --frames 2 -o %1$s && tvenc scope %1$s >now; cp "
             "$SOURCE/tests/data/format-2/%1$s.sigmf-meta .;"
             "tvenc scope %1$s >stored; cmp stored now && cat now",
             SAMPLES[i][0], SAMPLES[i][1]);
        assert_prints(SAMPLES[i][2]);
    }
    static const char *const REGISTERS[][2] = {{"ch7011", "--mode 17 --input-porch 4"},
                                               {"ch7015", "--mode 50"}};
    for (int i = 0; i < COUNT_OF(REGISTERS); i++) {
        must("bars='tvenc encode -q test:bars --frames 1 -o - --chip %1$s';"
             "$bars --registers $SOURCE/tests/data/format-2/%1$s.txt | cmp - <($bars %2$s)",
             REGISTERS[i][0], REGISTERS[i][1]);
        assert_string_equal(printed_errors(), "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(sample_files_of_format_1_open),
        SHELL_TEST(register_files_of_release_1_give_the_picture_that_they_gave),
        SHELL_TEST(a_later_format_is_refused_by_name),
        SHELL_TEST(the_files_of_release_1_1_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
