/* libzvbi and FFmpeg read back what tvenc sends. */
#include <wchar.h>

#include "tests/peers/slicer.h"

/* The second is no multiple of either line rate. */
static const int RATES_HZ[] = {13500000, 20000001, 27000000};

TEST(libzvbi_reads_teletext_and_wss)
{
    enum { PACKETS = 45 };
    uint8_t packets[PACKETS][42];
    random_bytes(packets, sizeof packets);
    for (int i = 0; i < PACKETS; i++)
        packets[i][0] = packets[i][1] = (uint8_t)vbi_ham8(i % 16);
    write_file("pages.t42", packets, sizeof packets);
    for (int r = 0; r < COUNT_OF(RATES_HZ); r++) {
        in_case("%d S/s", RATES_HZ[r]);
        struct wave wave =
            encode_at(RATES_HZ[r], "test:bars -m pal --frames 3 --teletext pages.t42 --wss 16:9");
        for (int frame = 0, sent = 0; frame < 3; frame++) {
            vbi_sliced sliced[64];
            assert_int_equal(
                slice(wave, frame, 625, VBI_SLICED_TELETEXT_B | VBI_SLICED_WSS_625, sliced), 33);
            for (int i = 0; i < 33; i++)
                if (sliced[i].line == 23)
                    assert_int_equal(sliced[i].data[0] | (sliced[i].data[1] & 0x3F) << 8, 7);
                else
                    assert_memory_equal(sliced[i].data, packets[sent++ % PACKETS], 42);
        }
        wave_free(wave);
    }
}

TEST(libzvbi_reads_every_kind_of_wss)
{
    static const struct {
        const char *arguments;
        int bits;
    } CASES[] = {{"4:3 -m pal", 8},
                 {"14:9-LETTERBOX -m pal-n", 1},
                 {"16:9-letterbox -m secam", 11},
                 {"auto --aspect 16:9 -m pal", 7},
                 {"0x2A58 -m pal", 0x2A58},
                 {"1110 -m pal", 7},
                 {"11100000000001 -m pal", 0x2007}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char arguments[100];
        snprintf(arguments, sizeof arguments, "test:bars --frames 1 --wss %s", CASES[i].arguments);
        struct wave wave = encode_at(RATES_HZ[i % 2], arguments);
        vbi_sliced sliced[64];
        assert_int_equal(slice(wave, 0, 625, VBI_SLICED_WSS_625, sliced), 1);
        assert_int_equal(sliced[0].data[0] | (sliced[0].data[1] & 0x3F) << 8, CASES[i].bits);
        wave_free(wave);
    }
}

/* -1 if the line has no waveform. */
static int caption_word(struct wave wave, int frame, int field)
{
    vbi_sliced sliced[64];
    int count = slice(wave, frame, 525, VBI_SLICED_CAPTION_525, sliced);
    for (int i = 0; i < count; i++)
        if (sliced[i].line == (field ? 284 : 21))
            return sliced[i].data[0] << 8 | sliced[i].data[1];
    return -1;
}

static const int SCC_WORDS[] = {0x9420, 0x9420, 0x94AE, 0x94AE, 0x9470, 0x9470,
                                0xC8E5, 0xECEC, 0xEF80, 0x942F, 0x942F};

static void check_sample_scc(struct wave wave, int first_frame, int last_frame)
{
    for (int frame = first_frame; frame <= last_frame; frame++) {
        in_case("frame %d", frame);
        assert_int_equal(caption_word(wave, frame, 0),
                         frame >= 10 && frame <= 20 ? SCC_WORDS[frame - 10] : 0x8080);
        assert_int_equal(caption_word(wave, frame, 1), 0x8080);
    }
    wave_free(wave);
}

TEST(libzvbi_reads_scc_captions_from_a_file_or_a_track)
{
    for (int r = 0; r < COUNT_OF(RATES_HZ); r++)
        check_sample_scc(
            encode_at(RATES_HZ[r], "test:bars --frames 23 --captions $SOURCE/samples/captions.scc"),
            0, 22);

    must(FFMPEG "-f lavfi -i testsrc2=64x48:30000/1001:1 -i $SOURCE/samples/captions.scc -c:s copy "
                "track.mov");
    check_sample_scc(encode("track.mov --frames 23"), 0, 22);
    struct wave wave = encode("track.mov --frames 12 --no-captions");
    assert_int_equal(caption_word(wave, 11, 0), -1);
    wave_free(wave);
}

/* The rows on the screen, trimmed, with | after each and * before italic characters. */
static void read_screen(vbi_decoder *decoder, wchar_t *text)
{
    vbi_page page;
    assert_true(vbi_fetch_cc_page(decoder, &page, 1, false));
    for (int row = 0; row < page.rows; row++) {
        wchar_t *start = text;
        for (const vbi_char *cell = page.text + row * page.columns, *end = cell + page.columns;
             cell < end; cell++) {
            if (cell->unicode != ' ' && cell->italic && (text == start || cell[-1].unicode == ' '))
                *text++ = '*';
            if (cell->unicode != ' ' || text > start)
                *text++ = (wchar_t)cell->unicode;
        }
        while (text > start && text[-1] == ' ')
            text--;
        if (text > start)
            *text++ = '|';
    }
    *text = 0;
}

TEST(libzvbi_shows_subrip_text_from_its_first_frame_to_its_last)
{
    must("printf '1\\n00:00:01,001 --> 00:00:02,002\\nCafé, señor? ♪♪ 1 < 2\\n\\n"
         "2\\n00:00:03,003 --> 00:00:04,004\\n<i>Long rows</i> are wrapped between their words\\n' "
         ">a.srt");
    struct wave wave = encode("test:bars --frames 123 --captions a.srt");
    vbi_decoder *decoder = vbi_decoder_new();
    assert_true(vbi_event_handler_register(decoder, VBI_EVENT_CAPTION, ignore_event, NULL));
    for (int frame = 0; frame < 123; frame++) {
        vbi_sliced sliced[64];
        wchar_t screen[1200];
        vbi_decode(decoder, sliced, slice(wave, frame, 525, VBI_SLICED_CAPTION_525, sliced),
                   1 + frame / 29.97);
        read_screen(decoder, screen);
        const wchar_t *wanted = frame / 30 == 1   ? L"Café, señor? ♪♪ 1 < 2|"
                                : frame / 30 == 3 ? L"*Long *rows are wrapped between|their words|"
                                                  : L"";
        if (wcscmp(screen, wanted) != 0)
            fail_msg("frame %d shows '%ls'", frame, screen);
    }
    vbi_decoder_delete(decoder);
    wave_free(wave);
}

#define AS_VIDEO(size, rate) "-f rawvideo -pix_fmt gray -s " size " -r " rate " -i out.u8 "
#define CAPTION_LINE "crop=720:1:122:20,readeia608=scan_max=0"

TEST(ffmpeg_reads_captions_and_their_extended_characters)
{
    must("tvenc encode -q test:bars -s 13.5M --frames 140 --captions $SOURCE/samples/captions.srt "
         "-o out.u8");
    must(FFMPEG AS_VIDEO(
        "858x525", "30000/1001") "-vf " CAPTION_LINE ",metadata=print:file=- -f null - |"
                                 "sed -n 's/.*0.cc=0x//p' | tr A-F a-f | (printf 'Scenarist_SCC "
                                 "V1.0\\n\\n00:00:00:00\\t'; xargs) >read.scc");
    must(FFMPEG "-i read.scc -f webvtt -");
    assert_prints("Café, señor? ♪");
    assert_prints("the second is Größer");
}

TEST(ffmpeg_reads_time_code)
{
    static const struct {
        const char *arguments, *size, *line, *labels;
    } CASES[] = {
        {"--vitc '01:00:59;28'", "858x525", "122:13", "01:00:59;28 01:00:59;29 01:01:00;02"},
        {"--vitc 12:34:59:29", "858x525", "122:278", "12:34:59:29 12:35:00:00 12:35:00:01"},
        {"--vitc 23:59:59:23 -m pal", "864x625", "132:18", "23:59:59:23 23:59:59:24 00:00:00:00"},
        {"--vitc 10:00:00:00 -m pal --first-frame 1524", "864x625", "132:333",
         "10:01:00:24 10:01:01:00 10:01:01:01"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("tvenc encode -qy test:bars -s 13.5M --range 0:700 --frames 3 -o out.u8 %s",
             CASES[i].arguments);
        must(FFMPEG AS_VIDEO("%s",
                             "25") "-vf crop=720:1:%s,readvitc,metadata=print:file=- -f null - |"
                                   "sed -n 's/.*tc_str=//p' | xargs",
             CASES[i].size, CASES[i].line);
        assert_prints(CASES[i].labels);
    }
}

/* Word N of field 1 is N in two digits; field 2 has letters. */
static int numbered_word(int index, int field)
{
    int first = field ? 'a' : '0';
    return (int)(vbi_par8(first + index / 10 % 10) << 8 | vbi_par8(first + index % 10));
}

/* MPEG-2 with B pictures, whose user data holds the words that fall within each picture. */
static void make_captioned_video(const char *rate, double frames_per_second)
{
    must(FFMPEG "-f lavfi -i testsrc2=64x48:%s:2 -bf 2 plain.m2v", rate);
    size_t size = (size_t)file_size("plain.m2v");
    uint8_t *bytes = allocate(size + 8, 1);
    FILE *in = fopen("plain.m2v", "rb"), *out = fopen("captioned.m2v", "wb");
    assert_true(in && out && fread(bytes, 1, size, in) == size);
    for (int i = 0, pictures = 0, group_start = 0, shown = -1; i < (int)size;
         fputc(bytes[i++], out)) {
        int code = memcmp(bytes + i, "\0\0\1", 3) == 0 ? bytes[i + 3] : -1;
        group_start = code == 0xB8 ? pictures : group_start;
        pictures += code == 0;
        shown = code == 0 ? group_start + (bytes[i + 4] << 2 | bytes[i + 5] >> 6) : shown;
        if (code != 1)
            continue;
        int first = ceil_int(shown * 29.97 / frames_per_second - 0.01),
            end = ceil_int((shown + 1) * 29.97 / frames_per_second - 0.01);
        fprintf(out, "%c%c\1\xB2GA94\3%c\xFF", 0, 0, 0x40 | 2 * (end - first));
        for (int word = 2 * first; word < 2 * end; word++)
            fprintf(out, "%c%c%c", 0xFC | word % 2, numbered_word(word / 2, word % 2) >> 8,
                    numbered_word(word / 2, word % 2) & 0xFF);
        fputc(0xFF, out);
    }
    assert_int_equal(fclose(in) | fclose(out), 0);
    free(bytes);
}

TEST(a_source_s_captions_keep_their_order_and_time_at_any_frame_rate)
{
    static const char *const RATES[] = {"30000/1001", "24000/1001", "25", "60000/1001"};
    static const double FRAMES_PER_SECOND[] = {29.97, 23.976, 25, 59.94};
    for (int r = 0; r < COUNT_OF(RATES); r++) {
        make_captioned_video(RATES[r], FRAMES_PER_SECOND[r]);
        must(FFMPEG
             "-r %s -i captioned.m2v -fps_mode passthrough -c:v libx264 -a53cc 1 captioned.mkv",
             RATES[r]);
        for (int file = 0; file < 2; file++) {
            struct wave wave = encode("captioned.%s --frames 55", file ? "mkv" : "m2v");
            for (int i = 0; i < 2 * 55; i++) {
                in_case("%s, file %d, frame %d", RATES[r], file, i / 2);
                assert_int_equal(caption_word(wave, i / 2, i % 2), numbered_word(i / 2, i % 2));
            }
            wave_free(wave);
        }
        must("tvenc encode -q captioned.mkv" SMALL
             "--frames 50 -o - | tail -c $((10 * %d)) | cmp - <(tvenc encode -q captioned.mkv" SMALL
             "--first-frame 40 --frames 10 -o -)",
             SMALL_FRAME_BYTES);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(libzvbi_reads_teletext_and_wss),
        SHELL_TEST(libzvbi_reads_every_kind_of_wss),
        SHELL_TEST(libzvbi_reads_scc_captions_from_a_file_or_a_track),
        SHELL_TEST(libzvbi_shows_subrip_text_from_its_first_frame_to_its_last),
        SHELL_TEST(ffmpeg_reads_captions_and_their_extended_characters),
        SHELL_TEST(ffmpeg_reads_time_code),
        SHELL_TEST(a_source_s_captions_keep_their_order_and_time_at_any_frame_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
