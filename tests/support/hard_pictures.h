/* Pictures that are as hard on a signal as any can be. */
#ifndef TESTS_SUPPORT_HARD_PICTURES_H
#define TESTS_SUPPORT_HARD_PICTURES_H

#include "encoder/tvenc.h"

/* Random runs of the lowest and highest codes, in 8-bit 4:4:4. Free it with canvas_free(). */
tvenc_picture hard_picture(void);

#endif
