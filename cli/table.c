#include "cli/table.h"

#include <string.h>

#include "base/numbers.h"

enum { MAX_COLUMNS = 16, MAX_CELL = 200 };

static void append_value(char *cell, const json_t *value, double unit)
{
    size_t used = strlen(cell), room = MAX_CELL - used;
    if (json_is_string(value))
        snprintf(cell + used, room, "%s%s", used ? " " : "", json_string_value(value));
    else if (json_is_integer(value))
        snprintf(cell + used, room, "%lld", (long long)json_integer_value(value));
    else if (json_is_real(value))
        snprintf(cell + used, room, "%.6g", json_real_value(value) / (unit > 0 ? unit : 1));
    else if (json_is_boolean(value))
        snprintf(cell + used, room, "%s", json_is_true(value) ? "yes" : "no");
}

/* Row 0 is the titles. */
static void write_cell(char cell[MAX_CELL], const struct column *column, const json_t *rows,
                       size_t row)
{
    snprintf(cell, MAX_CELL, "%s", row ? "" : column->title);
    const json_t *value = row ? json_object_get(json_array_get(rows, row - 1), column->key) : NULL;
    append_value(cell, value, column->unit);
    for (size_t i = 0; i < json_array_size(value); i++)
        append_value(cell, json_array_get(value, i), column->unit);
    /* Titles come from users' files, and must not steer the terminal. */
    for (char *at = cell; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7F)
            *at = ' ';
}

static int width_of(const char *cell)
{
    int characters = 0;
    for (; *cell; cell++)
        characters += (*cell & 0xC0) != 0x80;
    return characters;
}

void print_table(const struct column *columns, const json_t *rows)
{
    int widths[MAX_COLUMNS] = {0};
    char cell[MAX_CELL];
    for (int c = 0; columns[c].title; c++) {
        for (size_t row = 0; row <= json_array_size(rows); row++) {
            write_cell(cell, &columns[c], rows, row);
            widths[c] = max_int(widths[c], width_of(cell));
        }
    }
    for (size_t row = 0; row <= json_array_size(rows); row++) {
        for (int c = 0, owed = 0; columns[c].title; c++) {
            write_cell(cell, &columns[c], rows, row);
            if (*cell)
                printf("%*s%s", owed, "", cell);
            owed = (*cell ? 0 : owed) + widths[c] - width_of(cell) + 2;
        }
        putchar('\n');
    }
}
