#include "system/input_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/stop.h"

enum { PIPE_BYTES = 1 << 20 };

static enum file_kind kind_of(const struct stat *status)
{
    return S_ISREG(status->st_mode)   ? FILE_REGULAR
           : S_ISDIR(status->st_mode) ? FILE_FOLDER
                                      : FILE_STREAM;
}

enum file_kind file_kind_of(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? kind_of(&status) : FILE_MISSING;
}

/* Opening a named pipe waits for its writer, and a stop could not end that. */
static int open_for_reading(const char *path)
{
    int fd = open(path, O_RDONLY | O_NONBLOCK);
    struct stat status;
    if (fd >= 0 && fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode))
        stop_wait_for(fd, POLLIN);
    if (fd >= 0)
        fcntl(fd, F_SETFL, 0);
    return fd;
}

bool input_file_open(struct input_file *file, const char *path)
{
    *file =
        (struct input_file){strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open_for_reading(path)};
    struct stat status;
    if (file->fd < 0)
        return false;
    file->kind = FILE_STREAM;
    if (fstat(file->fd, &status) != 0)
        return false;
    file->kind = isatty(file->fd) ? FILE_TERMINAL : kind_of(&status);
    descriptor_widen_pipe(file->fd);
    return true;
}

void input_file_close(struct input_file *file)
{
    if (file->kind != FILE_MISSING)
        close(file->fd);
    file->kind = FILE_MISSING;
}

int64_t input_file_read(const struct input_file *file, void *bytes, size_t size)
{
    ssize_t count;
    do
        count = file->kind == FILE_REGULAR || stop_wait_for(file->fd, POLLIN)
                    ? read(file->fd, bytes, size)
                    : 0;
    while (count < 0 && (errno == EINTR || errno == EAGAIN));
    return count;
}

int64_t input_file_read_at(const struct input_file *file, void *bytes, size_t size, int64_t offset)
{
    return pread(file->fd, bytes, size, offset);
}

int64_t descriptor_seek(int fd, int64_t offset, int whence)
{
    return lseek(fd, offset, whence);
}

int64_t descriptor_bytes(int fd)
{
    struct stat status;
    return fstat(fd, &status) == 0 ? status.st_size : -1;
}

void descriptor_widen_pipe(int fd)
{
    fcntl(fd, F_SETPIPE_SZ, PIPE_BYTES);
}
