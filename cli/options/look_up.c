/* Ways to find rows in the table of options. */
#include <string.h>

#include "cli/options/options.h"

const struct option_row *option_named(const char *name, enum command_bit command)
{
    for (int i = 0; option_at(i); i++)
        if (option_at(i)->commands & command && strcmp(option_at(i)->name, name) == 0)
            return option_at(i);
    return NULL;
}

void visit_options(enum command_bit command, void (*on_group)(const char *title),
                   void (*on_option)(const struct option_row *row))
{
    const char *title = NULL;
    for (int i = 0; option_at(i); i++) {
        const struct option_row *row = option_at(i);
        title = row->name ? title : row->help;
        if (!(row->commands & command))
            continue;
        if (title && on_group)
            on_group(title);
        title = NULL;
        on_option(row);
    }
}

bool was_given(const struct settings *settings, const char *name)
{
    for (int i = 0; option_at(i); i++)
        if (settings->given[i] && strcmp(option_at(i)->name, name) == 0)
            return true;
    return false;
}
