/* A name with * or ? in its last part, for the files that fit it, in natural order. The shells
 * of Windows pass it on as it is, and so does a line-up. */
#include <stdlib.h>
#include <string.h>

#include "formats/lists/input_list.h"
#include "formats/lists/natural_order.h"
#include "system/input_file.h"
#include "system/names.h"
#include "system/paths.h"

static bool has_wildcards(const char *name)
{
    bool is_address = strstr(name, "://");
    return strpbrk(name_base(name), "*?") && !is_address && file_kind_of(name) == FILE_MISSING;
}

static bool fits(const char *path, const char *pattern)
{
    return path_name_fits(name_base(path), pattern) && (*pattern == '.' || !path_is_hidden(path));
}

static bool add_matches(struct input_list *list, const char *name, struct fault *fault)
{
    char *parent = name_beside(name, "");
    if (!parent)
        return fail_memory(fault);
    struct folder folder;
    int matches = 0;
    bool added = folder_read_in_order(&folder, parent) || fail_errno(fault, name, "open");
    for (int i = 0; added && i < folder.count; i++)
        if (fits(folder.paths[i], name_base(name))) {
            added = input_list_add(list, folder.paths[i], false, fault);
            matches++;
        }
    folder_release(&folder);
    free(parent);
    return added && (matches > 0 || fail(fault, "%s: no file has such a name", name));
}

const struct list_kind wildcard_list = {has_wildcards, add_matches};
