/* The rows that time the whole program, and the clips that they need. */
#ifndef BENCH_CASES_H
#define BENCH_CASES_H

#include <stdbool.h>

/* Each is made by a shell command, when a row first names it. */
struct clip {
    const char *name, *command;
};

enum peer { OTHER_PROGRAM, HACKTV, OWN_OPTIONS, EARLIER_BUILD, REAL_TIME, MEMCPY };

/* In a command, $TVENC is the program and $CPU its option for a CPU path. */
struct program_case {
    const char *name, *command;
    enum peer peer;
    const char *peer_name, *peer_command;
    double seconds; /* of signal, for REAL_TIME */
    bool on_one_core;
};

/* Each ends with a row of zeros. */
extern const struct clip CLIPS[];
extern const struct program_case PROGRAMS[];

#endif
