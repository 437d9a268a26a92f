/* Open files, pipes and devices. Failures leave their cause in errno. */
#ifndef SYSTEM_DESCRIPTOR_H
#define SYSTEM_DESCRIPTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum file_kind { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_TERMINAL, FILE_STREAM };

struct file_facts {
    enum file_kind kind;
    bool is_pipe; /* or a socket */
    int64_t bytes;
    uint64_t disk, number; /* the same for every name of one file */
};

bool descriptor_facts(int fd, struct file_facts *facts);

/* -1 on failure. */
int64_t descriptor_seek(int fd, int64_t offset, int whence);
int64_t descriptor_bytes(int fd);

/* Each returns the bytes read: 0 at the end, and -1 on failure. If it `may_wait`, a request to stop
 * ends the waiting, as the end. The second leaves the position alone. */
int64_t descriptor_read(int fd, void *bytes, size_t size, bool may_wait);
int64_t descriptor_read_at(int fd, void *bytes, size_t size, int64_t offset);

/* A request to stop ends any waiting, as if the reader had gone. */
bool descriptor_write(int fd, const void *bytes, size_t size);

/* Waits until what was written is on the disk. */
bool descriptor_flush(int fd);

/* Makes a pipe hold more, which is only faster. Anything else is left alone. */
void descriptor_widen_pipe(int fd);

#endif
