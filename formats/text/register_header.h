/* The comments that begin a printed register file, which say how its values are meant. */
#ifndef FORMATS_TEXT_REGISTER_HEADER_H
#define FORMATS_TEXT_REGISTER_HEADER_H

#include <stdio.h>

#include "encoder/tvenc.h"

struct register_header {
    int format; /* 0 if tvenc did not print the file */
    int input_porch;
};

void register_header_print(FILE *file, const tvenc_chip *chip);

/* Takes note of a line, if it is one of the header's. */
void register_header_read(struct register_header *header, const char *line);

#endif
