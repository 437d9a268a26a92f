/* Lays a caller's overlay over the lines of a picture. It is scaled and filtered as a picture
 * is, and so is its alpha, which keeps the two within each channel's bandwidth. */
#ifndef ENCODER_PICTURE_OVERLAY_H
#define ENCODER_PICTURE_OVERLAY_H

#include "encoder/picture/scaler.h"

/* It must not move. */
struct overlay {
    struct plan plan;         /* without what changes a picture's tones */
    struct standard standard; /* with the matrix of the picture below */
    struct scaler colours, matte;
    tvenc_picture colour_picture, matte_picture;
    const bool *rows_used;
    bool is_shown;
};

/* `below` is the scaler of the pictures. */
void overlay_init(struct overlay *overlay, const struct scaler *below);
void overlay_release(struct overlay *overlay);

/* Copies a caller's overlay, and checks it. */
tvenc_status overlay_accept(tvenc_overlay *copy, const tvenc_overlay *original, tvenc_error *error);

/* Sets what lies over a field, which may be NULL. False when memory runs out. */
bool overlay_start(struct overlay *overlay, const tvenc_overlay *given, tvenc_matrix matrix,
                   int field);

/* `below` has made its lines for this row, or is NULL if the row is black. Returns the scaler whose
 * lines hold the result, or NULL for black. */
const struct scaler *overlay_lay(struct overlay *overlay, struct scaler *below, int row, int phase);

#endif
