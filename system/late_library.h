/* Libraries that are loaded only when needed. One that is missing costs only its feature. */
#ifndef SYSTEM_LATE_LIBRARY_H
#define SYSTEM_LATE_LIBRARY_H

#include "system/fault.h"

struct late_library {
    const char *name, *version;        /* as in libNAME.so.VERSION, or NAME-VERSION.dll */
    const char *package, *dev_package; /* Debian's, for messages */
};

struct late_symbol {
    void *function; /* the function pointer to set */
    const char *name;
};

/* For a list of functions: a member of a structure that points to each, under its own name. */
#define LATE_POINTER(function) __typeof__(function) *(function);

/* The library stays loaded, and any thread may ask again. `user` needs it, for the message. */
bool load_late(const struct late_library *library, const struct late_symbol *symbols, int count,
               const char *user, struct fault *fault);

/* For a library whose header was missing when tvenc was built. */
bool fail_built_without(const struct late_library *library, const char *user, struct fault *fault);

#endif
