#include "formats/captions/caption_layout.h"

#include "formats/subtitles/event_reader.h"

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
    if (!is_space(cell) || (row->length > 0 && !is_space(row->cells[row->length - 1])))
        row->cells[row->length++] = cell;
    return true;
}

static bool add_character(struct caption_layout *layout, const struct event_reader *reader,
                          char32_t character, struct lacking_characters *lacking)
{
    struct caption_cell cells[LONGEST_STAND_IN];
    bool is_exact;
    int count = caption_cells_for(character, cells, &is_exact);
    if (!is_exact)
        note_lacking(lacking, character, reader->line);
    for (int i = 0; i < count; i++) {
        cells[i].italic = reader->italic;
        if (!add_cell(layout, cells[i]))
            return false;
    }
    return true;
}

static bool end_line(struct caption_layout *layout)
{
    return end_row(layout, layout->rows[layout->row_count].length);
}

bool caption_layout_add(struct caption_layout *layout, const char *text, int line,
                        struct lacking_characters *lacking)
{
    struct event_reader reader = {text, line};
    bool fits = true;
    for (char32_t character; fits && (character = event_reader_next(&reader));)
        fits = character == '\n' ? end_line(layout)
                                 : add_character(layout, &reader, character, lacking);
    layout->at_top |= reader.at_top;
    return fits && end_line(layout);
}
