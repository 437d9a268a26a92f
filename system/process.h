/* The process's clock, terminal and memory. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

#include <stdbool.h>

/* From some moment in the past; it never goes back. */
double now_seconds(void);
/* A signal may end it early. */
void sleep_seconds(double seconds);

bool errors_go_to_terminal(void);
/* The width of that terminal; 0 if it is unknown. */
int terminal_columns(void);

/* Each frame is a fresh allocation, which the C library might otherwise map and unmap every time.
 */
void keep_freed_memory(void);

/* Of the local time now, from UTC. */
int local_minutes_east(void);

#endif
