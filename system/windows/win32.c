#include "system/windows/win32.h"

#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

#include "base/numbers.h"

#define LONG_FORM L"\\\\?\\"
#define DEVICE_FORM L"\\\\.\\"

bool check_win32(BOOL succeeded)
{
    static const struct {
        DWORD win32;
        int posix;
    } ERRORS[] = {
        {ERROR_FILE_NOT_FOUND, ENOENT},
        {ERROR_PATH_NOT_FOUND, ENOENT},
        {ERROR_INVALID_DRIVE, ENOENT},
        {ERROR_BAD_NETPATH, ENOENT},
        {ERROR_BAD_NET_NAME, ENOENT},
        {ERROR_DIRECTORY, ENOTDIR},
        {ERROR_INVALID_NAME, EILSEQ},
        {ERROR_NO_UNICODE_TRANSLATION, EILSEQ},
        {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
        {ERROR_ACCESS_DENIED, EACCES},
        {ERROR_WRITE_PROTECT, EROFS},
        {ERROR_SHARING_VIOLATION, EBUSY},
        {ERROR_LOCK_VIOLATION, EBUSY},
        {ERROR_PIPE_BUSY, EBUSY},
        {ERROR_FILE_EXISTS, EEXIST},
        {ERROR_ALREADY_EXISTS, EEXIST},
        {ERROR_DISK_FULL, ENOSPC},
        {ERROR_HANDLE_DISK_FULL, ENOSPC},
        {ERROR_FILE_TOO_LARGE, EFBIG},
        {ERROR_BROKEN_PIPE, EPIPE},
        {ERROR_NO_DATA, EPIPE},
        {ERROR_PIPE_NOT_CONNECTED, EPIPE},
        {ERROR_OPERATION_ABORTED, EPIPE},
        {ERROR_INVALID_HANDLE, EBADF},
        {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},
        {ERROR_OUTOFMEMORY, ENOMEM},
    };
    if (succeeded)
        return true;
    DWORD number = GetLastError();
    errno = EIO;
    for (int i = 0; i < COUNT_OF(ERRORS); i++)
        if (ERRORS[i].win32 == number)
            errno = ERRORS[i].posix;
    return false;
}

wchar_t *wide_text(const char *text)
{
    int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = check_win32(count) ? calloc((size_t)count, sizeof *wide) : NULL;
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

char *utf8_text(const wchar_t *wide)
{
    int count = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = check_win32(count) ? malloc((size_t)count) : NULL;
    if (text)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, count, NULL, NULL);
    return text;
}

static wchar_t *full_path(const char *path)
{
    wchar_t *given = wide_text(path);
    DWORD count = given ? GetFullPathNameW(given, 0, NULL, NULL) : 0;
    wchar_t *full = given && check_win32(count > 0) ? calloc(count + 1, sizeof *full) : NULL;
    if (full)
        GetFullPathNameW(given, count, full, NULL);
    free(given);
    return full;
}

static bool starts_with(const wchar_t *text, const wchar_t *start)
{
    return wcsncmp(text, start, wcslen(start)) == 0;
}

wchar_t *wide_path(const char *path)
{
    wchar_t *full = full_path(path);
    if (!full || starts_with(full, LONG_FORM) || starts_with(full, DEVICE_FORM))
        return full;
    bool is_on_network = starts_with(full, L"\\\\");
    const wchar_t *prefix = is_on_network ? LONG_FORM L"UNC" : LONG_FORM,
                  *rest = full + is_on_network;
    wchar_t *whole = calloc(wcslen(prefix) + wcslen(rest) + 1, sizeof *whole);
    if (whole)
        wmemcpy(wmempcpy(whole, prefix, wcslen(prefix)), rest, wcslen(rest) + 1);
    free(full);
    return whole;
}
