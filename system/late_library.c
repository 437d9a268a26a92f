#include "system/late_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

bool load_late(const struct late_library *library, const struct late_symbol *symbols, int count,
               const char *user, struct fault *fault)
{
    char file[64];
    snprintf(file, sizeof file, "lib%s.so.%s", library->name, library->version);
    void *handle = dlopen(file, RTLD_LAZY);
    for (int i = 0; i < count; i++) {
        void *address = handle ? dlsym(handle, symbols[i].name) : NULL;
        if (!address)
            return fail(fault, "%s: needs the library %s; install %s (%s)", user, library->name,
                        library->package, dlerror());
        memcpy(symbols[i].function, &address, sizeof address);
    }
    return true;
}

bool fail_built_without(const struct late_library *library, const char *user, struct fault *fault)
{
    return fail(fault, "%s: this tvenc was built without %s; install %s and build again", user,
                library->name, library->dev_package);
}
