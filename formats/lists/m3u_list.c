/* A player's list of files: .m3u, or .m3u8 that is not HLS. */
#include <libavutil/avstring.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "formats/input/source.h"
#include "formats/lists/input_list.h"
#include "formats/text/text_file.h"
#include "system/input_file.h"
#include "system/names.h"
#include "system/paths.h"

/* FFmpeg plays HLS, whose entries are pieces of one recording. */
static bool is_m3u(const char *name)
{
    if (!av_match_name(name_extension(name), ".m3u,.m3u8") || file_kind_of(name) != FILE_REGULAR)
        return false;
    char *text = text_file_read(name, &(struct fault){0});
    bool is_hls =
        text && (strstr(text, "#EXT-X-TARGETDURATION") || strstr(text, "#EXT-X-STREAM-INF"));
    free(text);
    return !is_hls;
}

static void trim(char *entry)
{
    const char *start = entry + strspn(entry, " \t\"");
    size_t length = strlen(start);
    while (length > 0 && strchr(" \t\"", start[length - 1]))
        length--;
    memmove(entry, start, length);
    entry[length] = '\0';
}

static void turn_backslashes(char *entry)
{
    while ((entry = strchr(entry, '\\')))
        *entry = '/';
}

static void decode_address(char *entry)
{
    const char *at = entry;
    /* What is left of file://server/share is a name that Windows knows. */
    if (!av_stristart(entry, "file://localhost", &at) && av_stristart(entry, "file:", &at))
        at += av_strstart(at, "//", NULL) && (at[2] == '/' || path_drive_length(at + 2)) ? 2 : 0;
    /* As in file:///C:/film.mp4. */
    if (*at == '/' && path_drive_length(at + 1))
        at++;
    while (*at) {
        bool is_escape = *at == '%' && av_isxdigit(at[1]) && av_isxdigit(at[2]);
        *entry++ = (char)(is_escape ? strtol((char[]){at[1], at[2], '\0'}, NULL, 16) : *at);
        at += is_escape ? 3 : 1;
    }
    *entry = '\0';
}

static char *path_of(const char *entry, const char *list_path)
{
    return source_is_pattern(entry)
               ? strdup(entry)
               : name_beside(list_path, strcmp(entry, "-") == 0 ? "./-" : entry);
}

/* Players write names in several ways. The first reading that names a file is taken. */
static char *find_entry(char *entry, const char *list_path)
{
    static void (*const READINGS[])(char *entry) = {trim, turn_backslashes, decode_address};
    char *path = path_of(entry, list_path);
    for (int i = 0; path && i < COUNT_OF(READINGS) && file_kind_of(path) == FILE_MISSING; i++) {
        free(path);
        READINGS[i](entry);
        path = path_of(entry, list_path);
    }
    return path;
}

static bool add_entry(struct input_list *list, char *entry, const char *name, int line,
                      struct fault *fault)
{
    char *path = find_entry(entry, name);
    if (!path)
        return fail_memory(fault);
    bool added =
        source_is_pattern(path) || file_kind_of(path) != FILE_MISSING
            ? input_list_add(list, path, false, fault)
        : strstr(entry, "://")
            ? fail(fault, "%s:%d: names %s, and tvenc opens only local files", name, line, entry)
            : fail(fault, "%s:%d: there is no file %s", name, line, path);
    free(path);
    return added;
}

static bool add_m3u(struct input_list *list, const char *name, struct fault *fault)
{
    char *text = text_file_read_names(name, fault), *rest = text, *entry;
    int entries = 0;
    bool added = text;
    for (int line = 1; added && (entry = strsep(&rest, "\n")); line++) {
        char first = entry[strspn(entry, " \t")];
        entries += first && first != '#';
        added = !first || first == '#' || add_entry(list, entry, name, line, fault);
    }
    free(text);
    return added && (entries > 0 || fail(fault, "%s: names no files", name));
}

const struct list_kind m3u_list = {is_m3u, add_m3u};
