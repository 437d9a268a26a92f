#include "formats/tbc/metadata.h"
#include "formats/tbc/summary.h"

#include "system/late_library.h"

static const struct late_library LIBRARY = {"sqlite3", "0", "libsqlite3-0", "libsqlite3-dev"};

#ifdef HAVE_SQLITE

#include <libavutil/avstring.h>
#include <sqlite3.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "system/paths.h"

/* clang-format off */
#define FUNCTIONS(EACH) \
    EACH(sqlite3_close) EACH(sqlite3_errmsg) EACH(sqlite3_exec) EACH(sqlite3_free) \
    EACH(sqlite3_mprintf) EACH(sqlite3_open_v2)
/* clang-format on */

static struct {
    FUNCTIONS(LATE_POINTER)
} sqlite;

bool tbc_load_sqlite(const char *user, struct fault *fault)
{
#define SYMBOL(function) {&sqlite.function, #function},
    static const struct late_symbol SYMBOLS[] = {FUNCTIONS(SYMBOL)};
    return load_late(&LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), user, fault);
}

#define OF_FIELD "capture_id INTEGER, field_id INTEGER, "
#define ONCE ", PRIMARY KEY (capture_id, field_id));"

/* clang-format off */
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
    /* Tools that update the file create no tables, and ld-discmap needs a row for sound. */
    "CREATE TABLE vits_metrics (" OF_FIELD "w_snr REAL, b_psnr REAL" ONCE
    "CREATE TABLE vbi (" OF_FIELD "vbi0 INTEGER, vbi1 INTEGER, vbi2 INTEGER" ONCE
    "CREATE TABLE drop_outs (" OF_FIELD "startx INTEGER, endx INTEGER, field_line INTEGER);"
    "CREATE TABLE vitc (" OF_FIELD "vitc0 INTEGER, vitc1 INTEGER, vitc2 INTEGER, vitc3 INTEGER,"
    " vitc4 INTEGER, vitc5 INTEGER, vitc6 INTEGER, vitc7 INTEGER" ONCE
    "CREATE TABLE closed_caption (" OF_FIELD "data0 INTEGER, data1 INTEGER" ONCE
    "CREATE TABLE pcm_audio_parameters (capture_id INTEGER PRIMARY KEY, bits INTEGER,"
    " is_signed INTEGER, is_little_endian INTEGER, sample_rate REAL);"
    "INSERT INTO pcm_audio_parameters VALUES (1, 16, 1, 1, 44100);"
    "INSERT INTO capture VALUES (1, %Q, 'ld-decode', '', '', %.6f, %d, %d, %d, %d, %lld, %d, %d,"
    " 0, %d, %d, %d, %d, %d, 'Made by tvenc');"
    "WITH RECURSIVE ids(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM ids LIMIT %lld)"
    " INSERT INTO field_record (capture_id, field_id, is_first_field, field_phase_id, sync_conf,"
    " median_burst_ire) SELECT 1, id, id %% 2 = 0, (id + %lld) %% %d + 1, 100, %.3f FROM ids;"
    "COMMIT;";
/* clang-format on */

bool tbc_write_database(const struct output_file *file, const struct tbc_contents *contents,
                        struct fault *fault)
{
    const struct tbc_layout *layout = contents->layout;
    long long count = contents->field_count;
    char *script = sqlite.sqlite3_mprintf(
        SCRIPT, layout->system, ratio_value(layout->rate_hz), layout->active[0], layout->active[1],
        layout->width, layout->height, count, layout->burst[0], layout->burst[1],
        layout->is_subcarrier_locked, contents->is_widescreen, layout->white, layout->black,
        layout->blanking, count, (long long)contents->first_field, layout->phases,
        tbc_burst_ire(layout));
    /* SQLite would take a name that starts with file: for an address. */
    char *path = path_resolve(file->staged_path);
    sqlite3 *database = NULL;
    bool written =
        script && path &&
        sqlite.sqlite3_open_v2(path, &database, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK &&
        sqlite.sqlite3_exec(database, script, NULL, NULL, NULL) == SQLITE_OK;
    if (!written)
        fail(fault, "%s: cannot write: %s", file->path, sqlite.sqlite3_errmsg(database));
    sqlite.sqlite3_free(script);
    free(path);
    return (sqlite.sqlite3_close(database) == SQLITE_OK ||
            fail(fault, "%s: cannot be closed", file->path)) &&
           written;
}

static int take_summary(void *context, int count, char **values, char **names)
{
    struct tbc_summary *summary = context;
    double numbers[8] = {0};
    (void)names;
    for (int i = 1; i < min_int(count, COUNT_OF(numbers)); i++)
        numbers[i] = values[i] ? strtod(values[i], NULL) : 0;
    *summary = (struct tbc_summary){.width = numbers[1],
                                    .height = numbers[2],
                                    .black = numbers[3],
                                    .field_count = numbers[4],
                                    .is_subcarrier_locked = numbers[5] != 0,
                                    .is_widescreen = numbers[6] != 0,
                                    .starts_with_second_field = numbers[7] != 0};
    av_strlcpy(summary->system, values[0] ? values[0] : "", sizeof summary->system);
    return 0;
}

bool tbc_read_database(struct tbc_summary *summary, const char *path, struct fault *fault)
{
    static const char QUERY[] =
        "SELECT system, field_width, field_height, black_16b_ire, number_of_sequential_fields,"
        " is_subcarrier_locked, is_widescreen,"
        " (SELECT NOT is_first_field FROM field_record ORDER BY field_id LIMIT 1)"
        " FROM capture LIMIT 1;";
    if (!tbc_load_sqlite(path, fault))
        return false;
    char *full_path = path_resolve(path);
    sqlite3 *database = NULL;
    bool is_read =
        full_path &&
        sqlite.sqlite3_open_v2(full_path, &database, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
        sqlite.sqlite3_exec(database, QUERY, take_summary, summary, NULL) == SQLITE_OK;
    if (!is_read)
        fail(fault, "%s: cannot read: %s", path, sqlite.sqlite3_errmsg(database));
    sqlite.sqlite3_close(database);
    free(full_path);
    return is_read;
}

#else

bool tbc_read_database(struct tbc_summary *summary, const char *path, struct fault *fault)
{
    (void)summary;
    return tbc_load_sqlite(path, fault);
}

bool tbc_load_sqlite(const char *user, struct fault *fault)
{
    return fail_built_without(&LIBRARY, user, fault);
}

bool tbc_write_database(const struct output_file *file, const struct tbc_contents *contents,
                        struct fault *fault)
{
    (void)contents;
    return tbc_load_sqlite(file->path, fault);
}

#endif
