/* The name that a mistyped one most likely stands for. */
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

/* Starts zeroed, but for the first field. */
struct nearest_name {
    const char *typed;
    const char *name; /* NULL while none is near */
    int distance;
};

/* Letter case is ignored. Of two that are as near, the first stays. */
void nearest_name_try(struct nearest_name *nearest, const char *name);

/* Tries what name_at() returns, from index 0 until NULL. */
struct nearest_name nearest_name_among(const char *typed, const char *(*name_at)(int index));

struct suggestion {
    char text[80];
};

/* To follow what was typed, in a message; empty if no name is near. */
struct suggestion suggestion_of(struct nearest_name nearest, const char *prefix);

#endif
