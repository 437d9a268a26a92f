/* When something goes wrong: the message, the status, and what is left on the disk. */
#include <arpa/inet.h>
#include <poll.h>
#include <unistd.h>

#include "tests/support/program/shell.h"

static void check_only_the_old_output_is_left(void)
{
    must("[ \"$(ls -A out)\" = old.wav ] && [ $(cat out/old.wav) = precious ]");
}

static void make_old_output(void)
{
    must("mkdir out && echo precious > out/old.wav");
}

TEST(bad_inputs_are_named_and_leave_the_output_alone)
{
    make_old_output();
    must(": > empty.mp4; mkdir folder; seq 5000 > notes.txt; head -c 9000 /dev/zero > zeros.mp4");
    must("head -c 600 $SOURCE/samples/clip.mp4 > header.mp4; printf '\\211PNG\\r\\n\\32\\nbroken' "
         "> broken.png");
    must(FFMPEG "-f lavfi -i sine=d=1 tone.flac song.mp3");
    must("tvenc encode test:bars --frames 1 -o own.wav && tvenc encode test:bars --frames 1 -o "
         "own.u8 && cp own.u8 bare.u8");
    static const char *const CASES[][2] = {
        {"missing.mp4", "missing.mp4: cannot open: No such file"},
        {"empty.mp4", "empty.mp4: is empty"},
        {"folder", "folder: there is no video or picture"},
        {"notes.txt", "notes.txt: is not a video"},
        {"zeros.mp4", "zeros.mp4: "},
        {"header.mp4", "header.mp4: "},
        {"broken.png", "broken.png: no picture can be decoded"},
        {"tone.flac", "tone.flac: has only sound"},
        {"song.mp3", "song.mp3: has only sound"},
        {"own.wav", "own.wav: holds samples that tvenc wrote"},
        {"own.u8", "own.u8: holds samples"},
        {"bare.u8", "bare.u8: "},
        {"-", "standard input: is empty"},
        {"test:bars missing.mp4", "missing.mp4: cannot open"},
        {"test:bars broken.png", "broken.png: no picture"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char command[200];
        snprintf(command, sizeof command, "tvenc encode %s -y -o out/old.wav", CASES[i][0]);
        assert_refused(command, 1, CASES[i][1]);
        check_only_the_old_output_is_left();
    }
}

TEST(oversized_pictures_are_refused_with_the_limits)
{
    must("echo 'YUV4MPEG2 W40000 H100 F25:1' > wide.y4m; printf 'P5 20000 20000 255 pixels' > "
         "huge.pgm");
    assert_refused("tvenc encode wide.y4m -o a", 1,
                   "40000x100 is too large: the limits are 32768 a side and 250 megapixels");
    assert_refused("tvenc encode huge.pgm -o a", 1,
                   "huge.pgm: a picture of 20000x20000 is too large");
    assert_refused("tvenc encode - --input-size 30000x30000 -o a", 1, "too large");
}

static void check_one_warning(const char *part)
{
    assert_says(part);
    assert_string_equal(strchr(printed_errors(), '\n'), "\n");
}

TEST(damage_is_passed_over_in_time_with_one_warning)
{
    must(COUNTER("30000/1001", "2", "") "-c:v png a.mkv a.y4m");
    must("for n in 11 12 31; do at=$(grep -abo IHDR a.mkv | sed -n ${n}p | cut -d: -f1); "
         "printf 'IHDR\\0\\0\\0\\0' | dd of=a.mkv bs=1 seek=$at conv=notrunc; done");
    struct wave wave = encode("a.mkv");
    check_one_warning("a.mkv: damaged: 3 frames could not be decoded");
    assert_int_equal(frames_in(wave), 60);
    for (int frame = 0; frame < 60; frame++)
        assert_int_equal(picture_number(wave, 2 * frame), frame == 10 || frame == 11 ? 9
                                                          : frame == 30              ? 29
                                                                                     : frame);
    wave_free(wave);

    must("truncate -s -100 a.y4m && tvenc encode a.y4m -q" SMALL "-o a");
    check_one_warning("a.y4m: damaged: 1 frame could not");
    assert_int_equal(file_size("a"), 59 * SMALL_FRAME_BYTES);
}

TEST(a_cut_off_video_is_encoded_as_far_as_it_goes)
{
    must("cp $SOURCE/samples/clip.mp4 . && " FFMPEG
         "-i clip.mp4 -c copy clip.mkv && truncate -s 200000 clip.*");
    for (int i = 0; i < 2; i++) {
        must("tvenc encode clip.%s -qy --range -600:1200" SMALL "-o a", i ? "mp4" : "mkv");
        check_one_warning("cut off: ");
        assert_between((double)file_size("a") / SMALL_FRAME_BYTES, 10, 50);
    }
}

TEST(an_existing_file_is_replaced_only_on_request)
{
    make_old_output();
    assert_refused("tvenc encode test:bars -o out/old.wav", 1,
                   "out/old.wav: already exists; -y replaces it");
    check_only_the_old_output_is_left();
    must("echo theirs > b.sigmf-meta");
    assert_refused("tvenc encode test:bars -o b", 1, "b.sigmf-meta: already exists");

    must("chmod 640 out/old.wav; ln -s out/old.wav link; tvenc encode test:bars --frames 1 -y" SMALL
         "-o link");
    must("[ -L link ] && [ $(stat -c %%a out/old.wav) = 640 ]");
    assert_int_equal(file_size("out/old.wav"), SMALL_FRAME_BYTES);
    must("rm link && tvenc encode test:bars --frames 1 -o link");
}

TEST(an_input_is_never_overwritten)
{
    must("cp $SOURCE/samples/clip.mp4 in; ln in hard; ln -s in soft");
    assert_refused("tvenc encode in -y -o ./in", 1, "is also an input");
    assert_refused("tvenc encode in -y -o hard", 1, "is also an input");
    assert_refused("tvenc encode test:bars in -y -o soft", 1, "is also an input");
    assert_refused("tvenc encode - -y -o in < in", 1, "is also an input");
    assert_refused("tvenc encode in -o - >> in", 1, "is also an input");
    must("cmp in $SOURCE/samples/clip.mp4");
}

TEST(a_failed_write_is_reported_and_loses_nothing)
{
    make_old_output();
    assert_refused("ulimit -f 2000; tvenc encode test:bars -y -o out/old.wav", 1,
                   "out/old.wav: cannot write: File too large");
    assert_refused("ulimit -f 2000; tvenc encode test:bars -o out/new.s16", 1, "File too large");
    check_only_the_old_output_is_left();
    assert_refused("tvenc encode test:bars -o /dev/full", 1, "No space left on device");
    assert_refused("tvenc encode test:bars -o none/a.wav", 1,
                   "none/a.wav: cannot write: No such file");
    assert_refused("tvenc encode test:bars -o out", 1, "is a folder");
}

/* The source stalls after six frames, and the signal comes once some of them are written. */
#define INTERRUPT(output)                                                                          \
    "mkfifo -m 600 in$$; exec 3<>in$$; cat a.y4m >&3; tvenc encode in$$ -y -s 20M -o " output      \
    " & "                                                                                          \
    "until [ \"$(find . -path '*/.tvenc-*' -size +2M)\" ]; do sleep 0.02; done; kill -INT $!; "    \
    "wait $!"

TEST(ctrl_c_leaves_a_valid_file_of_whole_frames)
{
    must(COUNTER("30000/1001", "0.2", "") "a.y4m");
    assert_int_equal(shell(INTERRUPT("new.wav")), 130);
    must("n=$(grep -Po 'tvenc:frames\": \\K\\d+' new.wav.sigmf-meta); tvenc encode a.y4m -s 20M "
         "--frames $n -o same.wav && cmp new.wav same.wav");

    make_old_output();
    assert_int_equal(shell(INTERRUPT("out/old.wav")), 130);
    assert_says("out/old.wav is unchanged; what was written is in out/tvenc-partial-");
    must("ffprobe out/tvenc-partial-*/old.wav && rm -r out/tvenc-partial-*");
    check_only_the_old_output_is_left();
}

TEST(a_name_is_only_a_name)
{
    static const char *const NAMES[] = {"a b.PNG",        "100%d.png",     "http:x.png",
                                        "concat:a|b.png", "pipe:0",        "caf\xC3\xA9 \"1\".png",
                                        "latin\xE9.png",  "test:mine.png", "-dash.png",
                                        "[*].mp4"};
    must(FFMPEG
         "-f lavfi -i testsrc -frames:v 1 a.png && tvenc encode a.png --frames 1 -o expected");
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        must("cp -- a.png '%s' && tvenc encode --frames 1 -o '%s.out' -- '%s' && cmp -- expected "
             "'%s.out'",
             NAMES[i], NAMES[i], NAMES[i], NAMES[i]);
    must("grep -h core:dataset caf* latin* --include '*-meta'");
    assert_prints("\"caf\xC3\xA9 \\\"1\\\".png.out\"");
    assert_prints("\"latin\xC3\xA9.png.out\"");
    assert_refused("tvenc encode $'two\\nlines' -o a", 1, "two\\x0alines: cannot open");
}

TEST(a_local_file_never_opens_the_network)
{
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    assert_true(bind(listener, (void *)&address, size) == 0 && listen(listener, 8) == 0 &&
                getsockname(listener, (void *)&address, &size) == 0);
    must("url=http://127.0.0.1:%d/a.ts; echo $url > url; "
         "printf '#EXTM3U\\n#EXT-X-TARGETDURATION:1\\n#EXTINF:1,\\n%%s\\n#EXT-X-ENDLIST\\n' $url > "
         "a.m3u8; "
         "printf 'ffconcat version 1.0\\nfile %%s\\n' $url > a.ffconcat; "
         "printf 'v=0\\nc=IN IP4 127.0.0.1\\nm=video 0 RTP/AVP 32\\n' > a.sdp",
         ntohs(address.sin_port));
    assert_refused("timeout 20 tvenc encode a.m3u8 -o a", 1, "a.m3u8: ");
    assert_refused("timeout 20 tvenc encode a.ffconcat -o a", 1, "a.ffconcat: ");
    assert_refused("timeout 20 tvenc encode a.sdp -o a", 1, "network");
    assert_refused("timeout 20 tvenc encode $(cat url) -o a", 1, "No such file");
    assert_int_equal(poll(&(struct pollfd){listener, POLLIN}, 1, 0), 0);
    close(listener);
}

TEST(a_whole_output_that_cannot_take_its_place_is_kept)
{
    assert_int_equal(shell("{ head -c 2M /dev/zero; for i in {1..500}; do [ -e "
                           ".tvenc-partial-*/a.u8 ] || sleep 0.02; done; echo other >a.u8; } |"
                           "tvenc encode - --input-size 1024x512 --input-format gray" SMALL
                           "-o a.u8"),
                     1);
    assert_says("appeared while it was being written");
    assert_int_equal(file_size("a.u8"), 6);
    must("[ $(stat -c %%s tvenc-partial-*/a.u8) = %d ]", 4 * SMALL_FRAME_BYTES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(bad_inputs_are_named_and_leave_the_output_alone),
        SHELL_TEST(oversized_pictures_are_refused_with_the_limits),
        SHELL_TEST(damage_is_passed_over_in_time_with_one_warning),
        SHELL_TEST(a_cut_off_video_is_encoded_as_far_as_it_goes),
        SHELL_TEST(an_existing_file_is_replaced_only_on_request),
        SHELL_TEST(an_input_is_never_overwritten),
        SHELL_TEST(a_failed_write_is_reported_and_loses_nothing),
        SHELL_TEST(ctrl_c_leaves_a_valid_file_of_whole_frames),
        SHELL_TEST(a_name_is_only_a_name),
        SHELL_TEST(a_local_file_never_opens_the_network),
        SHELL_TEST(a_whole_output_that_cannot_take_its_place_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
