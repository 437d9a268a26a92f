/* Register writes as text: address and value pairs, i2cset lines, or i2cdump's output. */
#ifndef FORMATS_TEXT_REGISTER_FILE_H
#define FORMATS_TEXT_REGISTER_FILE_H

#include "formats/text/register_header.h"
#include "system/fault.h"

/* Makes the writes as they stand, and fills in the header. A later release's file is refused. */
bool register_file_load(tvenc_chip *chip, const char *path, struct register_header *header,
                        struct fault *fault);

/* The same for text that is already read, which it changes. `name` is for messages. */
bool register_text_load(tvenc_chip *chip, char *text, const char *name,
                        struct register_header *header, struct fault *fault);

#endif
