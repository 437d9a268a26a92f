/* The terminal that standard error may go to. */
#ifndef SYSTEM_TERMINAL_H
#define SYSTEM_TERMINAL_H

#include <stdbool.h>

bool errors_go_to_terminal(void);

/* 0 if it is unknown. */
int terminal_columns(void);

/* Draws `text` over the line that the cursor is in. */
void terminal_rewrite_line(const char *text);

#endif
