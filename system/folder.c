#include "system/folder.h"

#include <stdlib.h>
#include <string.h>

#include "system/names.h"
#include "system/paths.h"

struct reading {
    struct folder *folder;
    const char *path;
    int capacity;
};

static bool add_entry(void *context, const char *name)
{
    struct reading *reading = context;
    struct folder *folder = reading->folder;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return true;
    if (folder->count == reading->capacity) {
        reading->capacity = 2 * reading->capacity + 16;
        char **paths = realloc(folder->paths, (size_t)reading->capacity * sizeof *paths);
        if (!paths)
            return false;
        folder->paths = paths;
    }
    int separators = *name_base(reading->path) != '\0';
    char *path = text_of("%s%.*s%s", reading->path, separators, PATH_SEPARATORS, name);
    if (path)
        folder->paths[folder->count++] = path;
    return path;
}

bool folder_read(struct folder *folder, const char *path)
{
    *folder = (struct folder){0};
    return path_list(*path ? path : ".", add_entry, &(struct reading){folder, path});
}

void folder_release(struct folder *folder)
{
    for (int i = 0; i < folder->count; i++)
        free(folder->paths[i]);
    free(folder->paths);
    *folder = (struct folder){0};
}
