/* Prints an array of JSON objects as a table, so that --json and the table cannot disagree. */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include <jansson.h>

struct column {
    const char *title, *key;
    double unit; /* real numbers are divided by this; 0 stands for 1 */
};

/* A column with no title at all ends the list. */
void print_table(const struct column *columns, const json_t *rows);

#endif
