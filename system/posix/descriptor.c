#include "system/posix/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "system/stop.h"

enum { PIPE_BYTES = 1 << 20 };

struct file_facts facts_of_status(const struct stat *status)
{
    return (struct file_facts){S_ISREG(status->st_mode)   ? FILE_REGULAR
                               : S_ISDIR(status->st_mode) ? FILE_FOLDER
                                                          : FILE_STREAM,
                               S_ISFIFO(status->st_mode) || S_ISSOCK(status->st_mode),
                               status->st_size, status->st_dev, status->st_ino};
}

bool descriptor_facts(int fd, struct file_facts *facts)
{
    struct stat status;
    if (fstat(fd, &status) != 0)
        return false;
    *facts = facts_of_status(&status);
    if (facts->kind == FILE_STREAM && isatty(fd))
        facts->kind = FILE_TERMINAL;
    return true;
}

/* The signal may go to any thread, so this one looks up from time to time. */
bool descriptor_wait_for(int fd, short events)
{
    for (;;) {
        int ready = poll(&(struct pollfd){.fd = fd, .events = events}, 1, STOP_GLANCE_MS);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
        if (stop_requested())
            return false;
    }
}

int64_t descriptor_read(int fd, void *bytes, size_t size, bool may_wait)
{
    ssize_t count;
    do
        count = !may_wait || descriptor_wait_for(fd, POLLIN) ? read(fd, bytes, size) : 0;
    while (count < 0 && (errno == EINTR || errno == EAGAIN));
    return count;
}

int64_t descriptor_read_at(int fd, void *bytes, size_t size, int64_t offset)
{
    return pread(fd, bytes, size, offset);
}

bool descriptor_write(int fd, const void *bytes, size_t size)
{
    for (const char *rest = bytes; size > 0;) {
        ssize_t count = write(fd, rest, size);
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            return false;
        if (count > 0) {
            rest += count;
            size -= (size_t)count;
        }
        if (size > 0 && !descriptor_wait_for(fd, POLLOUT)) {
            errno = EPIPE;
            return false;
        }
    }
    return true;
}

bool descriptor_flush(int fd)
{
    return fsync(fd) == 0 || errno == EINVAL;
}

void descriptor_widen_pipe(int fd)
{
    fcntl(fd, F_SETPIPE_SZ, PIPE_BYTES);
}
