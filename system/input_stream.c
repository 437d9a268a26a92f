#include "system/input_stream.h"

static ssize_t read_pipe(void *context, char *bytes, size_t size)
{
    return (ssize_t)input_file_read(context, bytes, size);
}

bool input_stream_open(struct input_stream *input, const char *path, const char *kind,
                       struct fault *fault)
{
    *input = (struct input_stream){0};
    if (!input_file_open(&input->file, path))
        return fail_errno(fault, path, "open");
    if (input->file.kind == FILE_FOLDER)
        return fail(fault, "%s: is a folder, not %s", path, kind);
    input->is_regular = input->file.kind == FILE_REGULAR;
    input->bytes = descriptor_bytes(input->file.fd);
    input->stream = input->is_regular ? fdopen(input->file.fd, "rb")
                                      : fopencookie(&input->file, "rb",
                                                    (cookie_io_functions_t){.read = read_pipe});
    return input->stream || fail_errno(fault, path, "open");
}

void input_stream_close(struct input_stream *input)
{
    if (input->stream)
        fclose(input->stream);
    /* A regular file's stream has closed its descriptor. */
    if (!input->stream || !input->is_regular)
        input_file_close(&input->file);
    *input = (struct input_stream){0};
}
