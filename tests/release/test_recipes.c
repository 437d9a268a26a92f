/* The commands in the README, the manual and the help run as they are written. */
#include "tests/support/program/needs.h"
#include "tests/support/program/shell.h"

#define IN_A_NEW_FOLDER                                                                            \
    "(cd $(mktemp -dp .) && LINK_FLAGS='" LINK_FLAGS                                               \
    "' $SOURCE/tests/release/run-recipes && rm -r \"$PWD\")"

TEST(the_manual_s_commands_run)
{
    need_programs_in("ffmpeg parallel");
    must("cmake --install $BUILD --prefix \"$PWD/prefix\" >/dev/null; export "
         "LD_LIBRARY_PATH=$(dirname $(find \"$PWD\" -name libtvenc.a));"
         "export PKG_CONFIG_PATH=$LD_LIBRARY_PATH/pkgconfig; for page in $(grep -l '^```sh' "
         "$SOURCE/README.md $SOURCE/docs/*.md); do"
         " sed -n '/^```sh/,/^```/{/^```/!p}' $page | " IN_A_NEW_FOLDER
         " || exit; done | awk '/^ran / {n += $2} END {exit n < 25}'");
}

TEST(the_help_s_examples_run)
{
    need_programs_in("ffmpeg ");
    must("for command in encode play preview scope tracks modes devices registers; do"
         " tvenc $command --help | sed -n 's/^  tvenc /tvenc /p' | " IN_A_NEW_FOLDER
         " | grep -a '^ran [1-9]' || exit; done");
}

TEST(the_manual_s_links_lead_somewhere)
{
    must("cd $SOURCE; for page in README.md docs/*.md; do for link in $(grep -oP "
         "'(]\\(|src=\")\\K[^)\"]+' $page); do"
         " file=$(dirname $page)/${link%%%%#*}; [[ $link != '#'* ]] || file=$page; ls -d $file || "
         "exit;"
         " [[ $link != *'#'* ]] || sed -n 's/^#* //p' $file | tr 'A-Z ' a-z- | tr -cd 'a-z0-9\\n-' "
         "| grep -x ${link#*#} ||"
         " { echo $page: $link >&2; exit 1; }; done; done");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_manual_s_commands_run),
        SHELL_TEST(the_help_s_examples_run),
        SHELL_TEST(the_manual_s_links_lead_somewhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
