/* The system's side of late_library.h. */
#ifndef SYSTEM_LOADER_H
#define SYSTEM_LOADER_H

#include "system/late_library.h"

/* NULL on failure. It stays loaded. */
void *loader_open(const struct late_library *library);
void *loader_find(void *handle, const char *symbol);

/* Says why the last of those calls failed, and what to do about it. */
bool fail_to_load(const struct late_library *library, const char *user, struct fault *fault);

#endif
