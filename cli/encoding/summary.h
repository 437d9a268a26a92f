/* What is said before and after an encoding job. */
#ifndef CLI_ENCODING_SUMMARY_H
#define CLI_ENCODING_SUMMARY_H

#include "cli/encoding/broadcast.h"

/* Refuses a job that will not fit on the disk of `file`; warns if it only may not. */
bool check_room(const struct broadcast *broadcast, const struct output_file *file,
                struct fault *fault);

/* Says how large a long job will be. */
void announce_size(const struct broadcast *broadcast, const char *output);

void say_summary(const struct broadcast *broadcast, const char *output);

/* A new reference, or NULL when memory runs out. */
json_t *summary_json(const struct broadcast *broadcast, const char *output);

#endif
