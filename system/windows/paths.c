#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>

#include "system/names.h"
#include "system/paths.h"
#include "system/windows/win32.h"

#define PIPE_FOLDER "\\\\.\\pipe\\"
#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

const char PATH_SEPARATORS[] = "\\/";

size_t path_drive_length(const char *path)
{
    bool is_letter = (*path | 0x20) >= 'a' && (*path | 0x20) <= 'z';
    return is_letter && path[1] == ':' ? 2 : 0;
}

/* NULL on failure. Folders open too. */
static HANDLE open_handle(const char *path, DWORD access, DWORD sharing, DWORD disposition)
{
    wchar_t *wide = wide_path(path);
    HANDLE handle = wide ? CreateFileW(wide, access, sharing, NULL, disposition,
                                       FILE_FLAG_BACKUP_SEMANTICS, NULL)
                         : NULL;
    bool is_open = wide && check_win32(handle != INVALID_HANDLE_VALUE);
    free(wide);
    return is_open ? handle : NULL;
}

static int descriptor_of(HANDLE handle)
{
    int fd = handle ? _open_osfhandle((intptr_t)handle, _O_BINARY) : -1;
    if (handle && fd < 0)
        CloseHandle(handle);
    return fd;
}

bool path_facts(const char *path, struct file_facts *facts)
{
    /* Its server would take a look for the one client that it waits for. */
    *facts = (struct file_facts){FILE_STREAM, .is_pipe = true};
    if (_strnicmp(path, PIPE_FOLDER, strlen(PIPE_FOLDER)) == 0)
        return true;
    HANDLE handle = open_handle(path, 0, SHARE_ALL, OPEN_EXISTING);
    bool is_known = handle && handle_facts(handle, facts);
    if (handle)
        CloseHandle(handle);
    return is_known;
}

char *path_resolve(const char *path)
{
    HANDLE handle = open_handle(path, 0, SHARE_ALL, OPEN_EXISTING);
    if (!handle)
        return NULL;
    /* Some drives' drivers cannot tell, and those have no links. */
    DWORD count = GetFinalPathNameByHandleW(handle, NULL, 0, 0);
    wchar_t *wide = count ? calloc(count + 1, sizeof *wide) : wide_path(path);
    bool is_known =
        wide && (!count || check_win32(GetFinalPathNameByHandleW(handle, wide, count + 1, 0) > 0));
    char *resolved = is_known ? utf8_text(wide) : NULL;
    free(wide);
    CloseHandle(handle);
    return resolved;
}

int path_open_to_read(const char *path)
{
    return descriptor_of(open_handle(path, GENERIC_READ, SHARE_ALL, OPEN_EXISTING));
}

int path_open_stream_to_write(const char *path)
{
    return descriptor_of(open_handle(path, GENERIC_WRITE, SHARE_ALL, OPEN_EXISTING));
}

/* A new file takes its permissions from its folder. */
int path_create(const char *path, const char *model)
{
    (void)model;
    errno = EILSEQ; /* after a colon comes a hidden stream of another file */
    if (strchr(name_base(path), ':'))
        return -1;
    return descriptor_of(open_handle(path, GENERIC_READ | GENERIC_WRITE, SHARE_ALL, CREATE_NEW));
}

bool path_make_new_folder(char *path)
{
    enum { LETTERS = 6, MOST_TRIES = 1000 };
    char *letters = path + strlen(path) - LETTERS;
    bool is_made = false;
    errno = EEXIST;
    for (DWORD i = 0; !is_made && errno == EEXIST && i < MOST_TRIES; i++) {
        snprintf(letters, LETTERS + 1, "%06lx", (GetTickCount() + i) & 0xFFFFFF);
        wchar_t *wide = wide_path(path);
        is_made = wide && check_win32(CreateDirectoryW(wide, NULL));
        free(wide);
    }
    return is_made;
}

/* Not while another program has it open. */
bool path_may_be_replaced(const char *path)
{
    HANDLE handle = open_handle(path, GENERIC_WRITE | DELETE, 0, OPEN_EXISTING);
    return handle && CloseHandle(handle);
}

/* A virus scanner opens each new file for a moment. */
bool path_rename(const char *from, const char *to)
{
    enum { MOST_TRIES = 20, PAUSE_MS = 100 };
    wchar_t *old_name = wide_path(from), *new_name = old_name ? wide_path(to) : NULL;
    bool is_moved = false;
    for (int i = 0; new_name && i < MOST_TRIES; i++) {
        is_moved = check_win32(MoveFileExW(old_name, new_name, MOVEFILE_REPLACE_EXISTING));
        if (is_moved || (errno != EBUSY && errno != EACCES))
            break;
        Sleep(PAUSE_MS);
    }
    free(old_name);
    free(new_name);
    return is_moved;
}

/* OneDrive makes folders read-only. */
void path_remove(const char *path)
{
    wchar_t *wide = wide_path(path);
    if (wide)
        SetFileAttributesW(wide, FILE_ATTRIBUTE_NORMAL);
    if (wide && !DeleteFileW(wide))
        RemoveDirectoryW(wide);
    free(wide);
}

int64_t path_free_bytes(const char *path)
{
    char *folder = name_beside(path, "");
    wchar_t *wide = folder ? wide_path(*folder ? folder : ".") : NULL;
    ULARGE_INTEGER bytes;
    bool is_known = wide && GetDiskFreeSpaceExW(wide, &bytes, NULL, NULL);
    free(wide);
    free(folder);
    return is_known && bytes.QuadPart < INT64_MAX ? (int64_t)bytes.QuadPart : INT64_MAX;
}
