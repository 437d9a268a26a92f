#include "system/input_stream.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/stop.h"

static ssize_t read_pipe(void *context, char *bytes, size_t size)
{
    int fd = ((const struct input_stream *)context)->fd;
    ssize_t count;
    do
        count = stop_wait_for(fd, POLLIN) ? read(fd, bytes, size) : 0;
    while (count < 0 && (errno == EINTR || errno == EAGAIN));
    return count;
}

static int close_pipe(void *context)
{
    return close(((const struct input_stream *)context)->fd);
}

bool input_stream_open(struct input_stream *input, const char *path, const char *kind,
                       struct fault *fault)
{
    *input = (struct input_stream){.fd = strcmp(path, "-") == 0 ? dup(STDIN_FILENO)
                                                                : open(path, O_RDONLY)};
    struct stat status = {0};
    if (input->fd >= 0 && fstat(input->fd, &status) == 0) {
        input->is_regular = S_ISREG(status.st_mode);
        input->bytes = status.st_size;
        input->stream =
            input->is_regular
                ? fdopen(input->fd, "rb")
                : fopencookie(input, "rb",
                              (cookie_io_functions_t){.read = read_pipe, .close = close_pipe});
    }
    if (input->stream)
        return !S_ISDIR(status.st_mode) || fail(fault, "%s: is a folder, not %s", path, kind);
    fail_errno(fault, path, "open");
    if (input->fd >= 0)
        close(input->fd);
    return false;
}

void input_stream_close(struct input_stream *input)
{
    if (input->stream)
        fclose(input->stream);
    input->stream = NULL;
}
