/* Subtitles and logos, as they come out on the screen. */
#include <libavutil/intreadwrite.h>

#include "tests/support/program/shell.h"

#define BLACK(seconds) FFMPEG "-f lavfi -i color=s=720x576:r=25:d=" seconds ",setdar=4/3 "
#define SUBRIP "printf '1\\n00:00:00,200 --> 00:00:00,400\\n%%s\\n' "

enum { FRAME_SAMPLES = 540000, LINE_SAMPLES = 864, ACTIVE_START = 142, ACTIVE_SAMPLES = 702 };

/* What is brighter than half, from 0 to 1 each way. */
struct lit {
    bool is_any;
    double left, top, right, bottom;
};

static struct lit lit_in(struct wave wave, int frame)
{
    struct lit lit = {false, 1, 1};
    for (int row = 0; row < 288; row++)
        for (int x = 0; x < ACTIVE_SAMPLES; x++)
            if (wave.volts[frame * FRAME_SAMPLES + (22 + row) * LINE_SAMPLES + ACTIVE_START + x] >
                0.35)
                lit = (struct lit){true, fmin(lit.left, (double)x / ACTIVE_SAMPLES),
                                   fmin(lit.top, row / 288.0),
                                   fmax(lit.right, (x + 1.0) / ACTIVE_SAMPLES), (row + 1) / 288.0};
    return lit;
}

/* `frames` has a # for each frame that shows something. Returns the last of those. */
static struct lit check_shown(const char *arguments, const char *frames)
{
    struct wave wave = encode("%s -m pal --mono --frames %zu", arguments, strlen(frames));
    struct lit last = {0};
    char seen[64] = "";
    for (int frame = 0; frame < (int)(wave.count / FRAME_SAMPLES); frame++) {
        struct lit lit = lit_in(wave, frame);
        seen[frame] = lit.is_any ? '#' : '.';
        last = lit.is_any ? lit : last;
    }
    wave_free(wave);
    check_says(seen, frames, __FILE__, __LINE__);
    return last;
}

static void assert_safe(struct lit lit)
{
    assert_between(lit.left, 0.048, 0.952);
    assert_between(lit.right, 0.048, 0.952);
    assert_between(lit.top, 0.046, 0.954);
    assert_between(lit.bottom, 0.046, 0.954);
}

TEST(text_is_drawn_on_time_inside_the_safe_area)
{
    must(BLACK("0.48") "black.mkv && " SUBRIP "'%s' >a.srt",
         "A sentence that is far too long for one row of the screen, and must therefore wrap");
    struct lit lit = check_shown("black.mkv --subtitles a.srt", ".....#####..");
    assert_safe(lit);
    assert_between(lit.top, 0.7, 0.85);
    assert_near(lit.left + lit.right, 1, 0.02);
    check_shown("black.mkv --subtitles a.srt --start 0.32 --repeat", "##.......#####..");
    must("tvenc encode black.mkv --subtitles a.srt --frames 2 -o /dev/null");
    assert_says("no subtitle falls within");
}

TEST(a_track_is_drawn_when_chosen_or_forced)
{
    must(SUBRIP "Eins >de.srt; " SUBRIP "'{\\an8}One' | sed s/400/280/ >en.srt");
    must(BLACK("0.48") "-i de.srt -i en.srt -map 0 -map 1 -map 2 -metadata:s:s:0 language=ger "
                       "two.mkv && " FFMPEG
                       "-i two.mkv -map 0 -c copy -disposition:s:1 forced forced.mkv && " FFMPEG
                       "-i two.mkv -map 0 -c copy -c:s mov_text two.mp4");
    check_shown("two.mkv", "............");
    check_shown("two.mkv --subtitles de", ".....#####..");
    check_shown("two.mp4 --subtitles 1", ".....#####..");
    assert_between(check_shown("two.mkv --subtitles 2", ".....##.....").bottom, 0.05, 0.2);
    check_shown("forced.mkv", ".....##.....");
    check_shown("forced.mkv --subtitles none", "............");
    check_shown("forced.mkv forced.mkv --start 0.4", ".......##...");
    assert_refused("tvenc encode two.mkv --subtitles 3 -o out", 1, "no subtitle track '3'");
    assert_refused("tvenc encode two.mkv --subtitles lost.srt -o out", 1, "lost.srt");
}

static uint8_t *put_segment(uint8_t *at, int ms, int type, const uint8_t *bytes, int size)
{
    memcpy(at, (uint8_t[]){'P', 'G', [10] = (uint8_t)type, 0, (uint8_t)size}, 13);
    AV_WB32(at + 2, 90 * (unsigned)ms);
    return mempcpy(at + 13, bytes, (size_t)size);
}

/* Blu-ray's form: on 720 by 576, a white box of 360 by 16 at 180, 560. It shows from 0.2 s, is
 * replaced at 0.28 s by one that is forced, and is cleared at 0.4 s. */
static void write_pgs(const char *path, bool only_forced)
{
    uint8_t file[1000], *at = file,
                        object[11 + 16 * 6] = {0, 0, 0, 0xC0, 0, 0, 4 + 16 * 6, 1, 104, 0, 16};
    for (int row = 0; row < 16; row++)
        memcpy(object + 11 + 6 * row, (uint8_t[]){0, 0xC1, 104, 1, 0, 0}, 6);
    for (int i = only_forced; i < 3; i++) {
        int ms = (int[]){200, 280, 400}[i];
        const uint8_t composition[] = {
            2,   208, 2,     64, 0x10, 0, (uint8_t)i,        i < 2 ? 0x80 : 0,
            0,   0,   i < 2, 0,  0,    0, i == 1 ? 0x40 : 0, 0,
            180, 2,   48};
        at = put_segment(at, ms, 0x16, composition, i < 2 ? 19 : 11);
        if (i < 2) {
            at = put_segment(at, ms, 0x14, (uint8_t[]){0, 0, 1, 235, 128, 128, 255}, 7);
            at = put_segment(at, ms, 0x15, object, sizeof object);
        }
        at = put_segment(at, ms, 0x80, object, 0);
    }
    write_file(path, file, (size_t)(at - file));
}

TEST(pictures_from_discs_and_broadcasts_are_drawn_inside_the_safe_area)
{
    static const char *const CASES[][2] = {
        {"-c:s copy", "bluray.mkv"}, {"-c:s dvdsub", "dvd.mkv"}, {"-c:s dvbsub", "dvb.ts"}};
    write_pgs("a.sup", false);
    write_pgs("forced.sup", true);
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must(BLACK("0.48") "-copyts %s -i a.sup %s %s", i ? "-fix_sub_duration" : "", CASES[i][0],
             CASES[i][1]);
        char arguments[60];
        snprintf(arguments, sizeof arguments, "%s --subtitles 1", CASES[i][1]);
        struct lit lit = check_shown(arguments, ".....#####..");
        assert_near(lit.left, 0.05 + 0.9 * 0.25, 0.006);
        assert_near(lit.right, 0.05 + 0.9 * 0.75, 0.006);
        assert_near(lit.bottom, 0.95, 0.006);
    }
    check_shown("bluray.mkv", ".......###..");
    check_shown("dvd.mkv", ".......###..");
    must(BLACK("0.48") "-copyts -fix_sub_duration -i forced.sup -c:s dvdsub -f dvd dvd.vob");
    check_shown("dvd.vob", ".......###..");
    check_shown("dvb.ts", "............");
    check_shown("dvb.ts --subtitles a.sup", ".....#####..");
    assert_refused("tvenc encode bluray.mkv --captions 1 -o out", 1, "captions cannot carry");
}

TEST(a_part_has_the_bytes_of_a_whole_run)
{
    must("printf '1\\n00:00:00,500 --> 00:00:05,000\\nGone\\n\\n00:00:01,000 --> "
         "00:00:09,000\\nLong\\n\\n"
         "00:00:06,100 --> 00:00:06,300\\nShort\\n' >a.srt; " BLACK(
             "7") "-i a.srt -s 64x48 -g 10 in.mkv");
    for (int i = 0; i < 2; i++)
        must("run() { tvenc encode in.mkv --subtitles %s -m pal" SMALL "-o - $@; }; "
             "run --frames 160 --threads 1 | tail -c 5400000 >whole && run --first-frame 150 "
             "--frames 10 | cmp - whole",
             i ? "1" : "a.srt");
    check_shown("in.mkv --subtitles 1 --first-frame 150", "##");
}

TEST(a_logo_keeps_its_shape_in_the_corner)
{
    must(BLACK("0.08") "black.mkv && " FFMPEG
                       "-f lavfi -i color=white:s=400x200,format=rgba,pad=400:400:0:0:white@0 "
                       "-frames:v 1 logo.png");
    struct lit lit = check_shown("black.mkv --logo logo.png", "##");
    assert_near(lit.right, 0.95, 0.005);
    assert_near(lit.top, 0.05, 0.005);
    assert_near(lit.bottom - lit.top, 0.1, 0.006);
    assert_near(lit.right - lit.left, 0.15, 0.005);
    assert_refused("tvenc encode black.mkv --logo logo.png -y -o logo.png", 1, "is also an input");
}

TEST(a_packet_that_is_no_text_costs_only_its_subtitle)
{
    must(
        "printf '1\\n00:00:00,000 --> 00:00:00,200\\nQQabc\\n' >a.srt;" FFMPEG
        "-f lavfi -i color=d=0.2 -i a.srt -c:s copy -write_crc32 0 a.mkv;"
        "LC_ALL=C sed -i 's/QQabc/\\xFF\\xFEabc/' a.mkv; tvenc encode a.mkv --subtitles 1 -o a.u8");
    assert_says("some of its subtitles cannot be decoded");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(text_is_drawn_on_time_inside_the_safe_area),
        SHELL_TEST(a_track_is_drawn_when_chosen_or_forced),
        SHELL_TEST(pictures_from_discs_and_broadcasts_are_drawn_inside_the_safe_area),
        SHELL_TEST(a_part_has_the_bytes_of_a_whole_run),
        SHELL_TEST(a_logo_keeps_its_shape_in_the_corner),
        SHELL_TEST(a_packet_that_is_no_text_costs_only_its_subtitle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
