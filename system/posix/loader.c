#include <dlfcn.h>
#include <stdio.h>

#include "system/loader.h"

void *loader_open(const struct late_library *library)
{
    char file[64];
    snprintf(file, sizeof file, "lib%s.so.%s", library->name, library->version);
    return dlopen(file, RTLD_LAZY);
}

void *loader_find(void *handle, const char *symbol)
{
    return dlsym(handle, symbol);
}

bool fail_to_load(const struct late_library *library, const char *user, struct fault *fault)
{
    return fail(fault, "%s: needs the library %s; install %s (%s)", user, library->name,
                library->package, dlerror());
}
