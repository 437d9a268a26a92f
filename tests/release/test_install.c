/* The installed tree, moved to another prefix, as a user of the library or the shell meets it. */
#include "tests/support/program/images.h"

static int install(void **state)
{
    int status = enter_scratch(state);
    must("cmake --install $BUILD --prefix \"$PWD/first\" && mv first prefix");
    return status;
}

#define INSTALLED_TEST(test) cmocka_unit_test_setup_teardown(test, install, leave_scratch)
#define PKG_CONFIG "PKG_CONFIG_PATH=$(dirname $(find prefix -name tvenc.pc)) pkg-config "
#define LIBRARIES "$(dirname $(find \"$PWD/prefix\" -name libtvenc.a))"

TEST(the_example_builds_against_either_library_and_sends_its_picture)
{
    must("cc " LINK_FLAGS " $SOURCE/samples/embed.c $(" PKG_CONFIG
         "--cflags --libs tvenc) -o shared");
    must("readelf -d shared | grep -F '[libtvenc.so.1]' && LD_LIBRARY_PATH=" LIBRARIES
         " ./shared pal 1 >a.s16");
    must("printf '%%s\\n' 'cmake_minimum_required(VERSION 3.18)' 'project(user C)' "
         "'find_package(tvenc 1 REQUIRED)'"
         " \"add_executable(static $SOURCE/samples/embed.c)\" 'target_link_libraries(static "
         "tvenc::static)' >CMakeLists.txt;"
         "cmake -B user -DCMAKE_PREFIX_PATH=\"$PWD/prefix\" -DCMAKE_EXE_LINKER_FLAGS='" LINK_FLAGS
         "' && cmake --build user");
    must(
        "user/static pal 1 | cmp - a.s16 && prefix/bin/tvenc preview a.s16 -m pal -s 27M -o a.png");
    struct image image = image_load("a.png", "null");
    assert_colour(image_colour(image, 0.06, 0.5), ((struct rgb){200 / 255.0, 100 / 255.0, 0}),
                  0.02);
    assert_colour(image_colour(image, 0.5, 0.8), ((struct rgb){0, 0, 0.565}), 0.02);
    free(image.pixels);
}

TEST(the_libraries_export_only_their_own_names_and_never_print_or_exit)
{
    must("cd " LIBRARIES "; (nm -D --defined-only libtvenc.so; nm -g --defined-only libtvenc.a) | "
         "awk 'NF == 3 && $3 !~ /^__odr_asan/ {print $3}' >$OLDPWD/names");
    must("[ $(grep -c '^tvenc_open$' names) = 2 ] && ! grep -v ^tvenc_ names");
    must("! nm -Du " LIBRARIES "/libtvenc.so | grep -Ew "
         "'_?_?(exit|abort|assert_fail|v?f?printf(_chk)?|f?puts|fwrite|write|"
         "perror|pthread_create)'");
    must("! grep -rlF \"$PWD/first\" prefix");
}

TEST(the_header_compiles_alone_as_c_and_as_cxx)
{
    must("cc -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only -x c prefix/include/tvenc.h");
    must("printf '#include <tvenc.h>\\nint main() { return *tvenc_version() - 49; }' >a.cc;"
         "c++ " LINK_FLAGS
         " -std=c++11 -pedantic -Wall -Wextra -Werror -Iprefix/include a.cc " LIBRARIES
         "/libtvenc.a && ./a.out");
}

TEST(the_man_page_has_every_option_of_every_command)
{
    must("for command in encode play preview scope tracks modes devices registers; do grep -qx "
         "\".SH tvenc "
         "$command\" prefix/share/man/man1/tvenc.1 || exit;"
         "for option in $(tvenc $command --help all | grep -oP '^ {2,6}(-., )?\\K--[-a-z0-9]+'); do"
         " grep -qF -- \"${option//-/\\\\-}\\\\fR\" prefix/share/man/man1/tvenc.1 || exit; done; "
         "done");
}

static void assert_completes(const char *line, const char *words)
{
    must("touch movie.mp4; . prefix/share/bash-completion/completions/tvenc; COMP_LINE='%s'; "
         "COMP_POINT=${#COMP_LINE}; COMP_WORDBREAKS=' :=';"
         "read -ra COMP_WORDS <<<\"${COMP_LINE}x\"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _tvenc "
         "tvenc \"${COMP_LINE##*[ :=]}\"; echo \"<${COMPREPLY[*]}>\"",
         line);
    assert_prints(words);
}

TEST(bash_completes_commands_options_values_and_files)
{
    assert_completes("tvenc p", "<play preview>");
    assert_completes("tvenc encode --seca", "<--secam-ident>");
    assert_completes("tvenc encode a -m pal-", "<pal-m pal-n pal-60>");
    assert_completes("tvenc preview --decoder=", "<comb notch>");
    assert_completes("tvenc encode test:b", "<bars bars100>");
    assert_completes("tvenc encode --wss 16:", "<9 9-letterbox>");
    assert_completes("tvenc encode mo", "<movie.mp4>");
    assert_completes("tvenc encode --frames mo", "<>");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        INSTALLED_TEST(the_example_builds_against_either_library_and_sends_its_picture),
        INSTALLED_TEST(the_libraries_export_only_their_own_names_and_never_print_or_exit),
        INSTALLED_TEST(the_header_compiles_alone_as_c_and_as_cxx),
        INSTALLED_TEST(the_man_page_has_every_option_of_every_command),
        INSTALLED_TEST(bash_completes_commands_options_values_and_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
