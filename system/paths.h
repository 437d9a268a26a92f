/* Files and folders by name. Names are UTF-8 where the system cares. Failures leave their cause
 * in errno. */
#ifndef SYSTEM_PATHS_H
#define SYSTEM_PATHS_H

#include "system/descriptor.h"

/* Any of them parts a folder from what it holds. The first is the usual one. */
extern const char PATH_SEPARATORS[];

/* Of a drive's name at the start, such as C:; 0 if there is none. */
size_t path_drive_length(const char *path);

/* Follows links. It does not open the file, and so knows no terminal from another stream. */
bool path_facts(const char *path, struct file_facts *facts);
bool path_is_link(const char *path);
bool path_is_hidden(const char *path);

/* With links followed, for the caller to free; or NULL. */
char *path_resolve(const char *path);

/* Each returns a descriptor, or -1. */
int path_open_to_read(const char *path);
int path_open_stream_to_write(const char *path);
/* To read and write, with the permissions of `model` if that is not NULL. It must not exist. */
int path_create(const char *path, const char *model);

/* Puts letters in place of the last six of `path`, so that the folder is a new one. */
bool path_make_new_folder(char *path);

bool path_may_be_replaced(const char *path);
/* In one step, even if there is a file at `to`. */
bool path_rename(const char *from, const char *to);

/* A folder must be empty. */
void path_remove(const char *path);

/* On the disk that holds it. INT64_MAX if that does not say. */
int64_t path_free_bytes(const char *path);

/* Whether `name` fits `pattern`, in which * and ? are wildcards. */
bool path_name_fits(const char *name, const char *pattern);

/* Calls `take` with each name in a folder, . and .. among them, until it returns false. */
bool path_list(const char *folder, bool (*take)(void *context, const char *name), void *context);

#endif
