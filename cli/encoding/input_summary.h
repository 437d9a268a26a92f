/* What a summary says of the inputs: which tracks were taken, and what became of the sound. */
#ifndef CLI_ENCODING_INPUT_SUMMARY_H
#define CLI_ENCODING_INPUT_SUMMARY_H

#include "cli/encoding/encoding.h"

void say_inputs(const struct encoding *encoding);

/* Takes over `summary`, and returns it with more keys; NULL when memory runs out. */
json_t *json_with_inputs(json_t *summary, const struct encoding *encoding);

#endif
