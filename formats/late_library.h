/* Libraries that are loaded only when they are needed. */
#ifndef FORMATS_LATE_LIBRARY_H
#define FORMATS_LATE_LIBRARY_H

#include "formats/fault.h"

struct late_symbol {
    void *function; /* the function pointer to set */
    const char *name;
};

/* The library stays loaded. `user` is what needs it, for the message. */
bool load_late(const char *library, const struct late_symbol *symbols, int count, const char *user,
               struct fault *fault);

#endif
