#include "formats/tbc/layout.h"

#include <strings.h>

#include "base/numbers.h"
#include "base/ratio.h"

/* ld-decode assumes that NTSC is sampled on its I and Q axes, from -Q on. That is 123 degrees of
 * subcarrier before 0H. Its subcarrier-locked PAL has 0H at sample 9.5. */
#define NTSC_DELAY (123.0 / 90)

/* clang-format off */
static const struct tbc_layout LAYOUTS[] = {
    {"ntsc", "NTSC", {157500000, 11}, 910, 263, 1024, 15360, 18048, 51200,
     {74, 110}, {134, 894}, NTSC_DELAY, 4},
    {"ntsc-j", "NTSC", {157500000, 11}, 910, 263, 1024, 15360, 15360, 51200,
     {74, 110}, {134, 894}, NTSC_DELAY, 4},
    {"pal", "PAL", {17734375, 1}, 1135, 313, 256, 16384, 16384, 54016,
     {98, 138}, {185, 1107}, 0, 8},
    {"pal", "PAL", {17734475, 1}, 1135, 313, 256, 16384, 16384, 54016,
     {109, 149}, {200, 1122}, 9.5, 8, .is_subcarrier_locked = true},
    {"pal-m", "PAL-M", {2045250000, 143}, 909, 263, 1024, 15360, 18048, 51200,
     {74, 110}, {134, 894}, 0, 8},
};
/* clang-format on */

const struct tbc_layout *tbc_layout_for(const char *standard, tvenc_ratio rate_hz)
{
    for (int i = 0; i < COUNT_OF(LAYOUTS); i++)
        if (strcasecmp(standard, LAYOUTS[i].standard) == 0 &&
            (ratio_is_unset(rate_hz) || ratio_equals(rate_hz, LAYOUTS[i].rate_hz)))
            return &LAYOUTS[i];
    return NULL;
}

double tbc_burst_ire(const struct tbc_layout *layout)
{
    return 50.0 * (layout->blanking - layout->sync) / (layout->white - layout->blanking);
}
