/* Texts that are made from the tables of commands and options when tvenc is built. */
#ifndef CLI_REFERENCE_REFERENCE_H
#define CLI_REFERENCE_REFERENCE_H

void print_man_page(void);
void print_bash_completion(void);

#endif
