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

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(sample_files_of_format_1_open),
        SHELL_TEST(register_files_of_release_1_give_the_picture_that_they_gave),
        SHELL_TEST(a_later_format_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
