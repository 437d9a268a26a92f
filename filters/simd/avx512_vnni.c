/* The kernels for AVX-512 with VNNI, which adds products to a sum in one step. */
#include "filters/simd/avx512.h"

/* With the intrinsic, GCC 12 copies the total twice. */
#define ADD_PRODUCTS(total, pairs, taps)                                                           \
    __asm__("vpdpwssd %2, %1, %0" : "+v"(total) : "v"(pairs), "vm"(taps))

#include "filters/simd/all_kernels.h"

const struct kernels avx512_vnni_kernels = {.name = "avx512", KERNEL_LIST};
