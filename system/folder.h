/* What a folder holds. */
#ifndef SYSTEM_FOLDER_H
#define SYSTEM_FOLDER_H

#include <stdbool.h>

struct folder {
    int count;
    char **paths; /* each begins with the folder's own, and they are in no order */
};

/* An empty `path` is the current folder. A failure leaves its cause in errno. Release it even
 * then. */
bool folder_read(struct folder *folder, const char *path);
void folder_release(struct folder *folder);

#endif
