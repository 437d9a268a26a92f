/* A file, pipe or device that is open for writing. */
#ifndef SYSTEM_OUTPUT_FILE_H
#define SYSTEM_OUTPUT_FILE_H

#include "system/fault.h"

struct output_file {
    char *path;        /* as the user knows it */
    char *target;      /* with links followed; NULL for a stream */
    char *staged_path; /* NULL for a stream */
    int fd;
    bool replaces;
};

bool output_write(const struct output_file *file, const void *bytes, size_t size,
                  struct fault *fault);

/* These are for regular files. */

bool output_write_at(const struct output_file *file, const void *bytes, size_t size, int64_t offset,
                     struct fault *fault);

/* Moves all that is written, and the place for the next write, `distance` bytes further on. */
bool output_move_up(const struct output_file *file, int64_t distance, struct fault *fault);

/* On its disk. INT64_MAX if that does not say. */
int64_t output_free_bytes(const struct output_file *file);

#endif
