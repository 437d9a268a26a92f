/* The calls that are alike on every system. */
#include "system/descriptor.h"

#include <unistd.h>

int64_t descriptor_seek(int fd, int64_t offset, int whence)
{
    return lseek(fd, offset, whence);
}

int64_t descriptor_bytes(int fd)
{
    struct file_facts facts;
    return descriptor_facts(fd, &facts) ? facts.bytes : -1;
}
