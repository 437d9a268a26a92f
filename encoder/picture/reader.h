/* Reads a caller's picture, in any of its formats, as working rows of Y, Cb and Cr. */
#ifndef ENCODER_PICTURE_READER_H
#define ENCODER_PICTURE_READER_H

#include "encoder/plan/plan.h"
#include "filters/picture/contrast.h"
#include "filters/picture/widening.h"

enum { PLANE_Y, PLANE_CB, PLANE_CR, PLANES };

/* Copies a picture, checks it and fills in its defaults. */
tvenc_status picture_accept(tvenc_picture *copy, const tvenc_picture *original, tvenc_error *error);

/* True if they differ only in their pixels and in which field they show. */
bool picture_formats_match(const tvenc_picture *a, const tvenc_picture *b);

int picture_plane_width(const tvenc_picture *picture, int plane);

/* The rows of a plane that a picture shows: all of them, or one field's. */
struct shown_rows {
    int first, step, count;
};
struct shown_rows picture_shown_rows(const tvenc_picture *picture, int plane);

/* Keeps the latest rows, so that a vertical filter converts each only once. */
struct picture_reader {
    const struct plan *plan;
    const tvenc_picture *picture;
    struct contrast_curve contrast;
    int kept_rows; /* a power of two */
    struct kept_plane {
        struct shown_rows shown;
        struct row_widener widener;
        int width;
        int16_t **rows; /* a ring, listed twice so that any run of them is an array */
        int first_kept, end_kept;
    } planes[PLANES];
    int16_t *rgb[3];
    int16_t rgb_gains[PLANES][3];
};

/* For pictures in the format of `format`, of which `window` neighbouring rows are held at once. */
bool picture_reader_init(struct picture_reader *reader, struct pool *pool, const struct plan *plan,
                         const tvenc_picture *format, int window);

/* `picture` must stay valid while its rows are read. */
void picture_reader_start(struct picture_reader *reader, const tvenc_picture *picture);

/* `count` neighbouring rows, and then one that may hold anything. `first` counts the shown rows.
 * Luma has had its contrast curve. The caller may use the margins. */
int16_t *const *picture_reader_rows(struct picture_reader *reader, int plane, int first, int count);

#endif
