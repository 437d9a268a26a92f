/* Register writes as text: address and value pairs, i2cset lines, or i2cdump's output. */
#ifndef FORMATS_TEXT_REGISTER_FILE_H
#define FORMATS_TEXT_REGISTER_FILE_H

#include "system/fault.h"

bool register_file_load(tvenc_chip *chip, const char *path, struct fault *fault);

/* The same for text that is already read, which it changes. `name` is for messages. */
bool register_text_load(tvenc_chip *chip, char *text, const char *name, struct fault *fault);

#endif
