/* Line-up files, and the options on their lines. */
#include "cli/options/lineup_options.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct lineup_settings *lineup = calloc(1, sizeof *lineup);
    struct settings shared = {.config.size = sizeof shared.config, .lineup = as_file(bytes, size)};
    struct fault fault = {0};
    if (!lineup)
        return 0;
    require_cause(lineup_settings_read(lineup, &encode_command, &shared, &fault), &fault);
    lineup_settings_release(lineup);
    free(lineup);
    return 0;
}
