/* One thing to play. */
#ifndef FORMATS_INPUT_INPUT_H
#define FORMATS_INPUT_INPUT_H

#include <string.h>

enum { MAX_INPUT_PARTS = 9 };

struct input {
    const char *name;
    /* A DVD's title is cut into files at any byte. They are read as one. */
    int later_parts;
};

static inline const char *input_name_for_messages(const char *name)
{
    return strcmp(name, "-") == 0 ? "standard input" : name;
}

/* Where the part's number stands in a name such as VTS_01_1.VOB. */
static inline size_t part_digit_at(const char *name)
{
    return strlen(name) - strlen("1.VOB");
}

#endif
