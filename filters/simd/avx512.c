/* The kernels for AVX-512. */
#include "filters/simd/avx512.h"

#include "filters/simd/all_kernels.h"

const struct kernels avx512_kernels = {.name = "avx512", KERNEL_LIST};
