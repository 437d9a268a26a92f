/* The order in which people expect names: "Part 2" before "part 10". */
#ifndef FORMATS_LISTS_NATURAL_ORDER_H
#define FORMATS_LISTS_NATURAL_ORDER_H

#include "system/folder.h"

/* As strcmp(). It is the same in every locale. */
int compare_naturally(const char *a, const char *b);
/* As folder_read(), with the paths in that order. */
bool folder_read_in_order(struct folder *folder, const char *path);

#endif
