#include "system/input_file.h"

#include <string.h>
#include <unistd.h>

#include "system/paths.h"

enum file_kind file_kind_of(const char *path)
{
    struct file_facts facts;
    return path_facts(path, &facts) ? facts.kind : FILE_MISSING;
}

bool input_file_open(struct input_file *file, const char *path)
{
    *file =
        (struct input_file){strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : path_open_to_read(path)};
    if (file->fd < 0)
        return false;
    struct file_facts facts;
    bool is_known = descriptor_facts(file->fd, &facts);
    file->kind = is_known ? facts.kind : FILE_STREAM;
    if (is_known)
        descriptor_widen_pipe(file->fd);
    return is_known;
}

void input_file_close(struct input_file *file)
{
    if (file->kind != FILE_MISSING)
        close(file->fd);
    file->kind = FILE_MISSING;
}

int64_t input_file_read(const struct input_file *file, void *bytes, size_t size)
{
    return descriptor_read(file->fd, bytes, size, file->kind != FILE_REGULAR);
}

int64_t input_file_read_at(const struct input_file *file, void *bytes, size_t size, int64_t offset)
{
    return descriptor_read_at(file->fd, bytes, size, offset);
}
