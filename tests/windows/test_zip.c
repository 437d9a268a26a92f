/* The unpacked zip under Wine, beside the program that was built here. scripts/windows/test sets
 * $WINDOWS. */
#include "tests/support/program/images.h"

#define ZIP "\"$WINDOWS/unpacked/Mes téléchargements\""
#define EXE "wine " ZIP "/tvenc.exe "
#define CLIP ZIP "/samples/clip.mp4 "
#define BARS "test:bars --frames 1" SMALL

#define PIPE_SERVER "WINEPATH=" ZIP " wine pipe_server.exe "

static void assert_same_samples(const char *arguments)
{
    must("mkdir -p windows linux;" EXE "encode -y %s -o windows/a.raw && tvenc encode -y %s -o "
         "linux/a.raw && diff -r windows linux",
         arguments, arguments);
}

TEST(a_film_with_an_accented_name_gives_the_same_bytes_and_a_picture)
{
    must("cp " CLIP "'Amélie 日本語 🎬.mp4'; " EXE "encode Am*.mp4 -o 'été.wav'");
    assert_says("été.wav: 60 frames");
    must("tvenc encode Am*.mp4 -o linux.wav && cmp été.wav linux.wav");
    must(EXE "preview été.wav -o été.png && tvenc preview linux.wav -o linux.png");
    must(FFMPEG "-i été.png a.ppm && " FFMPEG "-i linux.png b.ppm && cmp a.ppm b.ppm");
}

TEST(every_kind_of_signal_is_the_same_as_here)
{
    static const char *const JOBS[] = {
        "-m pal -s 20M -t f32 --vits --wss 16:9 --teletext $SOURCE/samples/teletext",
        "-m secam --signal svideo -t u8",
        "--captions $SOURCE/samples/captions.scc --cpu scalar",
        "-m pal --target hackrf --channel 21 --stereo nicam",
        "--target hackrf --channel 3 --stereo btsc",
        "-m 1080i59.94 --threads 3",
        "-m 800x600@60 --signal dvi",
        "--chip ch7011 --registers $SOURCE/samples/ch7011.txt",
    };
    must(FFMPEG "-i " CLIP "-frames 6 -c:v copy -c:a flac clip.mkv");
    for (int i = 0; i < COUNT_OF(JOBS); i++) {
        char arguments[200];
        snprintf(arguments, sizeof arguments, "clip.mkv --frames 4 %s", JOBS[i]);
        assert_same_samples(arguments);
    }
}

TEST(each_library_of_the_zip_does_its_part)
{
    must(FFMPEG "-i " CLIP "-frames 2 -an -c:v libaom-av1 -cpu-used 8 av1.mkv -frames 1 a.png;"
                "heif-enc a.png -o a.heic; convert a.png -profile $PROFILES/a98.icc wide.png");
    assert_same_samples("av1.mkv a.heic --hold 0.1");
    assert_same_samples("wide.png --frames 1");
    must(EXE "encode " BARS "-o a.wav && " EXE "scope a.wav -o plot.png && " EXE
             "scope a.wav -o plot.svg && " EXE
             "preview a.wav -o a.mp4 && ffprobe a.mp4 && ffprobe plot.png");
    must(FFMPEG "-i a.wav -c:a flac -ar 13500 -af asetrate=13500 a.flac; " EXE "scope a.flac");
    must(EXE "encode test:bars --frames 1 -o é.tbc && rm é.tbc.json && " EXE "scope é.tbc");
    must("printf '1\\n00:00:00,000 --> 00:00:01,000\\nDéjà\\n' >a.srt;" FFMPEG
         "-f lavfi -i color=d=0.1 black.mkv;" EXE
         "encode black.mkv --subtitles a.srt --frames 1 -o a.u8 && od -An -v -tu1 -w1 a.u8 | awk "
         "'$1 > 160' | wc -l");
    assert_between(strtod(printed_output(), NULL), 500, 20000);
    must("for command in modes 'tracks av1.mkv' 'registers --chip ch7011 --mode 17'; do"
         " " EXE "$command | cmp - <(tvenc $command) || exit; done");
}

TEST(text_is_read_however_it_was_saved)
{
    must("printf '1\\n00:00:00,000 --> 00:00:01,000\\nDéjà\\n' >plain.srt;"
         "tvenc encode test:bars --frames 20" SMALL "--captions plain.srt -o linux.u8;"
         "for form in UTF-16 UTF-16BE UTF-32 CP1252; do iconv -t $form plain.srt >a.srt;" EXE
         "encode test:bars --frames 20" SMALL
         "--captions a.srt -o - | cmp - linux.u8 || exit; done");
}

TEST(wildcards_folders_and_lists_name_their_files)
{
    must("mkdir Été; for n in 2 10 1; do " FFMPEG
         "-f lavfi -i color=0x$((n * 8 + 10))4040:s=64x48 -frames 1 Été/é$n.png; done;"
         "printf 'Été\\\\é%%s.png\\r\\n' 1 2 10 >a.m3u; tvenc encode Été --hold 0.1" SMALL
         "-o linux.u8");
    must("for input in 'Été\\*.PNG' 'été/É?*.png' 'Été\\' a.m3u \"Z:$PWD/Été\"; do " EXE
         "encode \"$input\" --hold 0.1" SMALL "-o - | cmp - linux.u8 || exit; done");
    must("echo \"file:///Z:$PWD/%%C3%%89t%%C3%%A9\" >b.m3u;" EXE "encode b.m3u --hold 0.1" SMALL
         "-o - | cmp - linux.u8");
    must("printf '%%s\\n' 'Été\\*.png --channel 3' '--channel 4 Été\\' >lineup.txt;" EXE
         "encode --lineup lineup.txt --frames 1 -o a.cs8");
    must("sed -i s,///,//, b.m3u;" EXE "encode b.m3u --hold 0.1" SMALL "-o - | cmp - linux.u8");
    assert_refused(EXE "encode '*.avi' -o a.wav", 1, "*.avi: no file has such a name");
}

TEST(a_path_may_be_longer_than_260_characters)
{
    must("long=$(printf '%%0200d/%%0100d' 0 0); mkdir -p $long; cp " CLIP "$long;" EXE
         "encode $long/clip.mp4 --frames 1 -o $long/a.wav && test -s $long/a.wav.sigmf-meta");
}

TEST(pipes_carry_every_byte_and_may_stall_or_close)
{
    must("x86_64-w64-mingw32-gcc-posix $SOURCE/tests/windows/pipe_server.c -o pipe_server.exe");
    must(FFMPEG "-i " CLIP "-frames 3 a.y4m; tvenc encode a.y4m" SMALL "-o a.u8");
    must(PIPE_SERVER "send 'tvenc encode -" SMALL "-o b.u8' <a.y4m && cmp a.u8 b.u8");
    must(PIPE_SERVER "take 'tvenc encode a.y4m" SMALL "-o -' | cmp - a.u8");
    must(PIPE_SERVER "send 'tvenc scope - -m ntsc" SMALL "' <a.u8");
    must(EXE "encode -" SMALL "-o - <a.y4m >c.u8 && cmp a.u8 c.u8");
    must(PIPE_SERVER "stall 'tvenc encode - --live --frames 30" SMALL "-o d.u8' <a.y4m");
    assert_int_equal(file_size("d.u8"), 30 * SMALL_FRAME_BYTES);
    must(PIPE_SERVER "leave 'tvenc encode test:bars -q -o -' >first");
    assert_string_equal(printed_errors(), "");
}

TEST(a_file_may_be_larger_than_4_gib)
{
    must(EXE "encode test:bars --signal scart -t f32 --frames 310 -o a.wav && head -c 4 a.wav");
    assert_string_equal(printed_output(), "RF64");
    assert_true(file_size("a.wav") > 4LL << 30);
    must(EXE "scope a.wav --frame 305 && rm a.wav");
    assert_prints("5 frames");
    must("truncate -s $((11000 * %d)) b.u8; tvenc encode test:bars --frames 2" SMALL
         "-o - >>b.u8;" EXE "preview b.u8 -m ntsc" SMALL "--frame 11000 -o b.png",
         SMALL_FRAME_BYTES);
    assert_bars("b.png", 0.5, 0.04);
}

TEST(an_output_is_replaced_only_by_a_whole_one)
{
    must("echo old >a.u8; echo bad >bad.mp4");
    assert_refused(EXE "encode " BARS "-o A.U8", 1, "already exists");
    assert_int_equal(shell(EXE "encode test:bars bad.mp4" SMALL "-yo a.u8"), 1);
    assert_int_equal(file_size("a.u8"), 4);
    must(EXE "encode " BARS "-yo a.u8; LC_ALL=C ls -A");
    assert_string_equal(printed_output(), "a.u8\na.u8.sigmf-meta\nbad.mp4\n");
    assert_int_equal(file_size("a.u8"), SMALL_FRAME_BYTES);
    must("cp " CLIP "b.mp4");
    assert_refused(EXE "encode b.mp4 -yo '.\\B.MP4'", 1, "is also an input");
    assert_refused(EXE "encode " BARS "-o 12:30.u8", 1, "Windows allows no such name");
}

TEST(ctrl_c_ends_at_a_whole_frame_and_a_terminal_shows_progress)
{
    shell("export line='" EXE "encode test:bars --threads 1 --cpu scalar --duration 1:00" SMALL
          "-o é.u8';"
          "(for i in {1..100}; do grep -qs left screen || sleep 0.1; done; printf '\\3'; sleep 1) |"
          "timeout 60 script -qfec 'stty cols 80 rows 24; eval exec \"$line\"' screen | sed "
          "'s/\\x1b\\[1C/ /g; s/\\x1b[^a-zA-Z]*.//g'");
    assert_prints("real time");
    assert_prints(" left");
    assert_prints("é.u8:");
    assert_between(file_size("é.u8"), 1, 1700.0 * SMALL_FRAME_BYTES);
    assert_int_equal(file_size("é.u8") % SMALL_FRAME_BYTES, 0);
}

TEST(a_printed_command_works_in_cmd)
{
    must(EXE "encode test:bars --frames 1 --target hackrf --channel 3 -o 'a b.cs8'");
    assert_says("hackrf_transfer -t \"a b.cs8\" -f");
    must(EXE "encode test:bars --frames 1 --target bladerf --channel 3 -o a.cs16");
    assert_says("-e \"tx config file=a.cs16 ");
    must("export OS=trap; " EXE "encode test:bars --frames 1 --target fl2k -o 'a & %%OS%% ^(b).s8' "
         "2>&1 | sed -n 's/^Play it with: //p' >line;"
         "WINEPATH=\"$WINDOWS/tests/stand-ins;\"" ZIP
         " wine cmd <line; cmp -n 900900 red a\\ \\&*.s8");
}

TEST(the_drivers_are_loaded_when_they_are_there)
{
    assert_refused(EXE "play test:bars --frames 1", 1, "osmo-fl2k; put its 64-bit DLL");
    assert_refused(EXE "play test:bars --frames 1 --sdr driver=hackrf --channel 3", 1,
                   "SoapySDR; put its 64-bit DLL");
    must("export WINEPATH=$WINDOWS/tests/stand-ins; " EXE "play " CLIP "--frames 5 && " EXE
         "devices");
    assert_prints("--device 0");
    must("tvenc encode " CLIP
         "--frames 5 --target fl2k -o a.s8 && cmp -n $(stat -c %%s a.s8) a.s8 red");
}

TEST(the_example_builds_against_either_library)
{
    must(
        "cp " ZIP "/library/* .; $BUILD/embed_example pal 2 linux.s16; for library in "
        "libtvenc.dll.a libtvenc.a; do"
        " x86_64-w64-mingw32-gcc-posix -I. " ZIP
        "/samples/embed.c $library && wine a.exe pal 2 a.s16 && cmp a.s16 linux.s16 || exit; done");
    must("x86_64-w64-mingw32-nm -g --defined-only libtvenc.dll.a libtvenc.a | awk '$2 == \"T\" "
         "{print $3}' >names;"
         "grep tvenc_open names && ! grep -v ^tvenc_ names");
}

TEST(what_the_zip_lacks_is_refused_by_name)
{
    must(FFMPEG "-i " CLIP "-c copy a.mpd -frames 1 a.jxl");
    assert_refused(EXE "encode a.mpd -o a.wav", 1, "cannot read DASH");
    assert_refused(EXE "encode a.jxl -o a.wav", 1, "no decoder for its video (jpegxl)");
}

TEST(each_dll_has_its_licence)
{
    must(
        "cd " ZIP
        "; ls LICENSE README.md docs/windows.md licences/{ffmpeg/COPYING.LGPLv2.1,gcc-*/copyright};"
        "for library in $(grep -oP '^[a-z]\\S+' $SOURCE/scripts/windows/libraries.txt | grep -v "
        "cmocka); do"
        " [ $(ls licences/$library | wc -l) -gt 1 ] || exit; done; grep -a 'libavcodec license: "
        "LGPL' avcodec-*.dll >/dev/null");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_film_with_an_accented_name_gives_the_same_bytes_and_a_picture),
        SHELL_TEST(every_kind_of_signal_is_the_same_as_here),
        SHELL_TEST(each_library_of_the_zip_does_its_part),
        SHELL_TEST(text_is_read_however_it_was_saved),
        SHELL_TEST(wildcards_folders_and_lists_name_their_files),
        SHELL_TEST(a_path_may_be_longer_than_260_characters),
        SHELL_TEST(pipes_carry_every_byte_and_may_stall_or_close),
        SHELL_TEST(a_file_may_be_larger_than_4_gib),
        SHELL_TEST(an_output_is_replaced_only_by_a_whole_one),
        SHELL_TEST(ctrl_c_ends_at_a_whole_frame_and_a_terminal_shows_progress),
        SHELL_TEST(a_printed_command_works_in_cmd),
        SHELL_TEST(the_drivers_are_loaded_when_they_are_there),
        SHELL_TEST(the_example_builds_against_either_library),
        SHELL_TEST(what_the_zip_lacks_is_refused_by_name),
        SHELL_TEST(each_dll_has_its_licence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
