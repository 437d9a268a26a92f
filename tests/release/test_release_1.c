/* What was written against release 1 still works. tests/data/release-1 has what that release
 * gave. */
#include "tests/support/program/needs.h"
#include "tests/support/program/shell.h"

#define STORED "$SOURCE/tests/data/release-1/"

TEST(a_script_with_all_its_options_gets_all_that_it_got)
{
    need_programs_in("ffmpeg ");
    must("$SOURCE/tests/release/script-for-1 >out");
    must("! grep -Fxvf out " STORED "script.out");
    must("! grep -Fxvf used " STORED "options.txt");
}

/* A linker takes from a library only its name and those of its functions. */
TEST(a_program_that_was_linked_against_its_library_runs_on_this_one)
{
    must("cp " STORED "tvenc.h.txt tvenc.h; grep -oP '^TVENC_API .*?\\Ktvenc_\\w+(?=\\()' tvenc.h "
         "| sort >functions;"
         "sed 's/.*/void &(void) {}/' functions | cc -xc - -shared -fPIC -Wl,-soname,libtvenc.so.1 "
         "-o libtvenc.so;"
         "cc " LINK_FLAGS " -I. $SOURCE/tests/release/client_of_1.c -L. -ltvenc -o client");
    must("nm -Du client | grep -o 'tvenc_.*' | sort | diff - functions");
    must("LD_LIBRARY_PATH=$BUILD ./client | diff - " STORED "client.out");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_script_with_all_its_options_gets_all_that_it_got),
        SHELL_TEST(a_program_that_was_linked_against_its_library_runs_on_this_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
