#include "formats/teletext/subtitle_layout.h"

#include <string.h>

#include "base/numbers.h"
#include "formats/subtitles/event_reader.h"

enum { WHITE = 7, END_BOX = 0x0A, START_BOX = 0x0B, DOUBLE_HEIGHT = 0x0D };
enum { MAX_CHARACTERS = MAX_SUBTITLE_ROWS * (SUBTITLE_COLUMNS + 1) };

struct coloured_text {
    int length;
    char32_t characters[MAX_CHARACTERS];
    uint8_t colours[MAX_CHARACTERS];
    int lines[MAX_CHARACTERS];
};

/* Black would not show in its box. */
static uint8_t nearest_colour(unsigned colour)
{
    unsigned code = (colour >> 7 & 1) | (colour >> 14 & 2) | (colour >> 21 & 4);
    return (uint8_t)(code ? code : WHITE);
}

/* False if it is full. */
static bool append(struct coloured_text *text, char32_t character, uint8_t colour, int line)
{
    char32_t last = text->length ? text->characters[text->length - 1] : '\n';
    if ((character == ' ' || character == '\n') && (last == ' ' || last == '\n')) {
        if (character == '\n' && text->length)
            text->characters[text->length - 1] = '\n';
        return true;
    }
    if (text->length == MAX_CHARACTERS)
        return false;
    text->characters[text->length] = character;
    text->colours[text->length] = colour;
    text->lines[text->length++] = line;
    return true;
}

static bool read_cue(struct coloured_text *text, struct subtitle_layout *layout,
                     const struct text_cue *cue)
{
    struct event_reader reader = {text_cue_text(cue), cue->line, WHITE_TEXT};
    bool fits = true;
    for (char32_t character; fits && (character = event_reader_next(&reader));)
        fits = append(text, character, nearest_colour(reader.colour), reader.line);
    layout->at_top |= reader.at_top;
    return fits && append(text, '\n', WHITE, 0);
}

static bool encode(struct coloured_text *coded, const struct coloured_text *text,
                   const struct subset *subset, struct lacking_characters *lacking)
{
    for (int i = 0; i < text->length; i++) {
        uint8_t codes[LONGEST_STAND_IN] = {'\n'};
        int count = text->characters[i] == '\n'
                        ? 1
                        : subset_codes(subset, text->characters[i], codes, lacking, text->lines[i]);
        for (int c = 0; c < count; c++)
            if (!append(coded, codes[c], text->colours[i], 0))
                return false;
    }
    return true;
}

/* A line that needs several rows is shared out evenly among them, between words if it can be. */
static int row_length(const struct coloured_text *text, int start)
{
    int length = 0;
    while (start + length < text->length && text->characters[start + length] != '\n')
        length++;
    if (length <= SUBTITLE_COLUMNS)
        return length;
    int even = length / ((length + SUBTITLE_COLUMNS - 1) / SUBTITLE_COLUMNS);
    for (int i = even; i <= SUBTITLE_COLUMNS; i++)
        if (text->characters[start + i] == ' ')
            return i;
    for (int i = even; i > 0; i--)
        if (text->characters[start + i] == ' ')
            return i;
    return SUBTITLE_COLUMNS;
}

/* A change of colour fills a cell, so it can only stand in for a space. */
static void write_row(uint8_t row[ROW_LENGTH], const struct coloured_text *text, int start,
                      int length)
{
    const uint8_t lead[] = {DOUBLE_HEIGHT, text->colours[start], START_BOX, START_BOX};
    int first = max_int((ROW_LENGTH - length) / 2, sizeof lead), colour = lead[1];
    memset(row, ' ', ROW_LENGTH);
    memcpy(row + first - sizeof lead, lead, sizeof lead);
    for (int i = 0; i < length; i++) {
        bool changes = text->characters[start + i] == ' ' && i + 1 < length &&
                       text->colours[start + i + 1] != colour;
        colour = changes ? text->colours[start + i + 1] : colour;
        row[first + i] = (uint8_t)(changes ? (char32_t)colour : text->characters[start + i]);
    }
    memset(row + first + length, END_BOX, (size_t)min_int(2, ROW_LENGTH - first - length));
}

bool subtitle_layout_make(struct subtitle_layout *layout, const struct text_cue *const *cues,
                          int count, struct lacking_characters *lacking)
{
    struct coloured_text text = {0}, coded = {0};
    bool fits = true;
    for (int i = 0; fits && i < count; i++)
        fits = read_cue(&text, layout, cues[i]);
    layout->subset = best_subset(text.characters, text.length);
    fits &= encode(&coded, &text, layout->subset, lacking);
    for (int start = 0; start < coded.length;) {
        if (layout->row_count == MAX_SUBTITLE_ROWS)
            return false;
        int length = row_length(&coded, start);
        write_row(layout->rows[layout->row_count++], &coded, start, length);
        start += length;
        start += start < coded.length && coded.characters[start] <= ' ';
    }
    return fits;
}
