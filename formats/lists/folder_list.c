/* A folder and those within it, in natural order. */
#include <libavutil/avstring.h>
#include <stdlib.h>

#include "formats/lists/input_list.h"
#include "formats/lists/natural_order.h"
#include "system/input_file.h"
#include "system/names.h"
#include "system/paths.h"

static bool is_folder(const char *name)
{
    return strcmp(name, "-") != 0 && file_kind_of(name) == FILE_FOLDER;
}

/* NULL if it is worth opening. */
static const char *reason_to_pass_over(const char *path)
{
    enum file_kind kind = file_kind_of(path);
    if (path_is_hidden(path))
        return "is hidden";
    if (kind == FILE_FOLDER)
        return path_is_link(path) ? "is a link to a folder" : NULL;
    if (kind == FILE_STREAM)
        return "is a pipe or a device";
    /* What a list names is most likely in the folder too. */
    return av_match_name(name_extension(path), ".m3u,.m3u8,.ffconcat") ? "is a list" : NULL;
}

static bool add_folder(struct input_list *list, const char *name, struct fault *fault)
{
    struct folder folder;
    int count_before = list->count;
    bool added = folder_read_in_order(&folder, name) || fail_errno(fault, name, "read");
    for (int i = 0; added && i < folder.count; i++) {
        const char *reason = reason_to_pass_over(folder.paths[i]);
        if (reason)
            warn("%s: %s; passed over", folder.paths[i], reason);
        else
            added = input_list_add(list, folder.paths[i], true, fault);
    }
    folder_release(&folder);
    return added && (list->count > count_before || list->depth > 1 ||
                     fail(fault, "%s: there is no video or picture in it", name));
}

const struct list_kind folder_list = {is_folder, add_folder};
