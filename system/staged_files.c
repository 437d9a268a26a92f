#include "system/staged_files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/names.h"
#include "system/paths.h"

#define STAGING_NAME ".tvenc-partial-XXXXXX"

static bool is_same_file(const struct file_facts *a, const struct file_facts *b)
{
    return a->disk == b->disk && a->number == b->number;
}

bool output_is_standard(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static bool look_up(const char *path, int dash_fd, struct file_facts *facts)
{
    return strcmp(path, "-") == 0 ? descriptor_facts(dash_fd, facts) : path_facts(path, facts);
}

enum output_kind output_kind_of(const char *path)
{
    struct file_facts facts;
    if (!look_up(path, STDOUT_FILENO, &facts))
        return OUTPUT_FILE;
    if (facts.is_pipe)
        return OUTPUT_PIPE;
    return facts.kind == FILE_REGULAR && !output_is_standard(path) ? OUTPUT_FILE : OUTPUT_OTHER;
}

static bool check_existing(const struct staged_files *outputs, struct output_file *file,
                           const char *path, bool expendable, struct fault *fault)
{
    struct file_facts facts, input;
    if (!look_up(path, STDOUT_FILENO, &facts))
        return errno == ENOENT || fail_errno(fault, file->path, "write");
    if (facts.kind == FILE_FOLDER)
        return fail(fault, "%s: is a folder; name a file to write", file->path);
    if (facts.kind != FILE_REGULAR)
        return true;
    for (int i = 0; i < outputs->input_count; i++) {
        if (look_up(outputs->inputs[i], STDIN_FILENO, &input) && is_same_file(&facts, &input))
            return fail(fault, "%s: is also an input, and will not be overwritten", file->path);
    }
    if (output_is_standard(path))
        return true;
    if (!outputs->overwrite && !expendable)
        return fail(fault, "%s: already exists; -y replaces it", file->path);
    file->replaces = true;
    return path_may_be_replaced(path) || fail_errno(fault, file->path, "write");
}

static bool open_stream(struct output_file *file, const char *path, struct fault *fault)
{
    file->fd = output_is_standard(path) ? dup(STDOUT_FILENO) : path_open_stream_to_write(path);
    if (file->fd < 0)
        return fail_errno(fault, file->path, "write");
    struct file_facts facts;
    if (descriptor_facts(file->fd, &facts) && facts.kind == FILE_TERMINAL)
        return fail_usage(fault, "%s is a terminal; send the output to a file or a pipe",
                          file->path);
    descriptor_widen_pipe(file->fd);
    return true;
}

/* The staging folder beside `target`, which is made if this is its first file. */
static const char *staging_folder(struct staged_files *outputs, const char *target)
{
    size_t parent = (size_t)(name_base(target) - target);
    for (int i = 0; i < outputs->folder_count; i++)
        if (strlen(outputs->folders[i]) == parent + strlen(STAGING_NAME) &&
            strncmp(outputs->folders[i], target, parent) == 0)
            return outputs->folders[i];
    char *folder = text_of("%.*s" STAGING_NAME, (int)parent, target);
    if (!folder || !path_make_new_folder(folder)) {
        free(folder);
        return NULL;
    }
    outputs->folders[outputs->folder_count++] = folder;
    return folder;
}

static bool open_staged(struct staged_files *outputs, struct output_file *file, struct fault *fault)
{
    bool is_link = file->replaces && path_is_link(file->path);
    file->target = is_link ? path_resolve(file->path) : strdup(file->path);
    if (!file->target)
        return fail_errno(fault, file->path, "write");
    const char *folder = staging_folder(outputs, file->target);
    char *staged_path = folder ? text_of("%s/%s", folder, name_base(file->target)) : NULL;
    if (staged_path)
        file->fd = path_create(staged_path, file->replaces ? file->target : NULL);
    if (file->fd < 0) {
        if (errno == EEXIST)
            fail_usage(fault, "%s: is named for two outputs", file->path);
        fail_errno(fault, file->path, "write");
        free(staged_path);
        return false;
    }
    file->staged_path = staged_path;
    return true;
}

struct output_file *staged_files_add(struct staged_files *outputs, const char *path,
                                     bool expendable, struct fault *fault)
{
    if (outputs->count == MAX_OUTPUT_FILES) {
        fail(fault, "%s: too many output files", path);
        return NULL;
    }
    struct output_file *file = &outputs->files[outputs->count++];
    *file = (struct output_file){.path = strdup(strcmp(path, "-") ? path : "standard output"),
                                 .fd = -1};
    bool opened = (file->path || fail_memory(fault)) &&
                  check_existing(outputs, file, path, expendable, fault) &&
                  (output_kind_of(path) == OUTPUT_FILE ? open_staged(outputs, file, fault)
                                                       : open_stream(file, path, fault));
    return opened ? file : NULL;
}

static bool close_file(struct output_file *file, struct fault *fault)
{
    /* The old file must outlast a power cut until the new one is on the disk. */
    bool flushed = !file->replaces || descriptor_flush(file->fd);
    if (!flushed)
        fail_errno(fault, file->path, "write");
    bool closed = close(file->fd) == 0 || fail_errno(fault, file->path, "write");
    file->fd = -1;
    return flushed && closed;
}

static void forget_staged(struct output_file *file)
{
    free(file->staged_path);
    file->staged_path = NULL;
}

/* `why` goes before the name of the folder that keeps them. */
static bool set_aside(struct staged_files *outputs, const char *why, struct fault *fault)
{
    outputs->set_aside = true;
    for (int i = 0; i < outputs->count; i++)
        forget_staged(&outputs->files[i]);
    for (int i = 0; i < outputs->folder_count; i++) {
        const char *hidden = outputs->folders[i], *name = name_base(hidden);
        char *visible = text_of("%.*s%s", (int)(name - hidden), hidden, name + 1);
        if (!visible)
            return fail_memory(fault);
        warn("%s; what was written is in %s", why, path_rename(hidden, visible) ? visible : hidden);
        free(visible);
    }
    return true;
}

static bool move_into_place(const struct staged_files *outputs, struct output_file *file,
                            struct fault *fault)
{
    struct file_facts facts;
    if (!file->replaces && !outputs->overwrite && path_facts(file->target, &facts))
        return fail(fault, "%s: appeared while it was being written; -y replaces it", file->path);
    if (!path_rename(file->staged_path, file->target))
        return fail_errno(fault, file->path, "write");
    forget_staged(file);
    return true;
}

bool staged_files_commit(struct staged_files *outputs, bool cut_short, struct fault *fault)
{
    for (int i = 0; i < outputs->count; i++)
        if (!close_file(&outputs->files[i], fault))
            return false;
    char why[sizeof fault->text];
    snprintf(why, sizeof why, "stopped early, so %s is unchanged",
             outputs->count ? outputs->files[0].path : "");
    for (int i = 0; i < outputs->count; i++)
        if (cut_short && outputs->overwrite && outputs->files[i].replaces)
            return set_aside(outputs, why, fault);
    for (int i = 0; i < outputs->count; i++)
        if (outputs->files[i].staged_path && !move_into_place(outputs, &outputs->files[i], fault)) {
            set_aside(outputs, "not all of the output is in its place", fault);
            return false;
        }
    return true;
}

bool staged_files_protect(struct staged_files *outputs, const char *name)
{
    const char **inputs =
        realloc(outputs->inputs, ((size_t)outputs->input_count + 1) * sizeof *inputs);
    if (!inputs)
        return false;
    outputs->inputs = inputs;
    if (name)
        inputs[outputs->input_count++] = name;
    return true;
}

void staged_files_release(struct staged_files *outputs)
{
    for (int i = 0; i < outputs->count; i++) {
        struct output_file *file = &outputs->files[i];
        if (file->fd >= 0)
            close(file->fd);
        if (file->staged_path)
            path_remove(file->staged_path);
        free(file->staged_path);
        free(file->target);
        free(file->path);
    }
    for (int i = 0; i < outputs->folder_count; i++) {
        path_remove(outputs->folders[i]);
        free(outputs->folders[i]);
    }
    free(outputs->inputs);
    outputs->inputs = NULL;
    outputs->count = outputs->folder_count = outputs->input_count = 0;
}
