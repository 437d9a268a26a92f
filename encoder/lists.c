/* The names that a configuration may use. */
#include "encoder/chips/chip.h"
#include "encoder/standards/signals.h"
#include "encoder/standards/stereo_systems.h"
#include "filters/kernels.h"

struct entry {
    const char *name, *description;
};

#define ENTRY_OF(row, description)                                                                 \
    ((row) ? (struct entry){(row)->name, (row)->description} : (struct entry){0})

static struct entry entry_at(tvenc_list list, int index)
{
    if (index < 0)
        return (struct entry){0};
    switch (list) {
    case TVENC_STANDARDS:
        return ENTRY_OF(standard_at(index), description);
    case TVENC_SIGNALS:
        return ENTRY_OF(signal_at(index), description);
    case TVENC_RF_SYSTEMS:
        return ENTRY_OF(rf_system_at(index), description);
    case TVENC_CHIPS:
        return ENTRY_OF(chip_model_at(index), full_name);
    case TVENC_CPU_PATHS:
        return (struct entry){kernels_name_at(index), kernels_name_at(index) ? "" : NULL};
    case TVENC_STEREO_SYSTEMS:
        return (struct entry){stereo_name_at(index), stereo_name_at(index) ? "" : NULL};
    default:
        return (struct entry){0};
    }
}

const char *tvenc_name_at(tvenc_list list, int index)
{
    return entry_at(list, index).name;
}

const char *tvenc_description_at(tvenc_list list, int index)
{
    return entry_at(list, index).description;
}
