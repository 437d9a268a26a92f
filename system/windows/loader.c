/* A library is looked for beside the program, in the system's folders and on the PATH. */
#include <stdio.h>
#include <windows.h>

#include "base/numbers.h"
#include "system/loader.h"

/* Each build system has its own way to name one. */
void *loader_open(const struct late_library *library)
{
    static const struct {
        const char *prefix;
        bool has_version;
    } NAMES[] = {{"", true}, {"lib", true}, {"", false}, {"lib", false}};
    HMODULE handle = NULL;
    for (int i = 0; i < COUNT_OF(NAMES) && !handle; i++) {
        char file[64];
        bool has_version = NAMES[i].has_version;
        snprintf(file, sizeof file, "%s%s%s%s.dll", NAMES[i].prefix, library->name,
                 has_version ? "-" : "", has_version ? library->version : "");
        handle = LoadLibraryA(file);
    }
    return handle;
}

void *loader_find(void *handle, const char *symbol)
{
    return (void *)GetProcAddress(handle, symbol);
}

bool fail_to_load(const struct late_library *library, const char *user, struct fault *fault)
{
    if (GetLastError() == ERROR_PROC_NOT_FOUND)
        return fail(fault, "%s: needs version %s of the library %s, and found another", user,
                    library->version, library->name);
    return fail(fault,
                "%s: needs the library %s; put its 64-bit DLL, and those that it needs, beside "
                "tvenc.exe (see docs\\windows.md)",
                user, library->name);
}
