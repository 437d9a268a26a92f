/* The order in which people expect names: "Part 2" before "part 10". */
#ifndef FORMATS_LISTS_NATURAL_ORDER_H
#define FORMATS_LISTS_NATURAL_ORDER_H

/* As strcmp(). It is the same in every locale. */
int compare_naturally(const char *a, const char *b);
void sort_naturally(char **names, int count);

#endif
