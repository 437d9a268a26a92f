/* Unicode text, on its way into a small set of characters. */
#ifndef FORMATS_TEXT_UNICODE_H
#define FORMATS_TEXT_UNICODE_H

#include <uchar.h>

#include "system/fault.h"

enum { LONGEST_STAND_IN = 3, MAX_LACKING = 16 };

/* -1 if the string lacks it. */
int place_in(const char32_t *characters, char32_t character);

/* Passes over one character of UTF-8, with any accent that was saved apart from it. */
char32_t next_character(const char **text);

void write_utf8(char text[5], char32_t character);

/* Marks of direction, joiners and soft hyphens, which have no shape to lose. */
bool is_invisible(char32_t character);

/* The nearest plainer text, which may be empty, or a question mark. */
struct stand_in {
    char32_t characters[LONGEST_STAND_IN + 1];
} stand_in_for(char32_t character);

/* The characters that a set lacks, for one warning. Starts zeroed. */
struct lacking_characters {
    int count, first_line;
    bool has_more;
    char32_t characters[MAX_LACKING];
};

/* `line` is where it stands in a file, or 0. */
void note_lacking(struct lacking_characters *lacking, char32_t character, int line);
void warn_of_lacking(const struct lacking_characters *lacking, const char *set,
                     struct warnings *warnings);

#endif
