/* What the fuzz targets share. Each of the other files here is one target. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "formats/text/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* As a text file with these bytes would be read; NULL if it is refused. The caller frees it. */
static inline char *as_text(const uint8_t *bytes, size_t size)
{
    return text_from_bytes((char *)bytes, size, "input", &(struct fault){0});
}

/* The name of a file that holds the bytes until the next call. */
static inline const char *as_file(const uint8_t *bytes, size_t size)
{
    static int fd = -1;
    static char name[32];
    fd = fd < 0 ? memfd_create("input", 0) : fd;
    if (ftruncate(fd, 0) != 0 || pwrite(fd, bytes, size, 0) != (ssize_t)size)
        abort();
    snprintf(name, sizeof name, "/proc/self/fd/%d", fd);
    return name;
}

/* A parser either succeeds or says why not. */
static inline void require_cause(bool succeeded, const struct fault *fault)
{
    if (succeeded != (fault->kind == FAULT_NONE) || (!succeeded && !fault->text[0]))
        abort();
}

#endif
