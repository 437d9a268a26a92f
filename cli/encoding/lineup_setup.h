/* Tunes the channels of a line-up, and opens their jobs. */
#ifndef CLI_ENCODING_LINEUP_SETUP_H
#define CLI_ENCODING_LINEUP_SETUP_H

#include "cli/encoding/broadcast.h"

/* For a broadcast that has its lines' settings, and room for their encodings. */
bool lineup_set_up(struct broadcast *broadcast, bool is_endless, struct fault *fault);

#endif
