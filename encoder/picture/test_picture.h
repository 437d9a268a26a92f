/* The chips' built-in test pictures. */
#ifndef ENCODER_PICTURE_TEST_PICTURE_H
#define ENCODER_PICTURE_TEST_PICTURE_H

#include "encoder/tvenc.h"
#include "filters/pool.h"

/* One that fills the screen. False when memory runs out. */
bool test_picture_make(tvenc_picture *picture, struct pool *pool, tvenc_test_picture kind,
                       const tvenc_info *screen);

#endif
