/* What the POSIX files share about descriptors. */
#ifndef SYSTEM_POSIX_DESCRIPTOR_H
#define SYSTEM_POSIX_DESCRIPTOR_H

#include <sys/stat.h>

#include "system/descriptor.h"

struct file_facts facts_of_status(const struct stat *status);

/* Waits until `fd` is ready for the poll() `events`. False if a stop comes first. */
bool descriptor_wait_for(int fd, short events);

#endif
