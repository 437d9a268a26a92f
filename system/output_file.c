#include "system/output_file.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "system/stop.h"

bool output_write(const struct output_file *file, const void *bytes, size_t size,
                  struct fault *fault)
{
    for (const char *rest = bytes; size > 0;) {
        ssize_t count = write(file->fd, rest, size);
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            return fail_errno(fault, file->path, "write");
        if (count > 0) {
            rest += count;
            size -= (size_t)count;
        }
        if (size > 0 && !stop_wait_for(file->fd, POLLOUT)) {
            errno = EPIPE;
            return fail_errno(fault, file->path, "write");
        }
    }
    return true;
}

bool output_write_at(const struct output_file *file, const void *bytes, size_t size, int64_t offset,
                     struct fault *fault)
{
    return (lseek(file->fd, offset, SEEK_SET) >= 0 || fail_errno(fault, file->path, "write")) &&
           output_write(file, bytes, size, fault);
}

bool output_move_up(const struct output_file *file, int64_t distance, struct fault *fault)
{
    enum { BLOCK_BYTES = 1 << 20 };
    char *block = malloc(BLOCK_BYTES);
    int64_t left = lseek(file->fd, 0, SEEK_END);
    bool moved =
        (block || fail_memory(fault)) && (left >= 0 || fail_errno(fault, file->path, "write"));
    while (moved && left > 0) {
        size_t size = left < BLOCK_BYTES ? (size_t)left : BLOCK_BYTES;
        left -= (int64_t)size;
        moved = (pread(file->fd, block, size, left) == (ssize_t)size ||
                 fail_errno(fault, file->path, "read")) &&
                output_write_at(file, block, size, left + distance, fault);
    }
    free(block);
    return moved && (lseek(file->fd, 0, SEEK_END) >= 0 || fail_errno(fault, file->path, "write"));
}

int64_t output_free_bytes(const struct output_file *file)
{
    struct statvfs disk;
    if (fstatvfs(file->fd, &disk) != 0 || disk.f_blocks == 0)
        return INT64_MAX;
    double bytes = (double)(geteuid() == 0 ? disk.f_bfree : disk.f_bavail) * (double)disk.f_frsize;
    return bytes < 0x1p62 ? (int64_t)bytes : INT64_MAX;
}
