#include "formats/captions/caption_layout.h"

#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <string.h>

#include "base/numbers.h"
#include "system/fault.h"

/* The length of the markup at `text`, or 0. A bracket that opens no known tag is text. */
static size_t take_markup(struct caption_layout *layout, const char *text)
{
    enum { LONGEST_TAG = 120 };
    if (*text != '<' && strncmp(text, "{\\", 2) != 0)
        return 0;
    const char *end = memchr(text, *text == '<' ? '>' : '}', strnlen(text, LONGEST_TAG));
    if (!end)
        return 0;
    char name[8];
    const char *start = text + 1 + (text[1] == '/' || text[1] == '\\');
    av_strlcpy(name, start, FFMIN(strcspn(start, " >}\\") + 1, sizeof name));
    if (*text == '<' && !av_match_name(name, "i,b,u,s,font"))
        return 0;
    if (av_match_name(name, "i,i0,i1"))
        layout->italic = text[1] != '/' && name[1] != '0';
    layout->at_top |= av_match_name(name, "an7,an8,an9");
    return (size_t)(end + 1 - text);
}

static void note_lacking(struct lacking_characters *lacking, struct lacking_character character,
                         int line)
{
    for (int i = 0; i < lacking->count; i++)
        if (lacking->characters[i].code_point == character.code_point)
            return;
    if (lacking->count == 0)
        lacking->first_line = line;
    if (lacking->count < MAX_LACKING)
        lacking->characters[lacking->count++] = character;
    else
        lacking->has_more = true;
}

static bool is_space(struct caption_cell cell)
{
    return cell.basic == ' ';
}

/* Closes the open row after `length` cells. Those after the next space start a new one. */
static bool end_row(struct caption_layout *layout, int length)
{
    struct caption_row *row = &layout->rows[layout->row_count];
    if (row->length == 0)
        return true;
    if (++layout->row_count == MAX_LAID_OUT_ROWS)
        return false;
    for (int i = length + 1; i < row->length; i++)
        row[1].cells[row[1].length++] = row->cells[i];
    row->length = length - is_space(row->cells[length - 1]);
    return true;
}

static bool add_cell(struct caption_layout *layout, struct caption_cell cell)
{
    struct caption_row *row = &layout->rows[layout->row_count];
    if (row->length == CAPTION_COLUMNS) {
        int space = is_space(cell) ? 0 : CAPTION_COLUMNS - 1;
        while (space > 0 && !is_space(row->cells[space]))
            space--;
        if (!end_row(layout, space ? space : CAPTION_COLUMNS))
            return false;
        row++;
    }
    cell.italic = layout->italic;
    if (!is_space(cell) || (row->length > 0 && !is_space(row->cells[row->length - 1])))
        row->cells[row->length++] = cell;
    return true;
}

bool caption_layout_add(struct caption_layout *layout, const char *text, int line,
                        struct lacking_characters *lacking)
{
    while (*text) {
        size_t markup = take_markup(layout, text);
        text += markup;
        struct caption_cell cells[MAX_STAND_IN_CELLS];
        struct lacking_character character = {0};
        int count = markup ? 0 : caption_cells_for(&text, cells, &character);
        if (character.code_point)
            note_lacking(lacking, character, line);
        for (int i = 0; i < count; i++)
            if (!add_cell(layout, cells[i]))
                return false;
    }
    return end_row(layout, layout->rows[layout->row_count].length);
}

void warn_of_lacking(const struct lacking_characters *lacking, const char *name)
{
    char list[MAX_LACKING * 20] = "";
    for (int i = 0; i < lacking->count; i++) {
        av_strlcatf(list, sizeof list, "%s%s (U+%04X)", i ? ", " : "", lacking->characters[i].text,
                    lacking->characters[i].code_point);
    }
    if (lacking->count)
        warn("%s: CEA-608 lacks %s%s, first on line %d; the nearest character or ? is sent", name,
             list, lacking->has_more ? " and more" : "", lacking->first_line);
}
