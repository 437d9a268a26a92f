#include "system/output_file.h"

#include <stdio.h>
#include <stdlib.h>

#include "system/paths.h"

bool output_write(const struct output_file *file, const void *bytes, size_t size,
                  struct fault *fault)
{
    return descriptor_write(file->fd, bytes, size) || fail_errno(fault, file->path, "write");
}

bool output_write_at(const struct output_file *file, const void *bytes, size_t size, int64_t offset,
                     struct fault *fault)
{
    return (descriptor_seek(file->fd, offset, SEEK_SET) >= 0 ||
            fail_errno(fault, file->path, "write")) &&
           output_write(file, bytes, size, fault);
}

bool output_move_up(const struct output_file *file, int64_t distance, struct fault *fault)
{
    enum { BLOCK_BYTES = 1 << 20 };
    char *block = malloc(BLOCK_BYTES);
    int64_t left = descriptor_seek(file->fd, 0, SEEK_END);
    bool moved =
        (block || fail_memory(fault)) && (left >= 0 || fail_errno(fault, file->path, "write"));
    while (moved && left > 0) {
        size_t size = left < BLOCK_BYTES ? (size_t)left : BLOCK_BYTES;
        left -= (int64_t)size;
        moved = (descriptor_read_at(file->fd, block, size, left) == (int64_t)size ||
                 fail_errno(fault, file->path, "read")) &&
                output_write_at(file, block, size, left + distance, fault);
    }
    free(block);
    return moved &&
           (descriptor_seek(file->fd, 0, SEEK_END) >= 0 || fail_errno(fault, file->path, "write"));
}

int64_t output_free_bytes(const struct output_file *file)
{
    return path_free_bytes(file->staged_path);
}
