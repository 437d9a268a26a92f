/* A file, a pipe or standard input, read without a buffer. Failures leave their cause in errno. */
#ifndef SYSTEM_INPUT_FILE_H
#define SYSTEM_INPUT_FILE_H

#include "system/descriptor.h"

/* Never FILE_TERMINAL, since it does not open the file. */
enum file_kind file_kind_of(const char *path);

struct input_file {
    int fd;
    enum file_kind kind; /* FILE_MISSING unless it is open */
};

/* - is standard input. Close it even after a failure; one that is all zeros may be closed too. */
bool input_file_open(struct input_file *file, const char *path);
void input_file_close(struct input_file *file);

/* Each returns the bytes read: 0 at the end, which for a pipe comes with a request to stop, and -1
 * on failure. The second leaves the position alone. */
int64_t input_file_read(const struct input_file *file, void *bytes, size_t size);
int64_t input_file_read_at(const struct input_file *file, void *bytes, size_t size, int64_t offset);

#endif
