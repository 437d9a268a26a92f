#include "formats/output/tbc_metadata.h"

#include <jansson.h>
#include <sqlite3.h>
#include <string.h>

#include "encoder/ratio.h"

static bool is_subcarrier_locked(const struct tbc_layout *layout)
{
    return strcmp(layout->system, "PAL") == 0;
}

static double burst_ire(const struct tbc_layout *layout)
{
    return 50.0 * (layout->blanking - layout->sync) / (layout->white - layout->blanking);
}

static json_t *describe_video(const struct tbc_contents *contents)
{
    const struct tbc_layout *layout = contents->layout;
    return json_pack("{ss sI si si sf si si si si si si sb sb sb}", "system", layout->system,
                     "numberOfSequentialFields", (json_int_t)contents->field_count, "fieldWidth",
                     layout->width, "fieldHeight", layout->height, "sampleRate",
                     ratio_value(layout->rate_hz), "black16bIre", layout->black, "white16bIre",
                     layout->white, "colourBurstStart", layout->burst[0], "colourBurstEnd",
                     layout->burst[1], "activeVideoStart", layout->active[0], "activeVideoEnd",
                     layout->active[1], "isSubcarrierLocked", is_subcarrier_locked(layout),
                     "isWidescreen", contents->is_widescreen, "isMapped", false);
}

static json_t *describe_field(const struct tbc_contents *contents, int64_t index)
{
    return json_pack("{sI sb si si sf}", "seqNo", (json_int_t)index + 1, "isFirstField",
                     index % 2 == 0, "fieldPhaseID",
                     (int)((contents->first_field + index) % contents->layout->phases) + 1,
                     "syncConf", 100, "medianBurstIRE", burst_ire(contents->layout));
}

/* Takes over `json`. */
static bool write_after(const struct output_file *file, const char *before, json_t *json,
                        struct fault *fault)
{
    char *text = json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(12));
    bool written = (text || fail_memory(fault)) &&
                   output_write(file, before, strlen(before), fault) &&
                   output_write(file, text, strlen(text), fault);
    free(text);
    json_decref(json);
    return written;
}

/* A field at a time, so that memory does not grow with the video. */
bool tbc_write_json(const struct output_file *file, const struct tbc_contents *contents,
                    struct fault *fault)
{
    bool written = write_after(file, "{\"videoParameters\":", describe_video(contents), fault);
    for (int64_t i = 0; written && i < contents->field_count; i++)
        written =
            write_after(file, i ? ",\n" : ",\n\"fields\":[\n", describe_field(contents, i), fault);
    return written && output_write(file, "]}\n", 3, fault);
}

static const char SCRIPT[] =
    "PRAGMA journal_mode = OFF; PRAGMA user_version = 1; BEGIN;"
    "CREATE TABLE capture (capture_id INTEGER PRIMARY KEY, system TEXT, decoder TEXT,"
    " git_branch TEXT, git_commit TEXT, video_sample_rate REAL, active_video_start INTEGER,"
    " active_video_end INTEGER, field_width INTEGER, field_height INTEGER,"
    " number_of_sequential_fields INTEGER, colour_burst_start INTEGER, colour_burst_end INTEGER,"
    " is_mapped INTEGER, is_subcarrier_locked INTEGER, is_widescreen INTEGER,"
    " white_16b_ire INTEGER, black_16b_ire INTEGER, blanking_16b_ire INTEGER, capture_notes TEXT);"
    "CREATE TABLE field_record (capture_id INTEGER, field_id INTEGER, is_first_field INTEGER,"
    " field_phase_id INTEGER, sync_conf INTEGER, median_burst_ire REAL, audio_samples INTEGER,"
    " decode_faults INTEGER, disk_loc REAL, efm_t_values INTEGER, file_loc INTEGER, pad INTEGER,"
    " ntsc_is_fm_code_data_valid INTEGER, ntsc_fm_code_data INTEGER, ntsc_field_flag INTEGER,"
    " ntsc_is_video_id_data_valid INTEGER, ntsc_video_id_data INTEGER, ntsc_white_flag INTEGER,"
    " PRIMARY KEY (capture_id, field_id));"
    "INSERT INTO capture VALUES (1, %Q, 'ld-decode', '', '', %.6f, %d, %d, %d, %d, %lld, %d, %d,"
    " 0, %d, %d, %d, %d, %d, 'Made by tvenc');"
    "WITH RECURSIVE ids(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM ids LIMIT %lld)"
    " INSERT INTO field_record (capture_id, field_id, is_first_field, field_phase_id, sync_conf,"
    " median_burst_ire) SELECT 1, id, id %% 2 = 0, (id + %lld) %% %d + 1, 100, %.3f FROM ids;"
    "COMMIT;";

bool tbc_write_database(const struct output_file *file, const struct tbc_contents *contents,
                        struct fault *fault)
{
    const struct tbc_layout *layout = contents->layout;
    long long count = contents->field_count;
    char *script =
        sqlite3_mprintf(SCRIPT, layout->system, ratio_value(layout->rate_hz), layout->active[0],
                        layout->active[1], layout->width, layout->height, count, layout->burst[0],
                        layout->burst[1], is_subcarrier_locked(layout), contents->is_widescreen,
                        layout->white, layout->black, layout->blanking, count,
                        (long long)contents->first_field, layout->phases, burst_ire(layout));
    /* SQLite would take a name that starts with file: for an address. */
    char *path = realpath(file->staged_path, NULL);
    sqlite3 *database = NULL;
    bool written = script && path &&
                   sqlite3_open_v2(path, &database, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK &&
                   sqlite3_exec(database, script, NULL, NULL, NULL) == SQLITE_OK;
    if (!written)
        fail(fault, "%s: cannot write: %s", file->path, sqlite3_errmsg(database));
    sqlite3_free(script);
    free(path);
    return (sqlite3_close(database) == SQLITE_OK ||
            fail(fault, "%s: cannot be closed", file->path)) &&
           written;
}
