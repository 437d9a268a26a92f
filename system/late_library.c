#include "system/late_library.h"

#include <pthread.h>
#include <string.h>

#include "system/loader.h"

static bool load(const struct late_library *library, const struct late_symbol *symbols, int count,
                 const char *user, struct fault *fault)
{
    void *handle = loader_open(library);
    for (int i = 0; i < count; i++) {
        void *address = handle ? loader_find(handle, symbols[i].name) : NULL;
        if (!address)
            return fail_to_load(library, user, fault);
        memcpy(symbols[i].function, &address, sizeof address);
    }
    return true;
}

bool load_late(const struct late_library *library, const struct late_symbol *symbols, int count,
               const char *user, struct fault *fault)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    void *last;
    pthread_mutex_lock(&lock);
    memcpy(&last, symbols[count - 1].function, sizeof last);
    bool is_loaded = last || load(library, symbols, count, user, fault);
    pthread_mutex_unlock(&lock);
    return is_loaded;
}

bool fail_built_without(const struct late_library *library, const char *user, struct fault *fault)
{
    return fail(fault, "%s: this tvenc was built without %s; install %s and build again", user,
                library->name, library->dev_package);
}
