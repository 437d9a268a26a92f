/* Test patterns, each a function from a place on the screen to a colour. */
#ifndef FORMATS_INPUT_PATTERNS_H
#define FORMATS_INPUT_PATTERNS_H

#include "base/components.h"

struct pattern {
    const char *name, *description;
    /* R, G and B, from 0 to 1, of a pixel of the screen's full picture. */
    struct triple (*colour_at)(const tvenc_info *screen, int x, int y);
    bool soft_edges; /* its steps need shaping, so that they do not ring */
};

/* Each returns NULL if there is none. */
const struct pattern *pattern_at(int index);
const struct pattern *pattern_named(const char *name);
const char *pattern_name_at(int index);

#endif
