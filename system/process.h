/* The process's start, clock and errors. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

#include <stdbool.h>

/* Comes before all else. It may make the standard streams binary and buffered. It returns the
 * arguments in UTF-8, with NULL after the last; or NULL when memory runs out. */
char **process_start(char **argv);

/* From some moment in the past; it never goes back. */
double now_seconds(void);
/* A signal may end it early. */
void sleep_seconds(double seconds);

/* Of the local time now, from UTC. */
int local_minutes_east(void);

/* For a value of errno. */
const char *error_text(int number);

/* False, with the cause in errno, if any of it was lost. */
bool flush_standard_output(void);

#endif
