/* The kernels in plain C: the definition of every result. */
#include "filters/kernel_list.h"
#include "filters/plain/bit_kernels.h"
#include "filters/plain/carrier_kernels.h"
#include "filters/plain/colour_kernels.h"
#include "filters/plain/fir_kernels.h"
#include "filters/plain/float_kernels.h"
#include "filters/plain/gain_kernels.h"
#include "filters/plain/limit_kernels.h"
#include "filters/plain/resampler_kernels.h"
#include "filters/plain/row_kernels.h"

const struct kernels reference_kernels = {.name = "scalar", KERNEL_LIST};
