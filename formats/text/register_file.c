#include "formats/text/register_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/numbers.h"
#include "formats/text/shell_prompt.h"
#include "formats/text/text_file.h"
#include "system/names.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"
enum { MAX_WORDS = 48, DUMP_COLUMNS = 16, NOT_A_NUMBER = -1 };

struct line {
    tvenc_chip *chip;
    const char *file;
    int number, writes; /* the second counts those of all lines so far */
    bool in_dump;       /* the titles of i2cdump's columns have gone by */
    long range_start;   /* as the last i2cdump -r was given it */
    int count;
    char *words[MAX_WORDS];
    struct fault *fault;
};

static bool refuse_word(const struct line *line, const char *word, const char *wanted)
{
    return fail(line->fault, "%s: line %d: '%.40s' is not %s", line->file, line->number, word,
                wanted);
}

/* 1F, 0x1F, 1Fh or $1F */
static long read_hex(const char *word)
{
    const char *digits = word + (strncasecmp(word, "0x", 2) == 0 ? 2 : *word == '$');
    size_t length = strspn(digits, HEX_DIGITS);
    bool ends = !digits[length] || (digits == word && strcasecmp(digits + length, "h") == 0);
    return length > 0 && length <= 4 && ends ? strtol(digits, NULL, 16) : NOT_A_NUMBER;
}

/* As i2cset reads them: decimal, or 0x1F. */
static long read_c_number(const char *word)
{
    char *end;
    long value = strtol(word, &end, 0);
    return *end || value < 0 ? NOT_A_NUMBER : value;
}

/* A semicolon can also stand between an address and its value. */
static void split(struct line *line, char *text)
{
    text[strcspn(text, "#")] = '\0';
    char *slashes = strstr(text, "//");
    if (slashes)
        *slashes = '\0';
    for (line->count = 0; line->count < MAX_WORDS;) {
        text += strspn(text, line->count == 1 ? " \t,=:{}\";" : " \t,=:{}\"");
        if (!*text || *text == ';')
            return;
        line->words[line->count++] = text;
        text += strcspn(text, " \t,=:{}\";");
        bool is_last = !*text || (*text == ';' && line->count > 1);
        *text++ = '\0';
        if (is_last)
            return;
    }
}

static bool take_pair(struct line *line)
{
    long address = read_hex(line->words[0]), value = line->count > 1 ? read_hex(line->words[1]) : 0;
    if (address < 0 || address > 0xFF)
        return refuse_word(line, line->words[0], "a register address in hexadecimal, 00 to FF");
    if (value < 0 || value > 0xFF)
        return refuse_word(line, line->words[1], "a value in hexadecimal, 00 to FF");
    if (line->count != 2)
        return fail(line->fault,
                    "%s: line %d: a line holds one address and one value; comments start with #",
                    line->file, line->number);
    tvenc_chip_write(line->chip, (uint8_t)address, (uint8_t)value);
    line->writes++;
    return true;
}

/* `blanks` follow the row's colon: i2cdump -r leaves three for each byte before its range. Where
 * pasting has lost them, the command tells. XX was not read. */
static bool take_dump_row(struct line *line, int blanks)
{
    long row = read_hex(line->words[0]);
    int skipped = line->count > DUMP_COLUMNS ? 0 : blanks / 3;
    if (!skipped && line->count <= DUMP_COLUMNS &&
        line->range_start / DUMP_COLUMNS * DUMP_COLUMNS == row)
        skipped = (int)(line->range_start - row);
    for (int i = 1; skipped + i <= DUMP_COLUMNS && i < line->count; i++) {
        const char *word = line->words[i];
        long value = read_hex(word);
        if (strcasecmp(word, "XX") == 0)
            continue;
        if (value < 0 || strlen(word) != 2)
            return refuse_word(line, word, "a byte of an i2cdump row");
        tvenc_chip_restore(line->chip, (uint8_t)(row + skipped + i - 1), (uint8_t)value);
        line->writes++;
    }
    return true;
}

static void take_i2cdump(struct line *line, int first)
{
    line->in_dump = true;
    line->range_start = 0;
    for (int i = first; i + 1 < line->count; i++)
        if (line->words[i][0] == '-' && strchr(line->words[i], 'r'))
            line->range_start = labs(strtol(line->words[i + 1], NULL, 0) % 256);
}

/* `first` is the word after i2cset. Options and the bus come before the device. */
static bool take_i2cset(struct line *line, int first)
{
    for (; first < line->count && line->words[first][0] == '-'; first++)
        if (line->words[first][1 + strspn(line->words[first] + 1, "yfra")])
            return refuse_word(line, line->words[first],
                               "an i2cset option that tvenc knows: -y, -f, -r or -a");
    const char *last = line->words[line->count - 1];
    bool has_mode = strchr("bwic", last[0]) && !last[1];
    int end = line->count - has_mode, size = 0;
    if (first + 3 > end)
        return fail(line->fault, "%s: line %d: i2cset needs a bus, a device and a register",
                    line->file, line->number);

    uint8_t bytes[2 * MAX_WORDS] = {0};
    for (int i = first + 1; i < end && line->words[i]; i++) {
        bool is_word = has_mode && last[0] == 'w' && i > first + 2;
        long value = read_c_number(line->words[i]);
        if (value < 0 || value > (is_word ? 0xFFFF : 0xFF))
            return refuse_word(line, line->words[i], "a number that i2cset takes there");
        bytes[size++] = (uint8_t)value;
        if (is_word)
            bytes[size++] = (uint8_t)(value >> 8);
    }
    line->writes++;
    return tvenc_chip_i2c(line->chip, bytes[0], bytes + 1, (size_t)size - 1, NULL, 0) ||
           refuse_word(line, line->words[first + 1], "a device address of this chip, such as 0x75");
}

/* What i2cdump and sudo print around the rows, and the titles of a table. */
static bool is_heading(const struct line *line)
{
    static const char *const CHATTER[] = {"No", "WARNING!", "I", "Probe", "Continue?", "[sudo]"};
    static const char *const TITLES[] = {"addr", "address", "reg", "register"};
    for (int i = 0; i < COUNT_OF(CHATTER); i++)
        if (strcasecmp(line->words[0], CHATTER[i]) == 0)
            return true;
    for (int i = 0; i < COUNT_OF(TITLES) && line->writes == 0; i++)
        if (strcasecmp(line->words[0], TITLES[i]) == 0)
            return true;
    return false;
}

static bool titles_columns(const struct line *line)
{
    return line->count >= DUMP_COLUMNS && strcmp(line->words[0], "0") == 0 &&
           strcasecmp(line->words[15], "f") == 0;
}

/* The characters after a dump's bytes are not words, nor comments. Returns whether it had them. */
static bool cut_characters(char *row)
{
    char *end = row + 3 + 3 * DUMP_COLUMNS;
    if (row + 3 + strspn(row + 3, HEX_DIGITS "X ") <= end || end[-3] != ' ')
        return false;
    *end = '\0';
    return true;
}

static int count_i2csets(const char *text)
{
    const char *comment = text + strcspn(text, "#");
    int count = 0;
    for (const char *at = text; (at = strstr(at, "i2cset ")) && at < comment; at++)
        count++;
    return count;
}

/* Sets *is_taken if the line is an i2cset or i2cdump command. */
static bool take_command(struct line *line, int i2csets, bool *is_taken)
{
    *is_taken = true;
    for (int i = 0; i < line->count && i < 3 && i2csets <= 1; i++) {
        if (strcasecmp(name_base(line->words[i]), "i2cset") == 0)
            return take_i2cset(line, i + 1);
        if (strcasecmp(name_base(line->words[i]), "i2cdump") == 0 && !i2csets) {
            take_i2cdump(line, i + 1);
            return true;
        }
    }
    *is_taken = false;
    return !i2csets || line->count == 0 || read_hex(line->words[0]) >= 0 ||
           fail(line->fault, "%s: line %d: each i2cset command needs a line of its own", line->file,
                line->number);
}

static bool take_line(struct line *line, char *text)
{
    char *command = after_shell_prompt(text);
    text = command ? command : text;
    text += strspn(text, " \t");
    bool may_be_dump = strspn(text, HEX_DIGITS) == 2 && text[1] == '0' && text[2] == ':';
    bool is_dump = may_be_dump && (cut_characters(text) || line->in_dump);
    int blanks = may_be_dump ? (int)strspn(text + 3, " ") : 0;
    int i2csets = count_i2csets(text);
    bool is_taken;
    split(line, text);
    if (!take_command(line, i2csets, &is_taken))
        return false;
    line->in_dump |= titles_columns(line);
    if (is_taken || command || line->count == 0 || is_heading(line) || titles_columns(line))
        return true;
    return is_dump || (may_be_dump && line->count > 2) ? take_dump_row(line, blanks)
                                                       : take_pair(line);
}

bool register_text_load(tvenc_chip *chip, char *text, const char *name,
                        struct register_header *header, struct fault *fault)
{
    struct line line = {.chip = chip, .file = name, .fault = fault};
    *header = (struct register_header){0};
    for (char *one; (one = strsep(&text, "\n"));) {
        line.number++;
        remove_terminal_codes(one);
        register_header_read(header, one);
        if (header->format > TVENC_REGISTER_FORMAT)
            return fail(fault, "%s: line %d: format %d needs a later tvenc", name, line.number,
                        header->format);
        if (!take_line(&line, one))
            return false;
    }
    return line.writes > 0 || fail(fault, "%s: holds no register writes", name);
}

bool register_file_load(tvenc_chip *chip, const char *path, struct register_header *header,
                        struct fault *fault)
{
    char *text = text_file_read(path, fault);
    bool loaded = text && register_text_load(chip, text, path, header, fault);
    free(text);
    return loaded;
}
