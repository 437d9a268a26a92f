#include "system/input_stream.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER_BYTES = 1 << 14 };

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
    /* Standard input may be a file of which some has been read. */
    input->position = input->is_regular ? descriptor_seek(input->file.fd, 0, SEEK_CUR) : 0;
    input->buffer = malloc(BUFFER_BYTES);
    return input->buffer || fail_memory(fault);
}

void input_stream_close(struct input_stream *input)
{
    input_file_close(&input->file);
    free(input->buffer);
    *input = (struct input_stream){0};
}

static size_t read_file(struct input_stream *input, void *bytes, size_t size)
{
    int64_t count = input->is_regular
                        ? input_file_read_at(&input->file, bytes, size, input->position)
                        : input_file_read(&input->file, bytes, size);
    input->has_ended = count == 0;
    input->error = count < 0 ? errno : 0;
    return count > 0 ? (size_t)count : 0;
}

static size_t read_some(struct input_stream *input, void *bytes, size_t size)
{
    if (input->next == input->filled) {
        if (size >= BUFFER_BYTES)
            return read_file(input, bytes, size);
        input->next = 0;
        input->filled = read_file(input, input->buffer, BUFFER_BYTES);
    }
    size_t held = input->filled - input->next, count = size < held ? size : held;
    memcpy(bytes, input->buffer + input->next, count);
    input->next += count;
    return count;
}

size_t input_stream_read(struct input_stream *input, void *bytes, size_t size)
{
    size_t total = 0;
    while (total < size && !input->has_ended && !input->error) {
        size_t count = read_some(input, (char *)bytes + total, size - total);
        input->position += (int64_t)count;
        total += count;
    }
    return total;
}

bool input_stream_check(const struct input_stream *input, const char *path, struct fault *fault)
{
    errno = input->error;
    return !input->error || fail_errno(fault, path, "read");
}

void input_stream_seek(struct input_stream *input, int64_t position)
{
    input->position = position;
    input->next = input->filled = 0;
    input->has_ended = false;
}
