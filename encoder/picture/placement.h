/* Where on the screen a picture goes. */
#ifndef ENCODER_PICTURE_PLACEMENT_H
#define ENCODER_PICTURE_PLACEMENT_H

#include "encoder/plan/plan.h"

/* A picture's outer edges: across in clocks from 0H, and down in rows of the frame. */
struct box {
    double left, width, top, height;
};

struct box place_picture(const struct plan *plan, const tvenc_picture *picture);

/* Fills in the fields that describe a picture which fits the screen exactly. */
void describe_full_picture(const struct plan *plan, tvenc_info *info);

#endif
