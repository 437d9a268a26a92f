/* The two forms of a TBC file's metadata: older tools read the JSON, and newer ones the SQLite. */
#ifndef FORMATS_TBC_METADATA_H
#define FORMATS_TBC_METADATA_H

#include "formats/tbc/layout.h"
#include "system/staged_files.h"

struct tbc_contents {
    const struct tbc_layout *layout;
    int64_t first_field, field_count;
    bool is_widescreen;
};

bool tbc_write_json(const struct output_file *file, const struct tbc_contents *contents,
                    struct fault *fault);

/* SQLite must be loaded first. `user` is what needs it, for the message. */
bool tbc_load_sqlite(const char *user, struct fault *fault);
bool tbc_write_database(const struct output_file *file, const struct tbc_contents *contents,
                        struct fault *fault);

#endif
