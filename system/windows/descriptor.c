#include <errno.h>
#include <io.h>
#include <stdio.h>

#include "system/stop.h"
#include "system/windows/win32.h"

/* So that a slow reader still takes each piece within a glance. */
enum { STREAM_PIECE_BYTES = 1 << 18, MOST_BYTES = 1 << 30 };

static HANDLE handle_of(int fd)
{
    return (HANDLE)_get_osfhandle(fd); /* NOLINT(performance-no-int-to-ptr) */
}

static DWORD at_most(size_t size, DWORD most)
{
    return size < most ? (DWORD)size : most;
}

/* Wine tells no more of a file that a Linux shell has opened for it. */
static bool only_size(HANDLE handle, struct file_facts *facts)
{
    LARGE_INTEGER bytes = {0};
    bool is_known = check_win32(GetFileSizeEx(handle, &bytes));
    *facts =
        (struct file_facts){FILE_REGULAR, .bytes = bytes.QuadPart, .number = (uintptr_t)handle};
    return is_known;
}

bool handle_facts(HANDLE handle, struct file_facts *facts)
{
    DWORD type = GetFileType(handle), mode;
    *facts = (struct file_facts){GetConsoleMode(handle, &mode) ? FILE_TERMINAL : FILE_STREAM,
                                 type == FILE_TYPE_PIPE};
    if (type != FILE_TYPE_DISK)
        return true;
    BY_HANDLE_FILE_INFORMATION file;
    if (!GetFileInformationByHandle(handle, &file))
        return only_size(handle, facts);
    facts->kind = file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER : FILE_REGULAR;
    facts->bytes = (int64_t)file.nFileSizeHigh << 32 | file.nFileSizeLow;
    facts->disk = file.dwVolumeSerialNumber;
    /* Some network drives give many files one index. */
    facts->number = (uint64_t)(file.nFileIndexHigh ^ file.ftCreationTime.dwHighDateTime) << 32 |
                    (file.nFileIndexLow ^ file.ftCreationTime.dwLowDateTime);
    return true;
}

bool descriptor_facts(int fd, struct file_facts *facts)
{
    return handle_of(fd) != INVALID_HANDLE_VALUE && handle_facts(handle_of(fd), facts);
}

/* Nothing like poll() works on these pipes. So a call blocks, and a timer cancels it. */
struct watch {
    HANDLE file, timer;
    const atomic_bool *own_flag;
};

static void CALLBACK glance(void *context, BOOLEAN is_timer)
{
    (void)is_timer;
    const struct watch *watch = context;
    if (stop_cause() || (watch->own_flag && *watch->own_flag))
        CancelIoEx(watch->file, NULL);
}

static bool start_watch(struct watch *watch)
{
    watch->own_flag = stop_own_flag();
    return check_win32(CreateTimerQueueTimer(&watch->timer, NULL, glance, watch, STOP_GLANCE_MS,
                                             STOP_GLANCE_MS, WT_EXECUTEINTIMERTHREAD));
}

static void end_watch(const struct watch *watch)
{
    if (watch->timer)
        DeleteTimerQueueTimer(NULL, watch->timer, INVALID_HANDLE_VALUE);
}

int64_t descriptor_read(int fd, void *bytes, size_t size, bool may_wait)
{
    struct watch watch = {handle_of(fd)};
    DWORD count = 0;
    bool would_wait =
        may_wait && !(PeekNamedPipe(watch.file, NULL, 0, NULL, &count, NULL) && count);
    bool is_read =
        (!would_wait || start_watch(&watch)) &&
        check_win32(ReadFile(watch.file, bytes, at_most(size, MOST_BYTES), &count, NULL));
    end_watch(&watch);
    return is_read ? (int64_t)count : errno == EPIPE ? 0 : -1;
}

int64_t descriptor_read_at(int fd, void *bytes, size_t size, int64_t offset)
{
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    if (GetFileType(handle_of(fd)) != FILE_TYPE_DISK) {
        errno = ESPIPE;
        return -1;
    }
    int64_t position = descriptor_seek(fd, 0, SEEK_CUR);
    DWORD count = 0;
    bool is_read =
        check_win32(ReadFile(handle_of(fd), bytes, at_most(size, MOST_BYTES), &count, &place) ||
                    GetLastError() == ERROR_HANDLE_EOF);
    return is_read && descriptor_seek(fd, position, SEEK_SET) >= 0 ? (int64_t)count : -1;
}

bool descriptor_write(int fd, const void *bytes, size_t size)
{
    bool may_wait = GetFileType(handle_of(fd)) != FILE_TYPE_DISK, is_written = true;
    for (const char *rest = bytes; is_written && size > 0;) {
        struct watch watch = {handle_of(fd)};
        DWORD count = 0, wanted = at_most(size, may_wait ? STREAM_PIECE_BYTES : MOST_BYTES);
        is_written = (!may_wait || start_watch(&watch)) &&
                     check_win32(WriteFile(watch.file, rest, wanted, &count, NULL));
        end_watch(&watch);
        rest += count;
        size -= count;
    }
    return is_written;
}

bool descriptor_flush(int fd)
{
    return check_win32(FlushFileBuffers(handle_of(fd)));
}

/* Here only a pipe's maker chooses its size. */
void descriptor_widen_pipe(int fd)
{
    (void)fd;
}
