/* Makes each row of the screen from a picture: vertical scaling, flicker and text filters. */
#ifndef ENCODER_PICTURE_ROW_SCALER_H
#define ENCODER_PICTURE_ROW_SCALER_H

#include "encoder/picture/placement.h"
#include "encoder/picture/reader.h"
#include "filters/picture/flicker.h"
#include "filters/picture/text.h"
#include "filters/picture/vertical.h"

/* The filters for one way of showing a picture: whole, or one of its fields. */
struct row_filters {
    bool ready;
    int first_row, end_row; /* of the screen; the rest are black */
    bool text_apart, adapts;
    struct vertical_filter luma, chroma;
    struct vertical_filter other; /* for text, if that is apart; or the remedy, if it adapts */
    struct picture_reader reader;
};

struct row_scaler {
    const struct plan *plan;
    struct pool *pool;
    struct box box;
    struct row_filters variants[3][2]; /* by tvenc_field, and by whether it moves up a line */
    struct row_filters *current;
    struct text_filter text_filter;
    struct flicker_filter flicker_filter;
    int16_t lift; /* added to luma */
    int16_t *text_row;
    int16_t *rows[PLANES]; /* the result, at the picture's own width */
};

/* The result rows get `margin` pixels of room on both sides. */
bool row_scaler_init(struct row_scaler *scaler, struct pool *pool, const struct plan *plan,
                     const tvenc_picture *format, struct box box, int margin);

/* Prepares to show `picture` in a field of the output. False when memory runs out. */
bool row_scaler_start(struct row_scaler *scaler, const tvenc_picture *picture, int field);

struct row_span {
    int first, end;
};

/* The rows of a picture without subsampling that go into a row of the screen. */
struct row_span row_scaler_reach(const struct row_scaler *scaler, int row);

/* False if the row lies outside the picture. */
bool row_scaler_make(struct row_scaler *scaler, int row);

#endif
