/* The help, and what is said of a slip of the hand. */
#include "tests/support/program/shell.h"

#define COMMANDS "$(tvenc --help | grep -oP '^  \\K[a-z]+')"

TEST(each_command_s_help_fits_a_screen)
{
    must("for command in '' " COMMANDS "; do tvenc $command --help >help; echo $command;"
         " [ $(wc -l <help) -le 24 ] && [ $(wc -L <help) -le 80 ] || exit; done");
    assert_prints("encode\nplay\npreview\nscope\ntracks\nmodes\ndevices\nregisters\n");
}

TEST(help_all_has_the_rest)
{
    must("tvenc encode --help >short; tvenc encode --help all >all; tvenc help encode all | cmp - "
         "all");
    must("grep -F -e '--help all' short && ! grep -e --fsci short && grep -e --fsci all");
    must("tvenc --help all | grep -c '^Usage: tvenc [a-z]'");
    assert_prints("8\n");
}

TEST(a_slip_gets_the_nearest_name)
{
    static const struct {
        const char *arguments, *message;
    } SLIPS[] = {
        {"encdoe", "(did you mean encode?)"},
        {"encode test:bars --no-legalize", "(did you mean --no-legalise?)"},
        {"encode test:bars --program=2", "(did you mean --programme?)"},
        {"encode test:bars --samplerate 16M", "(did you mean --rate?)"},
        {"encode test:bars --STANDARD pal", "(did you mean --standard?)"},
        {"encode test:bars --zebra", "unknown option '--zebra'; see"},
        {"encode test:bars --mono=yes", "--mono takes no value"},
        {"encode test:bars --sdr driver=hackrf", "encode has no option --sdr, but play has"},
        {"preview a.u8 --first-frame 2", "(did you mean --frame?), but encode has"},
        {"encode test:bars --mode pal", "-m names a standard"},
        {"encode test:bars --luma-bandwidth 4M", "from 0.1 to 1000 MHz, not '4M'"},
        {"encode test:bars --no-sound", "leaving out the sound carrier is for the signal rf"},
        {"encode test:bars --captions none", "--no-captions leaves them out"},
        {"encode test:bars -m NTCS", "(did you mean ntsc?)"},
        {"encode test:bars -m palm", "(did you mean pal"},
        {"encode test:bars -m 1080i5994", "(did you mean 1080i59.94?)"},
        {"encode test:bars --signal s-video", "(did you mean svideo?)"},
        {"encode test:bars --target hackfr", "(did you mean hackrf?)"},
        {"encode test:colourbars", "(did you mean bars?)"},
        {"encode test:bars --chip ch7011 --mode 1 --set BLAK=1", "'BLAK'; choose"},
        {"encode test:bars --chip ch7011 --mode 1 --set FCSI=1", "(did you mean FSCI?)"},
        {"encode - --input-size 8x8 --input-format rbg24", "(did you mean rgb24?)"},
    };
    for (int i = 0; i < COUNT_OF(SLIPS); i++) {
        char line[200];
        snprintf(line, sizeof line, "tvenc %s -o a.wav", SLIPS[i].arguments);
        assert_refused(line, 2, SLIPS[i].message);
    }
}

TEST(a_video_is_not_taken_for_samples_unsaid)
{
    assert_refused("tvenc encode -q test:bars --frames 1 -o a.mp4", 0,
                   "will hold headerless samples");
    assert_refused("tvenc preview $SOURCE/samples/clip.mp4 -o a.png", 2, "is named as a video");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_command_s_help_fits_a_screen),
        SHELL_TEST(help_all_has_the_rest),
        SHELL_TEST(a_slip_gets_the_nearest_name),
        SHELL_TEST(a_video_is_not_taken_for_samples_unsaid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
