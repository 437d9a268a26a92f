#include "formats/text/lineup_file.h"

#include <libavutil/avstring.h>
#include <libavutil/mem.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "formats/text/text_file.h"
#include "system/paths.h"

#define NO_BREAK_SPACE "\u00A0"
#define ESCAPED_IN_QUOTES "\"\\$`"
#define ESCAPED ESCAPED_IN_QUOTES " \t'#&;|<>()[]{}*?!~,="

/* Editors curl quotes, and make a dash of two hyphens. */
static const struct quotes {
    const char *opening, *closing;
    bool has_escapes;
} QUOTES[] = {{"'", "'"},
              {"\"", "\"", true},
              {"\u201C", "\u201D"},
              {"\u201E", "\u201C"},
              {"\u2018", "\u2019"}};
static const char *const DASHES[] = {"\u2013", "\u2014"};
enum { STRAIGHT_QUOTES = 2 };

struct cursor {
    const char *at;
    char *end; /* of the words, which never take more room than their text */
    int line;
};

static bool pass(struct cursor *cursor, const char *text)
{
    return av_strstart(cursor->at, text, &cursor->at);
}

static bool pass_joined_line(struct cursor *cursor)
{
    if (*cursor->at != '\\' || cursor->at[1 + strspn(cursor->at + 1, " \t")] != '\n')
        return false;
    cursor->at = strchr(cursor->at, '\n') + 1;
    cursor->line++;
    return true;
}

static bool pass_space(struct cursor *cursor)
{
    return pass(cursor, " ") || pass(cursor, "\t") || pass(cursor, NO_BREAK_SPACE);
}

static bool is_at_end_of_line(const struct cursor *cursor)
{
    return !*cursor->at || *cursor->at == '\n';
}

/* Where backslashes part folders, they escape nothing. */
static bool can_escape(void)
{
    return !strchr(PATH_SEPARATORS, '\\');
}

static void copy_character(struct cursor *cursor, const char *escaped)
{
    cursor->at +=
        can_escape() && *cursor->at == '\\' && cursor->at[1] && strchr(escaped, cursor->at[1]);
    *cursor->end++ = *cursor->at++;
}

/* Curled ones open only a word, since a name may have them. NULL if none opens here. */
static const struct quotes *pass_opening(struct cursor *cursor, bool starts_word)
{
    for (int i = 0; i < (starts_word ? COUNT_OF(QUOTES) : STRAIGHT_QUOTES); i++)
        if (pass(cursor, QUOTES[i].opening))
            return &QUOTES[i];
    return NULL;
}

static bool copy_quoted(struct cursor *cursor, const struct quotes *quotes)
{
    while (!pass(cursor, quotes->closing)) {
        if (is_at_end_of_line(cursor))
            return false;
        copy_character(cursor, quotes->has_escapes ? ESCAPED_IN_QUOTES : "");
    }
    return true;
}

/* False if a quote is left open. */
static bool copy_word(struct cursor *cursor)
{
    const char *start = cursor->at;
    for (int i = 0; i < COUNT_OF(DASHES); i++)
        if (cursor->at == start && pass(cursor, DASHES[i]))
            cursor->end = stpcpy(cursor->end, "--");
    while (!is_at_end_of_line(cursor) && !pass_space(cursor)) {
        const struct quotes *quotes = pass_opening(cursor, cursor->at == start);
        if (quotes && !copy_quoted(cursor, quotes))
            return false;
        if (!quotes && !(can_escape() && pass(cursor, "\\\n")))
            copy_character(cursor, ESCAPED);
        else if (!quotes)
            cursor->line++;
    }
    *cursor->end++ = '\0';
    return true;
}

static bool add_word(struct lineup_line *line, char *word)
{
    return av_dynarray_add_nofree(&line->words, &line->word_count, word) >= 0;
}

static bool read_line(struct lineup_file *file, struct cursor *cursor, const char *name,
                      struct fault *fault)
{
    struct lineup_line *line = NULL;
    for (;;) {
        while (pass_space(cursor) || pass_joined_line(cursor))
            continue;
        cursor->at += *cursor->at == '#' ? strcspn(cursor->at, "\n") : 0;
        if (is_at_end_of_line(cursor))
            break;
        if (!line && file->count == MAX_STATIONS)
            return fail(fault, "%s: line %d: a line-up has at most %d channels", name, cursor->line,
                        MAX_STATIONS);
        if (!line) {
            line = &file->lines[file->count++];
            line->number = cursor->line;
        }
        if ((!line->words && !add_word(line, file->text)) || !add_word(line, cursor->end))
            return fail_memory(fault);
        if (!copy_word(cursor))
            return fail(fault, "%s: line %d: a quote is not closed", name, cursor->line);
    }
    if (line && !add_word(line, NULL))
        return fail_memory(fault);
    if (line)
        line->word_count--;
    return true;
}

static bool read_lines(struct lineup_file *file, const char *text, const char *name,
                       struct fault *fault)
{
    file->text = calloc(strlen(text) + 2, 1);
    if (!file->text)
        return fail_memory(fault);
    struct cursor cursor = {text, file->text + 1};
    do {
        cursor.line++;
        if (!read_line(file, &cursor, name, fault))
            return false;
    } while (pass(&cursor, "\n"));
    return file->count > 0 ||
           fail(fault, "%s: holds no channels; a line is like: film.mp4 --channel 3", name);
}

bool lineup_file_read(struct lineup_file *file, const char *path, struct fault *fault)
{
    *file = (struct lineup_file){0};
    char *text = text_file_read_names(path, fault);
    bool is_read = text && read_lines(file, text, path, fault);
    free(text);
    return is_read;
}

void lineup_file_release(struct lineup_file *file)
{
    for (int i = 0; i < file->count; i++)
        av_freep(&file->lines[i].words);
    free(file->text);
}
