/* Caption and teletext files, as people save them and as they get damaged. */
#include "formats/captions/caption_file.h"
#include "formats/teletext/teletext.h"
#include "formats/text/text_file.h"
#include "tests/support/program/shell.h"

enum { FRAMES = 400 };

struct sent {
    bool loaded;
    struct fault fault;
    uint8_t bytes[FRAMES][2][2];
};

static char last_warning[1000];

static void keep_warning(const char *text)
{
    snprintf(last_warning, sizeof last_warning, "%s", text);
}

static void send_bytes(struct sent *sent, const char *bytes, size_t size)
{
    struct caption_track track = {{30000, 1001}};
    *sent = (struct sent){0};
    last_warning[0] = '\0';
    set_warning_handler(keep_warning);
    char *text = text_from_bytes((char *)bytes, size, "file", &sent->fault);
    sent->loaded = text && caption_text_load(&track, text, "file", &sent->fault);
    for (int frame = 0; frame < FRAMES; frame++)
        caption_track_take(&track, frame, sent->bytes[frame]);
    caption_track_release(&track);
    free(text);
}

static void send_text(struct sent *sent, const char *text)
{
    send_bytes(sent, text, strlen(text));
}

static int frame_of(const struct sent *sent, int word, int from)
{
    while (from < FRAMES && (sent->bytes[from][0][0] << 8 | sent->bytes[from][0][1]) != word)
        from++;
    return from;
}

#define FIRST "00:00:02,002 --> 00:00:03,003\n"
#define SECOND "00:00:05,005 --> 00:00:06,006\n"
#define CLEAN "1\n" FIRST "Déjà vu\n\n2\n" SECOND "1984\n"

TEST(subrip_as_editors_save_it_gives_the_same_words)
{
    static const char *const SAVED[] = {
        "\xEF\xBB\xBF"
        "1\r\n00:00:02,002 --> 00:00:03,003\r\nDéjà vu\r\n\r\n2\r\n00:00:05,005 --> "
        "00:00:06,006\r\n1984",
        "1\n" FIRST "D\xE9j\xE0 vu\n\n2\n" SECOND "1984\n",
        "1\r00:00:02,002 --> 00:00:03,003\rD\x8Ej\x88 vu\r\r2\r00:00:05,005 --> "
        "00:00:06,006\r1984\r",
        "1\n" FIRST "De\u0301ja\u0300 vu\n\n2\n" SECOND "1984\n",
        "\n\n1 \n0:00:02.002-->0:00:03.003 X1:10\n <b>Déjà</b>\u00A0 <font color=\"red\">vu</font> "
        "\n2\n" SECOND "1984\n\n\n",
        "1\n\n" FIRST "\nDéjà vu\n\n\n\n2\n\n" SECOND "\n1984\n\n",
        SECOND "1984\n\n" FIRST "Déjà vu\n",
    };
    static struct sent clean, saved;
    send_text(&clean, CLEAN);
    assert_int_equal(frame_of(&clean, 0x942F, 0), 60);
    assert_int_equal(frame_of(&clean, 0x942C, 0), 90);
    assert_int_equal(frame_of(&clean, 0x942F, 62), 150);
    for (int i = 0; i < COUNT_OF(SAVED); i++) {
        send_text(&saved, SAVED[i]);
        assert_string_equal(last_warning, "");
        assert_memory_equal(saved.bytes, clean.bytes, sizeof clean.bytes);
    }
}

TEST(a_caption_is_erased_on_time_while_the_next_is_loaded)
{
    static struct sent sent;
    send_text(&sent, FIRST "One\n\n00:00:03,337 --> 00:00:04,004\nThe second takes long to load\n");
    assert_between(frame_of(&sent, 0x942C, 0), 90, 90);
    assert_int_equal(frame_of(&sent, 0x942F, 62), 100);
}

TEST(characters_that_608_lacks_are_named)
{
    static struct sent sent;
    send_text(&sent, "1\n" FIRST "Plain\nПривет… €\n");
    assert_true(sent.loaded);
    assert_non_null(strstr(last_warning, "П (U+041F)"));
    assert_non_null(strstr(last_warning, "… (U+2026), € (U+20AC), first on line 4"));
    send_text(&sent, FIRST "Déjà \xB1 vu\n");
    assert_non_null(strstr(last_warning, "lacks \uFFFD (U+FFFD), first on line 2"));
}

TEST(scc_counts_dropped_frames_and_starts_at_its_first_hour)
{
    static struct sent sent;
    send_text(&sent, "Scenarist_SCC V1.0\n\n01:00:01;05 942F\n\n01:00:01;05\t942c\n");
    assert_int_equal(frame_of(&sent, 0x942F, 0), 35);
    assert_int_equal(frame_of(&sent, 0x942C, 0), 36);
    assert_non_null(strstr(last_warning, "01:00:00:00 is taken as the start"));
    send_text(&sent, "Scenarist_SCC V1.0\n\n00:59:59;00\t942c 942c\n\n01:00:00;10\t942f\n");
    assert_int_equal(frame_of(&sent, 0x942F, 0), 10);
    send_text(&sent,
              "Scenarist_SCC V1.0\n\n00:00:00:00\t942c 942c\n\n01:00:01:00\t9420 c8e9 942f\n");
    assert_int_equal(frame_of(&sent, 0x942F, 0), 32);
}

TEST(errors_name_the_line)
{
    static const char *const CASES[][2] = {
        {"Scenarist_SCC V1.0\n\n00:00:01:00\t9420 94g0\n", "line 3: '94g0'"},
        {"Scenarist_SCC V1.0\r\n\r\n00:00:61:00\t9420\r\n", "line 3: '00:00:61:00'"},
        {"Scenarist_SCC V1.0\n", "no captions"},
        {"1\n00:00:05,000 --> 00:00:04,000\nb\n", "line 2: the subtitle ends before"},
        {"\nShopping list\n", "line 2"},
        {"\nWEBVTT\n", "no captions"},
    };
    static struct sent sent;
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        send_text(&sent, CASES[i][0]);
        check_says(sent.fault.text, CASES[i][1], __FILE__, __LINE__);
    }
}

TEST(a_bad_time_costs_only_its_cue)
{
    static const char *const TIMES[] = {
        "00:00:04,000 -> 00:00:04,500", "00:0x:04,000 --> 00:00:04,500",
        "O0:00:04,000 --> 00:00:04,500", "00:00:04,500 --> 00:00:04,000",
        "00:00:64,000 --> 00:00:65,000"};
    static struct sent clean, flawed;
    send_text(&clean, CLEAN);
    for (int i = 0; i < COUNT_OF(TIMES); i++) {
        char text[200];
        snprintf(text, sizeof text, "1\n" FIRST "Déjà vu\n\n2\n%s\nlost\n\n3\n" SECOND "1984\n",
                 TIMES[i]);
        send_text(&flawed, text);
        check_says(last_warning, "line 6", __FILE__, __LINE__);
        assert_memory_equal(flawed.bytes, clean.bytes, sizeof clean.bytes);
    }
    send_text(
        &flawed,
        "Scenarist_SCC V1.0\n\n00:00:01:00\t9420 c8e\n\n00:00:02:00\t942f\n\n00:00:03:31\t942c\n");
    check_says(last_warning, "line 3", __FILE__, __LINE__);
    assert_int_equal(frame_of(&flawed, 0x9420, 0), FRAMES);
    assert_int_equal(frame_of(&flawed, 0x942F, 0), 60);
    assert_int_equal(frame_of(&flawed, 0x942C, 0), 121);
}

/* The characters that were sent, with a bar for each command that starts a row. */
static const char *text_sent(const struct sent *sent)
{
    static char text[2 * FRAMES + 1];
    char *end = text;
    for (int frame = 0, before = 0; frame < FRAMES; frame++) {
        int first = sent->bytes[frame][0][0] & 0x7F, second = sent->bytes[frame][0][1] & 0x7F;
        if (first >= 0x20)
            end += sprintf(end, "%c%c", first, second) - (second == 0);
        else if (first && second >= 0x40 && (first << 8 | second) != before)
            *end++ = '|';
        before = first << 8 | second;
    }
    *end = '\0';
    return text;
}

TEST(markup_never_reaches_the_screen_and_text_always_does)
{
    static const char *const CASES[][2] = {
        {"Tom &amp; Jerry<br><em>two</em>", "|Tom & Jerry|two"},
        {"one\\Ntwo<BR/>three", "|one|two|three"},
        {"<span class=\"x\">a</span> <blink>b</blink> {y:i}c {\\pos(1,2)}d", "|a b c d"},
        {"\u202Bright\u202C \u200Eleft&lrm; &#65;&#x42;", "|right left AB"},
        {"&lt;i&gt; is a tag, &amp;amp; too", "|<i> is a tag, &amp; too"},
        {"I <3 R&D; a<b <door slams>", "|I <3 R&D; a<b <door slams>"},
        {"<v Ann>Hi <00:00:02.500><c.loud>all</c>", "|Hi all"},
    };
    static struct sent sent;
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char text[200];
        snprintf(text, sizeof text, FIRST "%s\n", CASES[i][0]);
        send_text(&sent, text);
        assert_string_equal(text_sent(&sent), CASES[i][1]);
        assert_string_equal(last_warning, "");
    }
}

TEST(webvtt_and_ass_give_the_words_that_subrip_gives)
{
    static const char *const FILES[] = {
        "WEBVTT - a title\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nNOTE "
        "unseen\n\nopening\n"
        "00:02.002 --> 00:03.003 align:center line:90%\nDéjà vu\n\nNOTE\nunseen\n\nyear\n"
        "00:00:05.005 --> 00:00:06.006\n1984\n",
        "[Script Info]\r\nScriptType: v4.00+\r\n\r\n[Events]\r\nFormat: Layer, Start, End, Style, "
        "Name, "
        "MarginL, MarginR, MarginV, Effect, Text\r\n"
        "Dialogue: 0,0:00:02.00,0:00:03.00,Default,,0,0,0,,{\\b1}D\xE9j\xE0{a note} vu\r\n"
        "Dialogue: 0,0:00:05.00,0:00:06.00,Default,,0,0,0,,{\\p1}m 0 0 l 9 9{\\p0}1984\r\n"};
    static struct sent clean, other;
    send_text(&clean, CLEAN);
    for (int i = 0; i < COUNT_OF(FILES); i++) {
        send_text(&other, FILES[i]);
        assert_string_equal(last_warning, "");
        assert_memory_equal(other.bytes, clean.bytes, sizeof clean.bytes);
    }
}

TEST(a_videos_text_track_is_sent_as_its_file_would_be)
{
    static const char *const CODECS[][2] = {{"srt", "mkv"}, {"ass", "mkv"}, {"mov_text", "mp4"}};
    must("printf '1\\n00:00:01,000 --> 00:00:02,000\\nOne\\n\\n2\\n00:00:04,900 --> "
         "00:00:05,500\\nTwo\\n' >a.srt");
    for (int i = 0; i < COUNT_OF(CODECS); i++) {
        must(
            FFMPEG
            "-f lavfi -i color=s=64x48:d=6 -i a.srt -g 10 -c:s %s -metadata:s:s language=ger in.%s",
            CODECS[i][0], CODECS[i][1]);
        must("part() { tvenc encode in.%s --first-frame 140 --frames 9" SMALL
             "-o - --captions $1; }; "
             "part a.srt >file; part de | cmp - file && part 1 | cmp - file && part in.%s | cmp - "
             "file",
             CODECS[i][1], CODECS[i][1]);
    }
    assert_refused("tvenc encode in.mkv --captions fr -o out", 1, "no subtitle track 'fr'");
}

TEST(damaged_captions_load_or_are_refused_and_keep_their_parity)
{
    static const char *const SEEDS[] = {
        CLEAN "\n3\n00:00:07,000 --> 00:00:08,000\n{\\an8}<i>A row that is longer than thirty-two "
              "cells</i> ♪♪ ß€\n",
        "Scenarist_SCC V1.0\n\n00:00:00;10\t9420 9420 94ae c8e5\n\n00:00:02:00\t942c 942c\n"};
    static struct sent sent;
    for (int i = 0; i < 6000; i++) {
        char bytes[600];
        size_t size = strlen(SEEDS[i % 2]);
        size = mutate(memcpy(bytes, SEEDS[i % 2], size), size, sizeof bytes);
        send_bytes(&sent, bytes, size);
        if (!sent.loaded)
            assert_true(strstr(sent.fault.text, ": line ") ||
                        strstr(sent.fault.text, "no captions") ||
                        strstr(sent.fault.text, "not text"));
        for (int frame = 0; sent.loaded && i % 2 == 0 && frame < FRAMES; frame++)
            assert_true(__builtin_parity(sent.bytes[frame][0][0]) &&
                        __builtin_parity(sent.bytes[frame][0][1]));
    }
}

TEST(damaged_teletext_repeats_whole_or_is_refused)
{
    for (int i = 0; i < 300; i++) {
        char bytes[6 * 42];
        memset(bytes, 0x15, sizeof bytes);
        size_t size = i % 2 ? mutate(bytes, 4 * 42, sizeof bytes) : 42 * (size_t)random_int(0, 6);
        random_bytes(bytes, (size_t)random_int(0, (int)size));
        write_file("a.t42", bytes, size);
        struct fault fault = {0};
        teletext_packet packets[TVENC_MAX_TELETEXT_PACKETS];
        struct teletext *file = teletext_open(
            &(struct teletext_request){"a.t42", &(tvenc_info){.teletext_packets = 7}}, &fault);
        assert_true(file ? teletext_read(file, 1, packets, &fault)
                         : strstr(fault.text, "packet ") || size == 0);
        for (size_t p = 0; file && size > 0 && p < 7; p++)
            assert_memory_equal(packets[p], bytes + (7 + p) * 42 % size, 42);
        teletext_close(&file);
    }
}

TEST(the_program_explains_data_that_it_cannot_send)
{
    must("head -c 4200 /dev/zero | tr '\\0' '\\25' >a.t42; cp $SOURCE/samples/captions.srt a.srt");
    must("tvenc encode -q test:bars -m pal --frames 2 --vits --teletext - -o a.u8 < <(cat a.t42)");
    assert_says("teletext has 28 of its 32 lines");
    must("tvenc encode -q test:bars -m pal --frames 2 --vits --teletext a.t42 -o - | cmp - <(tvenc "
         "encode -q test:bars -m pal --frames 2 --vits --teletext <(cat a.t42) -o -)");
    assert_refused("tvenc encode test:bars -m pal --teletext a.srt -o b.u8", 1,
                   "a.srt: is not t42: packet 1");
    assert_refused("tvenc encode test:bars --captions a.srt -y -o a.srt", 1, "is also an input");
    assert_refused("tvenc encode test:bars --captions none.srt -o b.u8", 1, "none.srt");
    must("tvenc encode -q test:bars --captions a.srt --frames 2 -o /dev/null");
    assert_says("no caption falls within");
    assert_refused("tvenc encode test:bars --wss 11100 -o b.u8", 2, "4 or 14");
    assert_refused("tvenc encode test:bars --wss wide -o b.u8", 2, "16:9-letterbox");
    assert_refused("tvenc encode test:bars --vits --acp -o b.u8", 2, "line 17");
}

TEST(an_interrupt_ends_a_run_that_waits_for_teletext)
{
    assert_int_equal(shell("mkfifo pages; exec 3<>pages; head -c 4200 /dev/zero >&3;"
                           "timeout -k 30 -s INT 2 tvenc encode test:bars -m pal" SMALL
                           "--duration 60 --teletext pages -o a.u8"),
                     124);
    assert_between((double)file_size("a.u8"), 3 * 540000, 4 * 540000);
}

/* A run that begins within the gap knows nothing of the captions before it. */
TEST(the_lines_stay_blank_through_a_gap_wherever_a_run_begins)
{
    for (int first = 0; first <= 50; first += 50) {
        struct caption_track track = {CAPTION_RATE_HZ};
        /* A source reads a picture ahead of the frame that is cued. */
        for (int picture = first; picture <= 101; picture++) {
            uint8_t bytes[2][2];
            if (picture == 0 || picture == 100)
                assert_true(caption_track_put(&track, 0, picture, 0x9420));
            caption_track_reach(&track, ticks_for(picture, CAPTION_RATE_HZ));
            caption_track_take(&track, picture - 1, bytes);
            if (picture > 50)
                assert_int_equal(bytes[0][0], picture == 101 ? 0x94 : 0);
        }
        caption_track_release(&track);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(subrip_as_editors_save_it_gives_the_same_words),
        SHELL_TEST(a_caption_is_erased_on_time_while_the_next_is_loaded),
        SHELL_TEST(characters_that_608_lacks_are_named),
        SHELL_TEST(scc_counts_dropped_frames_and_starts_at_its_first_hour),
        SHELL_TEST(errors_name_the_line),
        SHELL_TEST(a_bad_time_costs_only_its_cue),
        SHELL_TEST(markup_never_reaches_the_screen_and_text_always_does),
        SHELL_TEST(webvtt_and_ass_give_the_words_that_subrip_gives),
        SHELL_TEST(a_videos_text_track_is_sent_as_its_file_would_be),
        SHELL_TEST(damaged_captions_load_or_are_refused_and_keep_their_parity),
        SHELL_TEST(damaged_teletext_repeats_whole_or_is_refused),
        SHELL_TEST(the_program_explains_data_that_it_cannot_send),
        SHELL_TEST(an_interrupt_ends_a_run_that_waits_for_teletext),
        SHELL_TEST(the_lines_stay_blank_through_a_gap_wherever_a_run_begins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
