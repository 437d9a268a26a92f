#include "filters/picture/matrix.h"

struct matrix matrix_product(struct matrix left, struct matrix right)
{
    struct matrix product = {0};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            for (int i = 0; i < 3; i++)
                product.of[row][column] += left.of[row][i] * right.of[i][column];
    return product;
}

static double cofactor(const struct matrix *matrix, int row, int column)
{
    const double *upper = matrix->of[(row + 1) % 3], *lower = matrix->of[(row + 2) % 3];
    int left = (column + 1) % 3, right = (column + 2) % 3;
    return upper[left] * lower[right] - upper[right] * lower[left];
}

struct matrix matrix_inverse(struct matrix matrix)
{
    double determinant = 0;
    for (int column = 0; column < 3; column++)
        determinant += matrix.of[0][column] * cofactor(&matrix, 0, column);
    struct matrix inverse;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            inverse.of[row][column] = cofactor(&matrix, column, row) / determinant;
    return inverse;
}
