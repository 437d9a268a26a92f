#include "system/folder.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "system/names.h"

static int is_inside(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

bool folder_read(struct folder *folder, const char *path)
{
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_inside, NULL);
    *folder = (struct folder){0, count < 0 ? NULL : calloc((size_t)count + 1, sizeof(char *))};
    const char *slash = *name_base(path) ? "/" : "";
    for (int i = 0; i < count; i++) {
        if (folder->paths && folder->count == i &&
            (folder->paths[i] = text_of("%s%s%s", path, slash, entries[i]->d_name)))
            folder->count++;
        free(entries[i]);
    }
    free(entries);
    return folder->paths && folder->count == count;
}

void folder_release(struct folder *folder)
{
    for (int i = 0; i < folder->count; i++)
        free(folder->paths[i]);
    free(folder->paths);
    *folder = (struct folder){0};
}

bool path_is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}
