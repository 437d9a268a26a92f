/* Matrices of three by three, which act on columns. */
#ifndef FILTERS_PICTURE_MATRIX_H
#define FILTERS_PICTURE_MATRIX_H

struct matrix {
    double of[3][3];
};

#define IDENTITY_MATRIX ((struct matrix){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}})

struct matrix matrix_product(struct matrix left, struct matrix right);

/* `matrix` must have one. */
struct matrix matrix_inverse(struct matrix matrix);

#endif
