/* What each line of a .tti file does to the page that is being read. */
#ifndef FORMATS_TELETEXT_TTI_COMMANDS_H
#define FORMATS_TELETEXT_TTI_COMMANDS_H

#include "formats/teletext/page.h"
#include "formats/teletext/tti_lines.h"

/* A subpage so far. Its text waits until its subset is known, and each coded row holds its number
 * in its first byte. */
struct draft_page {
    struct teletext_page page;
    char32_t text[TEXT_ROWS][ROW_LENGTH];
    int row_lines[TEXT_ROWS];
    int next_number; /* of the page that a line has just started; else 0 */
    int cut_line;    /* the first whose row was too long; or 0 */
};

/* Three digits at the start of the text; or 0. */
int page_number_in(const char *text);

/* Returns NULL, or what is wrong. */
const char *tti_obey(struct draft_page *draft, const char32_t *line, int length, int line_number);

#endif
