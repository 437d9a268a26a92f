/* Include this once the operations that arithmetic.h asks for are defined. */
#ifndef FILTERS_SIMD_ALL_KERNELS_H
#define FILTERS_SIMD_ALL_KERNELS_H

#include "filters/kernel_list.h"
#include "filters/simd/bit_kernels.h"
#include "filters/simd/carrier_kernels.h"
#include "filters/simd/colour_kernels.h"
#include "filters/simd/fir_kernels.h"
#include "filters/simd/float_kernels.h"
#include "filters/simd/gain_kernels.h"
#include "filters/simd/limit_kernels.h"
#include "filters/simd/resampler_kernels.h"
#include "filters/simd/row_kernels.h"

#endif
