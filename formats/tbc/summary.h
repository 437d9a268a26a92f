/* What the metadata beside a TBC file says of it as a whole. */
#ifndef FORMATS_TBC_SUMMARY_H
#define FORMATS_TBC_SUMMARY_H

#include "formats/tbc/layout.h"
#include "system/fault.h"

struct tbc_summary {
    char system[8];
    double width, height, black, field_count;
    bool is_subcarrier_locked, is_widescreen, starts_with_second_field;
};

/* From NAME.tbc.json, or else NAME.tbc.db. */
bool tbc_summary_load(struct tbc_summary *summary, const char *tbc_path, struct fault *fault);

/* NULL if it is none of ld-decode's. */
const struct tbc_layout *tbc_layout_of(const struct tbc_summary *summary);

bool tbc_read_database(struct tbc_summary *summary, const char *path, struct fault *fault);

#endif
