/* A picture whose corners show which way up it is, and in what colours. */
#ifndef TESTS_SUPPORT_PROGRAM_QUARTERS_H
#define TESTS_SUPPORT_PROGRAM_QUARTERS_H

#include "tests/support/program/shell.h"

/* Red, green and blue quarters and a grey one, at 75%. */
#define QUARTERS(size)                                                                             \
    FFMPEG "-f lavfi -i \"nullsrc=s=" size ":r=30:d=0.1,format=gbrp,geq="                          \
           "r='191*eq(gte(2*X,W),gte(2*Y,H))':g='191*gte(2*X,W)':b='191*gte(2*Y,H)'\" "

/* `order` has the corners in reading order, such as "rgbw". */
void check_corners(struct wave wave, int field, const char *order, double tolerance);

/* The same of the first frame that these arguments give. */
void check_file(const char *name, const char *order, double tolerance);

#endif
