#include "formats/lists/input_list.h"

#include <libavutil/avstring.h>
#include <libavutil/mem.h>
#include <stdlib.h>

#include "base/numbers.h"
#include "system/names.h"

enum { MAX_DEPTH = 32 };

static const struct list_kind *const KINDS[] = {&wildcard_list, &folder_list, &m3u_list};

/* Returns the list's own copy; NULL when memory runs out. */
static const char *add_file(struct input_list *list, const char *name)
{
    char *copy = strdup(name);
    if (copy && av_dynarray_add_nofree(&list->files, &list->file_count, copy) >= 0)
        return copy;
    free(copy);
    return NULL;
}

/* VTS_01_0.VOB is a menu, and no part of the title. */
static bool is_title_part(const char *path)
{
    const char *name = name_base(path);
    return strlen(name) == strlen("VTS_01_1.VOB") && av_strncasecmp(name, "VTS_", 4) == 0 &&
           name_has_extension(name, ".vob") && strchr("123456789", name[part_digit_at(name)]);
}

static bool continues(const struct input *title, const char *name)
{
    if (!is_title_part(title->name) || !is_title_part(name))
        return false;
    size_t at = part_digit_at(name);
    return at == part_digit_at(title->name) && strncmp(name, title->name, at) == 0 &&
           name[at] == title->name[at] + title->later_parts + 1 &&
           strcmp(name + at + 1, title->name + at + 1) == 0;
}

static bool add_input(struct input_list *list, const char *name, bool was_found)
{
    struct input *last = list->count ? &list->inputs[list->count - 1].input : NULL;
    if (last && continues(last, name)) {
        last->later_parts++;
        return true;
    }
    struct listed_input input = {{name}, was_found};
    return av_dynarray2_add((void **)&list->inputs, &list->count, sizeof input,
                            (const uint8_t *)&input);
}

bool input_list_add(struct input_list *list, const char *name, bool was_found, struct fault *fault)
{
    name = add_file(list, name);
    if (!name)
        return fail_memory(fault);
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        if (!KINDS[i]->takes(name))
            continue;
        bool added =
            ++list->depth < MAX_DEPTH
                ? KINDS[i]->add(list, name, fault)
                : fail(fault, "%s: names itself, or lies too deep in lists and folders", name);
        list->depth--;
        return added;
    }
    return add_input(list, name, was_found) || fail_memory(fault);
}

/* Both arrays are in the same order. */
void input_list_weed(struct input_list *list)
{
    int kept = 0, files_kept = 0;
    for (int file = 0, i = 0; file < list->file_count; file++) {
        bool is_input = i < list->count && list->inputs[i].input.name == list->files[file];
        if (is_input && list->inputs[i++].is_passed_over) {
            free(list->files[file]);
            continue;
        }
        list->files[files_kept++] = list->files[file];
        if (is_input)
            list->inputs[kept++] = list->inputs[i - 1];
    }
    list->count = kept;
    list->file_count = files_kept;
}

void input_list_release(struct input_list *list)
{
    for (int i = 0; i < list->file_count; i++)
        free(list->files[i]);
    av_free(list->files);
    av_free(list->inputs);
    *list = (struct input_list){0};
}
