/* The part of paths.h that looks through a folder. */
#include <stdlib.h>
#include <wchar.h>

#include "system/names.h"
#include "system/paths.h"
#include "system/windows/win32.h"

static bool find_entry(const char *path, WIN32_FIND_DATAW *entry)
{
    wchar_t *wide = wide_path(path);
    HANDLE search = wide ? FindFirstFileW(wide, entry) : INVALID_HANDLE_VALUE;
    free(wide);
    return search != INVALID_HANDLE_VALUE && FindClose(search);
}

/* Files in a cloud's folder are reparse points too, but no links. */
bool path_is_link(const char *path)
{
    WIN32_FIND_DATAW entry;
    return find_entry(path, &entry) && entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
           IsReparseTagNameSurrogate(entry.dwReserved0);
}

bool path_is_hidden(const char *path)
{
    WIN32_FIND_DATAW entry;
    return *name_base(path) == '.' ||
           (find_entry(path, &entry) && entry.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN);
}

/* Only the last star ever needs to give way. */
static bool fits(const wchar_t *name, const wchar_t *pattern)
{
    const wchar_t *after_star = NULL, *taken_to = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            taken_to = name;
        } else if (*pattern == '?' || *pattern == *name) {
            pattern++;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++taken_to;
        } else {
            return false;
        }
    }
    return !pattern[wcsspn(pattern, L"*")];
}

/* The system's own matching also looks at a file's short name, and so finds too much. */
bool path_name_fits(const char *name, const char *pattern)
{
    wchar_t *wide_name = wide_text(name), *wide_pattern = wide_text(pattern);
    bool does_fit =
        wide_name && wide_pattern && fits(CharUpperW(wide_name), CharUpperW(wide_pattern));
    free(wide_name);
    free(wide_pattern);
    return does_fit;
}

static bool take_all(HANDLE search, WIN32_FIND_DATAW *entry,
                     bool (*take)(void *context, const char *name), void *context)
{
    bool is_taken;
    do {
        char *name = utf8_text(entry->cFileName);
        is_taken = name && take(context, name);
        free(name);
    } while (is_taken && FindNextFileW(search, entry));
    return is_taken && check_win32(GetLastError() == ERROR_NO_MORE_FILES);
}

bool path_list(const char *folder, bool (*take)(void *context, const char *name), void *context)
{
    char *all = text_of("%s%s*", folder, *name_base(folder) ? "\\" : "");
    wchar_t *wide = all ? wide_path(all) : NULL;
    WIN32_FIND_DATAW entry;
    HANDLE search = wide ? FindFirstFileW(wide, &entry) : INVALID_HANDLE_VALUE;
    bool is_open = wide && check_win32(search != INVALID_HANDLE_VALUE),
         is_listed = is_open && take_all(search, &entry, take, context);
    if (is_open)
        FindClose(search);
    free(wide);
    free(all);
    return is_listed;
}
