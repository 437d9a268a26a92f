#include "formats/tbc/summary.h"

#include <jansson.h>
#include <libavutil/avstring.h>
#include <stdlib.h>
#include <string.h>

#include "system/input_stream.h"
#include "system/names.h"

/* All that matters is ASCII, so this reads it however an editor saved it, even as UTF-16. */
static int next_ascii(struct input_stream *stream)
{
    for (uint8_t byte; input_stream_read(stream, &byte, 1);)
        if (byte > 0 && byte < 0x80)
            return byte;
    return EOF;
}

static size_t give_byte(void *byte, size_t size, void *stream)
{
    (void)size;
    int c = next_ascii(stream);
    *(char *)byte = (char)c;
    return c != EOF;
}

/* A long capture has a record for each field, so the file is searched and not loaded. Returns the
 * first object after a key; or NULL. */
static json_t *object_after(struct input_stream *stream, const char *key)
{
    const char *next = key;
    int c = 0;
    input_stream_seek(stream, 0);
    while (c != EOF && *next) {
        c = next_ascii(stream);
        next = c == *next ? next + 1 : key + (c == *key);
    }
    while (c != EOF && c != '{')
        c = next_ascii(stream);
    if (c == EOF)
        return NULL;
    input_stream_seek(stream, stream->position - 1);
    return json_load_callback(give_byte, stream, JSON_DISABLE_EOF_CHECK, NULL);
}

static bool read_json(struct tbc_summary *summary, const char *path, struct fault *fault)
{
    struct input_stream input;
    bool is_open = input_stream_open(&input, path, "metadata", fault);
    json_t *video = is_open ? object_after(&input, "\"videoParameters\"") : NULL,
           *field = is_open ? object_after(&input, "\"fields\"") : NULL;
    const char *system = json_is_true(json_object_get(video, "isSourcePal")) ? "PAL" : "NTSC";
    bool is_read =
        json_unpack(video, "{s?s sF sF s?F s?F}", "system", &system, "fieldWidth", &summary->width,
                    "fieldHeight", &summary->height, "black16bIre", &summary->black,
                    "numberOfSequentialFields", &summary->field_count) == 0;
    av_strlcpy(summary->system, system, sizeof summary->system);
    summary->is_subcarrier_locked = json_is_true(json_object_get(video, "isSubcarrierLocked"));
    summary->is_widescreen = json_is_true(json_object_get(video, "isWidescreen"));
    summary->starts_with_second_field = json_is_false(json_object_get(field, "isFirstField"));
    json_decref(video);
    json_decref(field);
    input_stream_close(&input);
    return is_read ||
           fail(fault, "%s: is damaged: it has no videoParameters with a field's size", path);
}

bool tbc_summary_load(struct tbc_summary *summary, const char *tbc_path, struct fault *fault)
{
    *summary = (struct tbc_summary){0};
    char *json = text_of("%s.json", tbc_path), *database = text_of("%s.db", tbc_path);
    bool is_loaded;
    if (!json || !database)
        is_loaded = fail_memory(fault);
    else if (file_kind_of(json) == FILE_REGULAR)
        is_loaded = read_json(summary, json, fault);
    else if (file_kind_of(database) == FILE_REGULAR)
        is_loaded = tbc_read_database(summary, database, fault);
    else
        is_loaded = fail(fault, "%s: needs %s or %s beside it; of S-Video, name the luma file",
                         tbc_path, name_base(json), name_base(database));
    free(json);
    free(database);
    return is_loaded;
}

/* ld-decode writes the same rate for both of PAL's layouts. */
const struct tbc_layout *tbc_layout_of(const struct tbc_summary *summary)
{
    bool is_pal = strcmp(summary->system, "PAL") == 0,
         is_ntsc = strcmp(summary->system, "NTSC") == 0;
    const struct tbc_layout *layout = tbc_layout_for(
        is_pal                                          ? "pal"
        : is_ntsc                                       ? "ntsc"
        : av_match_name(summary->system, "PAL-M,PAL_M") ? "pal-m"
                                                        : "",
        is_pal && summary->is_subcarrier_locked ? (tvenc_ratio){17734475, 1} : (tvenc_ratio){0});
    if (is_ntsc && summary->black == layout->blanking)
        layout = tbc_layout_for("ntsc-j", (tvenc_ratio){0});
    return layout && layout->width == summary->width && layout->height == summary->height ? layout
                                                                                          : NULL;
}
