#include "formats/late_library.h"

#include <dlfcn.h>
#include <string.h>

bool load_late(const char *library, const struct late_symbol *symbols, int count, const char *user,
               struct fault *fault)
{
    void *handle = dlopen(library, RTLD_LAZY);
    for (int i = 0; i < count; i++) {
        void *address = handle ? dlsym(handle, symbols[i].name) : NULL;
        if (!address)
            return fail(fault, "%s: needs %s: %s", user, library, dlerror());
        memcpy(symbols[i].function, &address, sizeof address);
    }
    return true;
}
