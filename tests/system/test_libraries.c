/* A library that is missing takes away only its own feature. */
#include "tests/support/program/shell.h"

/* An empty file of the library's name is found first, and cannot be loaded. */
#define WITHOUT(library) "touch " library "; LD_LIBRARY_PATH=. tvenc "
#define WITHOUT_FFMPEG(name)                                                                       \
    "for v in {1..99}; do "                                                                        \
    "touch " name ".so.$v; done; LD_LIBRARY_PATH=. tvenc "

TEST(without_cairo_the_scope_measures_but_does_not_plot)
{
    must(WITHOUT("libcairo.so.2") "encode test:bars --frames 1 -o a.wav");
    must(WITHOUT("libcairo.so.2") "scope a.wav");
    assert_refused(WITHOUT("libcairo.so.2") "scope a.wav -o a.png", 1, "install libcairo2");
    assert_int_equal(file_size("a.png"), -1);
}

TEST(without_sqlite_a_tbc_file_has_its_json)
{
    assert_refused(WITHOUT("libsqlite3.so.0") "encode -q test:bars --frames 1 -o a.tbc", 0,
                   "install libsqlite3-0");
    assert_int_equal(file_size("a.tbc"), 2 * 2 * 910 * 263);
    assert_true(file_size("a.tbc.json") > 0);
    assert_int_equal(file_size("a.tbc.db"), -1);
}

TEST(without_its_library_a_dongle_s_files_are_still_written)
{
    must(WITHOUT("libosmo-fl2k.so.0") "encode test:bars --frames 1 --target fl2k -o a.s8");
    assert_refused(WITHOUT("libosmo-fl2k.so.0") "play a.s8", 1, "install libosmo-fl2k0");
}

TEST(without_ffmpeg_s_decoders_y4m_is_still_read)
{
    must(COUNTER("25", "0.1", "") "a.y4m a.mkv");
    must(WITHOUT_FFMPEG("libavformat") "encode a.y4m -o a.wav");
    assert_refused(WITHOUT_FFMPEG("libavformat") "encode a.mkv -o b.wav", 1, "install libavformat");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(without_cairo_the_scope_measures_but_does_not_plot),
        SHELL_TEST(without_sqlite_a_tbc_file_has_its_json),
        SHELL_TEST(without_its_library_a_dongle_s_files_are_still_written),
        SHELL_TEST(without_ffmpeg_s_decoders_y4m_is_still_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
