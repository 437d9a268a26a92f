/* What is said before and after an encoding job. */
#ifndef CLI_SUMMARY_H
#define CLI_SUMMARY_H

#include "cli/encoding.h"

/* Says how large a long job will be. */
void announce_size(const struct job *job, const char *output);

void say_summary(const struct encoding *encoding, const char *output);

/* A new reference, or NULL when memory runs out. */
json_t *summary_json(const struct encoding *encoding, const char *output);

#endif
