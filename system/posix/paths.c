#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "system/names.h"
#include "system/paths.h"
#include "system/posix/descriptor.h"

const char PATH_SEPARATORS[] = "/";

size_t path_drive_length(const char *path)
{
    (void)path;
    return 0;
}

bool path_facts(const char *path, struct file_facts *facts)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    *facts = facts_of_status(&status);
    return true;
}

bool path_is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool path_is_hidden(const char *path)
{
    return *name_base(path) == '.';
}

char *path_resolve(const char *path)
{
    return realpath(path, NULL);
}

/* Opening a named pipe waits for its writer, and a stop could not end that. */
int path_open_to_read(const char *path)
{
    int fd = open(path, O_RDONLY | O_NONBLOCK);
    struct stat status;
    if (fd >= 0 && fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode))
        descriptor_wait_for(fd, POLLIN);
    if (fd >= 0)
        fcntl(fd, F_SETFL, 0);
    return fd;
}

int path_open_stream_to_write(const char *path)
{
    return open(path, O_WRONLY);
}

int path_create(const char *path, const char *model)
{
    int fd = open(path, O_RDWR | O_CREAT | O_EXCL, 0666);
    struct stat status;
    if (fd >= 0 && model && stat(model, &status) == 0)
        fchmod(fd, status.st_mode & 0777); /* some file systems have no modes */
    return fd;
}

bool path_make_new_folder(char *path)
{
    return mkdtemp(path);
}

bool path_may_be_replaced(const char *path)
{
    return access(path, W_OK) == 0;
}

bool path_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void path_remove(const char *path)
{
    remove(path);
}

int64_t path_free_bytes(const char *path)
{
    struct statvfs disk;
    if (statvfs(path, &disk) != 0 || disk.f_blocks == 0)
        return INT64_MAX;
    double bytes = (double)(geteuid() == 0 ? disk.f_bfree : disk.f_bavail) * (double)disk.f_frsize;
    return bytes < 0x1p62 ? (int64_t)bytes : INT64_MAX;
}

bool path_name_fits(const char *name, const char *pattern)
{
    return fnmatch(pattern, name, FNM_NOESCAPE) == 0;
}

bool path_list(const char *folder, bool (*take)(void *context, const char *name), void *context)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, NULL);
    bool is_taken = count >= 0;
    for (int i = 0; i < count; i++) {
        is_taken = is_taken && take(context, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return is_taken;
}
