/* libzvbi, as a TV, reads the teletext service and VPS from the samples. */
#include <libavutil/crc.h>
#include <wchar.h>

#include "tests/peers/slicer.h"

#define BARS "test:bars -m pal "
#define PAGES "--teletext $SOURCE/samples/teletext "

static struct {
    vbi_decoder *decoder;
    vbi_sliced lines[80][64];
    int counts[80], frames, decoded;
} tv;

static void tune_in(int rate_hz, const char *arguments)
{
    struct wave wave = encode_at(rate_hz, arguments);
    tv.frames = round_int((double)wave.count / rate_hz * 25);
    for (int frame = 0; frame < tv.frames; frame++)
        tv.counts[frame] =
            slice(wave, frame, 625, VBI_SLICED_TELETEXT_B | VBI_SLICED_VPS, tv.lines[frame]);
    wave_free(wave);
    if (tv.decoder)
        vbi_decoder_delete(tv.decoder);
    tv.decoder = vbi_decoder_new();
    tv.decoded = 0;
    vbi_teletext_set_default_region(tv.decoder, 0);
    assert_true(vbi_event_handler_register(tv.decoder, VBI_EVENT_TTX_PAGE, ignore_event, NULL));
}

static void watch_until(int frame)
{
    for (; tv.decoded <= frame; tv.decoded++)
        vbi_decode(tv.decoder, tv.lines[tv.decoded], tv.counts[tv.decoded], 1 + tv.decoded / 25.0);
}

static vbi_page page;

static void assert_row(int number, int subcode, int row, const wchar_t *wanted)
{
    wchar_t text[41] = {0}, *start = text;
    if (!vbi_fetch_vt_page(tv.decoder, &page, number, subcode, VBI_WST_LEVEL_1p5, 25, true))
        fail_msg("there is no page %X.%X", number, subcode);
    for (int i = 0; i < 40; i++)
        text[i] = (wchar_t)page.text[row * page.columns + i].unicode;
    for (int i = 39; i >= 0 && text[i] == ' '; i--)
        text[i] = 0;
    start += wcsspn(text, L" ");
    if (wcscmp(start, wanted) != 0)
        fail_msg("row %d of page %X shows '%ls' at frame %d", row, number, start, tv.decoded - 1);
}

TEST(pages_subpages_links_and_the_clock_come_through)
{
    tune_in(13500000,
            BARS PAGES "--frames 55 --station 'Channel 7' --clock 2026-12-31T23:59:59+01:00");
    assert_string_equal(printed_errors(), "");
    watch_until(10);
    assert_row(0x100, VBI_ANY_SUBNO, 0, L"100.00 Channel  100 Thu 31 Dec 23:59:59");
    assert_row(0x100, 0, 7, L"These pages are made as they are sent,");
    for (int i = 0; i < 4; i++)
        assert_int_equal(page.nav_link[i].pgno, ((int[]){0x100, 0x101, 0x200, 0x300})[i]);
    assert_row(0x200, 1, 9, L"Zwölf Boxkämpfer grüßen Österreich.");
    watch_until(48);
    assert_row(0x300, VBI_ANY_SUBNO, 10, L"1 of 3");
    watch_until(54);
    assert_row(0x300, 2, 10, L"2 of 3");
    assert_row(0x101, VBI_ANY_SUBNO, 0, L"101.00 Channel  101 Fri 01 Jan 00:00:01");
}

TEST(rows_wait_a_field_after_their_header)
{
    tune_in(20000001, BARS PAGES "--frames 5 --vits --vps DC1");
    for (int frame = 0; frame < tv.frames; frame++) {
        bool has_header[2][8] = {{0}};
        for (const vbi_sliced *line = tv.lines[frame]; line < tv.lines[frame] + tv.counts[frame];
             line++) {
            int address = line->id == VBI_SLICED_VPS ? 30 << 3 : vbi_unham16p(line->data);
            assert_true(address >= 0);
            assert_true(address >> 3 == 30 || !has_header[line->line > 300][address & 7]);
            has_header[line->line > 300][address & 7] |= address >> 3 == 0;
        }
    }
}

TEST(every_national_subset_is_chosen_by_its_bits_or_by_its_letters)
{
    static const struct {
        const char *lines;
        const wchar_t *letters;
    } SUBSETS[] = {{"PS,8000", L"£$@←½→↑#—¼‖¾÷"}, {"PS,8200", L"#$§ÄÖÜ^_°äöüß"},
                   {"PS,8100", L"#¤ÉÄÖÅÜ_éäöåü"}, {"PS,8300", L"£$é°ç→↑#ùàòèì"},
                   {"PS,8080", L"éïàëêùî#èâôûç"}, {"PS,8280", L"ç$¡áéíóú¿üñèà"},
                   {"PS,8180", L"#ůčťžýířéáěúš"}, {"RE,1", L"#ńąƵŚŁćóężśłź"}};
    must("mkdir pages; printf 'PN,20000\\nOL,1,Příliš žlutý\\nPN,20100\\nOL,1,Łódź się śmieje' > "
         "pages/typed.tti");
    for (int i = 0; i < COUNT_OF(SUBSETS); i++)
        must("printf '%%s\\n' %s 'OL,1,#$@[\\]^_`{|}~' > pages/P10%d.TTI", SUBSETS[i].lines, i);
    tune_in(27000000, BARS "--teletext pages --frames 6");
    watch_until(5);
    for (int i = 0; i < COUNT_OF(SUBSETS); i++)
        assert_row(0x100 + i, 0, 1, SUBSETS[i].letters);
    assert_row(0x200, 0, 1, L"Příliš žlutý");
    assert_row(0x201, 0, 1, L"Łódź się śmieje");
}

TEST(packet_8_30_and_vps_give_the_time_and_the_programme)
{
    tune_in(13500000,
            BARS PAGES "--frames 26 --clock '2026-12-21 13:15:51-05:00' --vps 1DC1,12-24T20:15");
    const vbi_sliced *lines = tv.lines[25];
    time_t utc;
    int seconds_east;
    assert_true(vbi_decode_teletext_8301_local_time(&utc, &seconds_east, lines[0].data));
    assert_memory_equal(lines[0].data + 12, "\x07\x24\xA6\x29\x26\x63", 6);
    assert_int_equal(seconds_east, -5 * 3600);

    vbi_program_id labels[2];
    assert_true(vbi_decode_teletext_8302_pdc(&labels[0], lines[1].data));
    while (lines->id != VBI_SLICED_VPS)
        assert_true(++lines < tv.lines[25] + tv.counts[25]);
    assert_int_equal(lines->line, 16);
    assert_true(vbi_decode_vps_pdc(&labels[1], lines->data));
    for (int i = 0; i < 2; i++) {
        assert_int_equal(labels[i].cni, i ? 0xDC1 : 0x1DC1);
        assert_int_equal(labels[i].pil, VBI_PIL(12, 24, 20, 15));
    }
    must("tvenc scope out.f32 --frames 1");
    assert_prints("DC1, for 12-24 at 20:15");
    assert_refused("tvenc encode " BARS "--vps DC1,24.12 -o a", 2, "is not a VPS label");
}

static void check_subtitles(void)
{
    watch_until(9);
    assert_row(0x888, 0, 22, L"");
    watch_until(10);
    assert_row(0x888, 0, 22, L"Grüße, Jürgen!");
    assert_int_equal(page.text[22 * page.columns + 22].foreground, VBI_YELLOW);
    assert_int_equal(page.text[22 * page.columns + 22].size, VBI_DOUBLE_HEIGHT);
    assert_int_equal(page.text[22 * page.columns].opacity, VBI_TRANSPARENT_SPACE);
    watch_until(20);
    assert_row(0x888, 0, 18, L"Grüße, Jürgen!");
    assert_row(0x888, 0, 20, L"A long line is shared out");
    assert_row(0x888, 0, 22, L"evenly among its rows");
    watch_until(25);
    assert_row(0x888, 0, 18, L"");
    watch_until(30);
    assert_row(0x888, 0, 22, L"");
}

#define SUBRIP                                                                                      \
    "printf '1\\n00:00:00,400 --> 00:00:01,000\\nGrüße, <font color=yellow>Jürgen!</font>\\n\\n" \
    "2\\n00:00:00,800 --> 00:00:01,200\\nA long line is shared out evenly among its rows\\n' > "    \
    "a.srt; "

TEST(subtitles_show_on_page_888_from_their_first_frame_to_their_last)
{
    must(SUBRIP FFMPEG
         "-f lavfi -i color=d=1.4:s=64x48 -i a.srt -metadata:s:s language=ger -c:s copy a.mkv");
    tune_in(13500000, BARS "--frames 32 --teletext-subtitles a.srt");
    check_subtitles();
    tune_in(13500000, "a.mkv -m pal --teletext-subtitles de " PAGES);
    check_subtitles();
    assert_row(0x300, 1, 10, L"1 of 3");
}

static void put_table(FILE *file, int pid, const uint8_t *table, size_t size)
{
    uint8_t packet[188] = {0x47, (uint8_t)(0x40 | pid >> 8), (uint8_t)pid, 0x10};
    uint32_t crc = av_crc(av_crc_get_table(AV_CRC_32_IEEE), UINT32_MAX, table, size);
    memset(packet + 5, 0xFF, sizeof packet - 5);
    memcpy(mempcpy(packet + 5, table, size), &crc, sizeof crc);
    assert_int_equal(fwrite(packet, sizeof packet, 1, file), 1);
}

static vbi_bool put_packet(vbi_dvb_mux *mux, void *file, const uint8_t *packet, unsigned size)
{
    (void)mux;
    return fwrite(packet, size, 1, file) == 1;
}

/* What the TV got, as a broadcast with a picture. */
static void record_it(void)
{
    static const uint8_t PROGRAMMES[] = {0, 0xB0, 13, 0, 1, 0xC1, 0, 0, 0, 1, 0xE1, 0},
                         STREAMS[] = {2, 0xB0, 25, 0,    1, 0xC1, 0, 0,   0xE2, 0,   0xF0, 0,
                                      6, 0xE2, 0,  0xF0, 7, 0x56, 5, 'd', 'e',  'u', 0x10, 0x88};
    FILE *file = fopen("text.ts", "wb");
    assert_non_null(file);
    put_table(file, 0, PROGRAMMES, sizeof PROGRAMMES);
    put_table(file, 0x100, STREAMS, sizeof STREAMS);
    vbi_dvb_mux *mux = vbi_dvb_ts_mux_new(0x200, put_packet, file);
    for (int frame = 0; frame < tv.frames; frame++)
        assert_true(vbi_dvb_mux_feed(mux, tv.lines[frame], (unsigned)tv.counts[frame],
                                     VBI_SLICED_TELETEXT_B, NULL, NULL, 3600 * frame));
    vbi_dvb_mux_delete(mux);
    assert_int_equal(fclose(file), 0);
    must(FFMPEG "-f lavfi -i color=d=1.28:s=64x48 -fix_teletext_pts 0 -i text.ts -map 0 -map 1 "
                "-c:s copy -muxdelay 0 recording.ts");
}

TEST(a_recording_s_teletext_is_passed_on_in_step)
{
    must(SUBRIP);
    tune_in(13500000, BARS "--frames 32 --teletext-subtitles a.srt " PAGES);
    record_it();
    tune_in(13500000, "recording.ts -m pal --teletext de");
    check_subtitles();
    assert_row(0x100, 0, 7, L"These pages are made as they are sent,");
    tune_in(13500000, BARS "--frames 32 --teletext recording.ts");
    check_subtitles();
    must("cat recording.ts recording.ts > twice.ts");
    tune_in(13500000, "twice.ts -m pal --teletext 1 --start 1.28");
    watch_until(15);
    assert_row(0x888, 0, 22, L"Grüße, Jürgen!");
    assert_refused("tvenc encode " BARS "--teletext recording.ts --teletext-subtitles a.srt -o a",
                   2, "can join .tti pages");
}

TEST(a_later_start_changes_no_byte)
{
    must(SUBRIP
         "e() { tvenc encode " BARS PAGES "--teletext-subtitles a.srt" SMALL "-qo - \"$@\"; };"
         "cmp <(e --frames 55) <(e --frames 21 --threads 1; e --first-frame 21 --frames 34)");
}

TEST(a_page_is_the_same_however_it_was_saved)
{
    must("e() { tvenc encode " BARS "--frames 1 --teletext $1" SMALL "-qo - | md5sum; };"
         "printf 'PS,8200\\r\\nPN,10000\\r\\nOL,1,\\033AGr}n\\033Bund\\r\\nFL,101,0\\r\\n' > "
         "clean.tti;"
         "printf 'PS,8200\\nPN,100\\nOL,1,\\201Gr\\374n\\202und\\nFL,101\\n\\032' > bytes.tti;"
         "printf '\\357\\273\\277ps,8200 \\rpn,10000\\rol,1,\\302\\201Gru\\314\\210n\\002und   "
         "\\rfl,101' > mac.tti;"
         "iconv -t UTF-16 clean.tti > wide.tti; grep -v PN clean.tti > P100.tti;"
         "for name in bytes mac wide P100; do [ \"$(e $name.tti)\" = \"$(e clean.tti)\" ] || exit; "
         "done");
    assert_string_equal(printed_errors(), "");
}

TEST(mistakes_name_their_file_and_line)
{
    static const char *const CASES[][2] = {
        {"DE,a\\nPN,900", "a.tti: line 2: PN takes a page from 100 to 8FF"},
        {"PN,100\\n\\nOL,31,a", "a.tti: line 3: OL takes a row"},
        {"PN,100\\nPS,on", "a.tti: line 2: PS takes four hex digits"},
        {"PN,100\\nFL,100,x", "a.tti: line 2: FL takes six pages"},
        {"OL,1,a", "a.tti: has no PN line"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        must("mkdir -p pages; printf '%s' > pages/a.tti", CASES[i][0]);
        assert_refused("tvenc encode " BARS "--teletext pages -o a", 1, CASES[i][1]);
    }
    must("printf 'PN,100\\nOL,1,Привет%%044d\\nPN,101\\nPS,0' > a.tti; tvenc encode " BARS
         "--frames 1 --teletext a.tti -o a");
    assert_says("page 101 is left out");
    assert_says("line 2: a row is cut short");
    assert_says("lacks П (U+041F)");
    assert_refused("mkdir none; tvenc encode " BARS "--teletext none -o b", 1,
                   "holds no teletext page");
    assert_refused("tvenc encode " BARS PAGES "--clock 2026-02-30 -o b", 2, "--clock takes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(pages_subpages_links_and_the_clock_come_through),
        SHELL_TEST(rows_wait_a_field_after_their_header),
        SHELL_TEST(every_national_subset_is_chosen_by_its_bits_or_by_its_letters),
        SHELL_TEST(packet_8_30_and_vps_give_the_time_and_the_programme),
        SHELL_TEST(subtitles_show_on_page_888_from_their_first_frame_to_their_last),
        SHELL_TEST(a_recording_s_teletext_is_passed_on_in_step),
        SHELL_TEST(a_later_start_changes_no_byte),
        SHELL_TEST(a_page_is_the_same_however_it_was_saved),
        SHELL_TEST(mistakes_name_their_file_and_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
