#include "formats/captions/caption_layout.h"

#include <libavutil/avstring.h>
#include <libavutil/common.h>
#include <string.h>

#include "base/numbers.h"

/* Obeys the overrides at `text`, such as {\i1\an8}, and returns their length; or 0. */
static size_t take_overrides(struct caption_layout *layout, const char *text)
{
    const char *end = *text == '{' ? strchr(text, '}') : NULL;
    if (!end)
        return 0;
    for (const char *at = text; (at = memchr(at, '\\', (size_t)(end - at))); at++) {
        char name[8];
        av_strlcpy(name, at + 1, FFMIN(strcspn(at + 1, " }\\") + 1, sizeof name));
        if (av_match_name(name, "i,i0,i1,r"))
            layout->italic = name[1] == '1';
        if (name[0] == 'p' && av_isdigit(name[1]))
            layout->is_drawing = name[1] != '0';
        layout->at_top |= av_match_name(name, "an7,an8,an9,a5,a6,a7");
    }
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
    for (int i = length + 1; i < row->length && i < CAPTION_COLUMNS; i++)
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

static bool add_character(struct caption_layout *layout, const char **text, int line,
                          struct lacking_characters *lacking)
{
    struct caption_cell cells[MAX_STAND_IN_CELLS];
    struct lacking_character character = {0};
    int count = caption_cells_for(text, cells, &character);
    if (character.code_point)
        note_lacking(lacking, character, line);
    for (int i = 0; i < count && !layout->is_drawing; i++)
        if (!add_cell(layout, cells[i]))
            return false;
    return true;
}

static bool end_line(struct caption_layout *layout)
{
    return end_row(layout, layout->rows[layout->row_count].length);
}

bool caption_layout_add(struct caption_layout *layout, const char *text, int line,
                        struct lacking_characters *lacking)
{
    bool fits = true;
    layout->italic = layout->is_drawing = false;
    while (*text && fits) {
        size_t overrides = take_overrides(layout, text);
        int escaped = *text == '\\' ? text[1] : 0;
        if (overrides) {
            text += overrides;
        } else if (escaped && strchr("Nnh", escaped)) {
            fits = escaped == 'N' ? end_line(layout) : add_cell(layout, (struct caption_cell){' '});
            line += line && escaped == 'N';
            text += 2;
        } else {
            text += escaped == '{' || escaped == '}';
            fits = add_character(layout, &text, line, lacking);
        }
    }
    return fits && end_line(layout);
}

void warn_of_lacking(const struct lacking_characters *lacking, struct warnings *warnings)
{
    char list[MAX_LACKING * 20 + 40] = "";
    for (int i = 0; i < lacking->count; i++)
        av_strlcatf(list, sizeof list, "%s%s (U+%04X)", i ? ", " : "", lacking->characters[i].text,
                    lacking->characters[i].code_point);
    av_strlcat(list, lacking->has_more ? " and more" : "", sizeof list);
    if (lacking->first_line)
        av_strlcatf(list, sizeof list, ", first on line %d", lacking->first_line);
    if (lacking->count)
        warn_later(warnings, "CEA-608 lacks %s; the nearest character or ? is sent", list);
}
