/* The inputs of a job, with folders and lists replaced by what they name. */
#ifndef FORMATS_LISTS_INPUT_LIST_H
#define FORMATS_LISTS_INPUT_LIST_H

#include "formats/input/input.h"
#include "formats/input/track_choice.h"
#include "system/fault.h"

struct listed_input {
    struct input input;
    bool was_found; /* in a folder, so nobody has said that it is media */

    /* For whoever opens it. */
    bool is_still, is_passed_over;
    int64_t ticks; /* 0 if unknown */
    struct taken_tracks tracks;
};

/* Starts zeroed. */
struct input_list {
    int count, file_count;
    struct listed_input *inputs;
    char **files; /* all that are read: the inputs, their later parts, and lists */
    int depth;    /* of the list or folder that is being read */
};

/* Adds an input, or all that it names. Release the list even after a failure. */
bool input_list_add(struct input_list *list, const char *name, bool was_found, struct fault *fault);

/* Takes out those that are marked as passed over. */
void input_list_weed(struct input_list *list);

void input_list_release(struct input_list *list);

/* Something that names inputs. Each kind has a file, and a row in the table of input_list.c. */
struct list_kind {
    bool (*takes)(const char *name);
    bool (*add)(struct input_list *list, const char *name, struct fault *fault);
};

extern const struct list_kind wildcard_list, folder_list, m3u_list;

#endif
