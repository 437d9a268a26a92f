/* Every option, described once. Parsing, help, the man page and completion all come from here. */
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "cli/options/settings.h"

enum command_bit {
    FOR_ENCODE = 1 << 0,
    FOR_MODES = 1 << 1,
    FOR_REGISTERS = 1 << 2,
    FOR_PLAY = 1 << 3,
    FOR_PREVIEW = 1 << 4,
    FOR_SCOPE = 1 << 5,
    FOR_TRACKS = 1 << 6,
    FOR_DEVICES = 1 << 7,
    IN_LINEUP = 1 << 8, /* no command: a line of a line-up may have it */
};

enum value_kind {
    VALUE_NONE,       /* sets a bool */
    VALUE_TEXT,       /* const char * */
    VALUE_PATH,       /* the same, which may name a file that is read */
    VALUE_LIST,       /* struct text_list, which grows each time */
    VALUE_CHOICE,     /* int: a place in `choice_at` */
    VALUE_INT,        /* int, from `low` to `high` */
    VALUE_INT64,      /* int64_t, likewise */
    VALUE_NUMBER,     /* double, likewise, with `unit` or not */
    VALUE_PAIR,       /* double[2], likewise, with one of `unit` between */
    VALUE_GAIN,       /* double, at most `high` */
    VALUE_RATE,       /* struct rate */
    VALUE_FREQUENCY,  /* int64_t hertz, from `low` to `high` */
    VALUE_FRAME_RATE, /* tvenc_ratio */
    VALUE_ASPECT,     /* tvenc_ratio */
    VALUE_TIME,       /* int64_t ticks, at least `low` */
};

struct option_row {
    const char *name;
    char letter;
    const char *placeholder;
    unsigned commands;
    const char *help;
    enum value_kind kind;
    size_t offset; /* in struct settings */
    double low, high;
    const char *unit;
    const char *advice;                  /* follows the refusal of a number; may be NULL */
    const char *(*choice_at)(int index); /* NULL past the last; for VALUE_TEXT, only suggestions */
};

/* A row with no name starts a group, whose title is its `help`. NULL past the last. */
const struct option_row *option_at(int index);

/* NULL if the command has none of that name. */
const struct option_row *option_named(const char *name, enum command_bit command);

/* A command's options in order, each group's title before its first. `on_group` may be NULL. */
void visit_options(enum command_bit command, void (*on_group)(const char *title),
                   void (*on_option)(const struct option_row *row));

#endif
