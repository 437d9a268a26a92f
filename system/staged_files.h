/* The files of one job, which appear together and only once they are whole.
 *
 * Regular files are written in a hidden folder beside their place, and moved there at the end.
 * Pipes and devices are written as they are. */
#ifndef SYSTEM_STAGED_FILES_H
#define SYSTEM_STAGED_FILES_H

#include "system/output_file.h"

enum { MAX_OUTPUT_FILES = 24 };

enum output_kind { OUTPUT_FILE, OUTPUT_PIPE, OUTPUT_OTHER };

/* Starts zeroed, but for the first field. */
struct staged_files {
    bool overwrite;
    const char **inputs;
    int input_count;

    int count;
    struct output_file files[MAX_OUTPUT_FILES];
    int folder_count;
    char *folders[MAX_OUTPUT_FILES];
    bool set_aside; /* by staged_files_commit() */
};

bool output_is_standard(const char *path);

/* What writing to `path`, or to - for standard output, would write to. */
enum output_kind output_kind_of(const char *path);

/* An input, which must never be written. `name` must outlive the files, and may be NULL. False when
 * memory runs out. */
bool staged_files_protect(struct staged_files *outputs, const char *name);

/* `expendable` says that a file already there may go without being asked for. NULL on failure. */
struct output_file *staged_files_add(struct staged_files *outputs, const char *path,
                                     bool expendable, struct fault *fault);

/* Puts the files in place. If the job was `cut_short` and they would replace anything, they are
 * kept in a folder of their own instead, with a warning. So are any that cannot be moved. */
bool staged_files_commit(struct staged_files *outputs, bool cut_short, struct fault *fault);

/* Removes whatever was not committed. */
void staged_files_release(struct staged_files *outputs);

#endif
