/* Files for ld-decode's tools. */
#include <jansson.h>

#include "tests/support/program/shell.h"

#define BARS "tvenc encode test:bars --frames 4 -y "

static struct wave load_codes(const char *path, double rate_mhz)
{
    must(FFMPEG "-f u16le -i %s -f f32le codes.f32", path);
    struct wave wave = wave_load("codes.f32", rate_mhz, 1);
    for (size_t n = 0; n < wave.count; n++)
        wave.volts[n] = (wave.volts[n] + 1) * 32.768F;
    return wave;
}

TEST(tbc_has_ld_decodes_geometry_levels_and_phase)
{
    must(BARS "-o n.tbc && " BARS "-m pal -s 4fsc --signal svideo -o p.tbc && " BARS
              "-m pal-m -o m.tbc");
    assert_true(file_size("n.tbc") == 16 * 910 * 263 && file_size("m.tbc") == 16 * 909 * 263);
    assert_true(file_size("p.tbc") == 16 * 1135 * 313 &&
                file_size("p_chroma.tbc") == 16 * 1135 * 313);

    /* Rows start -Q, +I, and the burst lies between them, 33 degrees from -Q. Its peak is 7168
     * codes. */
    struct wave ntsc = load_codes("n.tbc", 1);
    for (int field = 0; field < 8; field++) {
        int row = (field * 263 + 100) * 910, sign = field % 4 == 0 || field % 4 == 3 ? 1 : -1;
        assert_near(wave_sample(ntsc, row + 30), 1024, 3);
        assert_near(wave_sample(ntsc, row + 180), 51200, 12);
        assert_near(wave_sample(ntsc, row + 92) - 15360, sign * 7168 * cos(33 * PI / 180), 40);
        assert_near(wave_sample(ntsc, row + 93) - 15360, sign * 7168 * sin(33 * PI / 180), 40);
    }
    struct wave luma = load_codes("p.tbc", 1), chroma = load_codes("p_chroma.tbc", 1);
    assert_near(wave_crossing(luma, 2 * 1135 * 313 + 100 * 1135, 30, 8320),
                2 * 1135 * 313 + 100 * 1135.0064 + 9.5, 0.02);
    assert_near(wave_sample(luma, 100 * 1135 + 250), 54016, 12);
    assert_near(wave_sample(chroma, 100 * 1135 + 250), 32768, 2);
    wave_free(ntsc);
    wave_free(luma);
    wave_free(chroma);
    assert_refused(BARS "-m pal-n -o a.tbc", 2, "ntsc, ntsc-j, pal or pal-m");
    assert_refused(BARS "-s 27M -o a.tbc", 2, "always u16 at 4fsc");
}

TEST(tbc_metadata_is_in_json_and_sqlite)
{
    must(BARS "--first-frame 1 -o a.tbc");
    json_t *meta = json_load_file("a.tbc.json", 0, NULL), *fields;
    int count, black, phase;
    assert_int_equal(json_unpack(meta, "{s{si si} so}", "videoParameters",
                                 "numberOfSequentialFields", &count, "black16bIre", &black,
                                 "fields", &fields),
                     0);
    assert_int_equal(json_unpack(json_array_get(fields, 1), "{si}", "fieldPhaseID", &phase), 0);
    assert_true(count == 8 && json_array_size(fields) == 8 && black == 18048 && phase == 4);
    json_decref(meta);

    must("grep -q pcmAudioParameters a.tbc.json && sqlite3 a.tbc.db 'SELECT bits FROM "
         "pcm_audio_parameters; "
         "INSERT INTO vbi VALUES (1, 0, 1, 2, 3); SELECT w_snr, b_psnr FROM vits_metrics; SELECT "
         "field_line, startx, endx FROM drop_outs; SELECT vitc0, vitc7 FROM vitc; SELECT data0, "
         "data1 FROM closed_caption'");
    assert_string_equal(printed_output(), "16\n");
    must("sqlite3 a.tbc.db 'SELECT system, field_width, blanking_16b_ire, "
         "group_concat(field_phase_id || is_first_field) "
         "FROM capture JOIN field_record USING (capture_id)'");
    assert_prints("NTSC|910|15360|31,40,11,20,31,40,11,20");
}

TEST(a_vertical_line_stands_upright_in_a_pal_tbc_file)
{
    must(BARS
         "-m pal --signal svideo -o p.tbc && grep -q '\"isSubcarrierLocked\":false' p.tbc.json");
    struct wave luma = load_codes("p.tbc", 1);
    double first = wave_crossing(luma, 30 * 1135 + 150, 60, 35000) - 30 * 1135;
    assert_near(first, 10.5 * 17.734375, 1);
    for (int row = 30; row < 620; row += 190)
        assert_near(wave_crossing(luma, row * 1135 + 150, 60, 35000) - row * 1135, first, 0.01);
    wave_free(luma);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(tbc_has_ld_decodes_geometry_levels_and_phase),
        SHELL_TEST(tbc_metadata_is_in_json_and_sqlite),
        SHELL_TEST(a_vertical_line_stands_upright_in_a_pal_tbc_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
