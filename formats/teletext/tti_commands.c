#include "formats/teletext/tti_commands.h"

#include <libavutil/avstring.h>
#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

enum { LAST_ROW = 29 };

/* A line without its command. `plain` is the same in ASCII. */
struct value {
    const char32_t *text;
    int length;
    const char *plain;
    int line;
};

/* Passes over a number, and the comma after it. -1 if there is none. */
static long read_field(const char **text, int base)
{
    char *end;
    long number = strtol(*text, &end, base);
    bool is_number = end != *text && number >= 0;
    end += strspn(end, " \t");
    *text = end + (*end == ',');
    return is_number && (!*end || *end == ',') ? number : -1;
}

int page_number_in(const char *text)
{
    char digits[4];
    av_strlcpy(digits, text, sizeof digits);
    return strspn(digits, "0123456789abcdefABCDEF") == 3 && *digits >= '1' && *digits <= '8'
               ? (int)strtol(digits, NULL, 16)
               : 0;
}

/* Each command returns NULL, or what is wrong. */
static const char *start_page(struct draft_page *draft, struct value value)
{
    draft->next_number = page_number_in(value.plain + strspn(value.plain, " "));
    return draft->next_number ? NULL : "PN takes a page from 100 to 8FF, as in PN,10000";
}

static const char *set_subcode(struct draft_page *draft, struct value value)
{
    long subcode = read_field(&value.plain, 16);
    draft->page.address.subcode =
        (subcode & ANY_SUBCODE) == ANY_SUBCODE ? 0 : (int)(subcode & ANY_SUBCODE);
    return subcode < 0 || subcode > 0xFFFF ? "SC takes four hex digits, as in SC,0001" : NULL;
}

static const char *set_status(struct draft_page *draft, struct value value)
{
    long status = read_field(&value.plain, 16);
    draft->page.control = (unsigned)status;
    return status < 0 || status > 0xFFFF ? "PS takes four hex digits, as in PS,8000" : NULL;
}

static const char *set_region(struct draft_page *draft, struct value value)
{
    long region = read_field(&value.plain, 16);
    draft->page.region = (int)(region & 15);
    return region < 0 || region > 15 ? "RE takes a hex digit, as in RE,0" : NULL;
}

static const char *set_stay(struct draft_page *draft, struct value value)
{
    long stay = read_field(&value.plain, 10);
    draft->page.stay = (int)clamp_double((double)stay, 1, 1e6);
    draft->page.stays_for_rounds = av_toupper(value.plain[strspn(value.plain, " ")]) == 'C';
    return stay < 0 ? "CT takes a count, then T for seconds or C for cycles, as in CT,8,T" : NULL;
}

static const char *set_links(struct draft_page *draft, struct value value)
{
    draft->page.has_links = true;
    for (int i = 0; i < LINK_COUNT; i++) {
        long link = *value.plain ? read_field(&value.plain, 16) : 0;
        if (link < 0 || link > 0x8FF)
            return "FL takes six pages, as in FL,101,102,103,104,8FF,100";
        draft->page.links[i] = link < 0x100 ? 0x800 | NO_PAGE : (int)link;
    }
    return NULL;
}

/* Links are nibbles, and the rest triplets. */
static void add_coded_row(struct teletext_page *page, int row, const char32_t text[ROW_LENGTH])
{
    uint8_t *packet = page->coded[page->coded_count++];
    bool has_nibbles = row == 27 && (text[0] & 15) < 4;
    packet[0] = (uint8_t)row;
    for (int i = 0; i < (has_nibbles ? ROW_LENGTH : 1); i++)
        packet[2 + i] = hamming_code((int)text[i]);
    for (int i = 1; !has_nibbles && i < ROW_LENGTH; i += 3)
        put_triplet(packet + 2 + i,
                    (text[i] & 63) | (text[i + 1] & 63) << 6 | (text[i + 2] & 63) << 12);
}

static const char *add_row(struct draft_page *draft, struct value value)
{
    const char *rest = value.plain;
    long row = read_field(&rest, 10);
    if (row < 0 || row > LAST_ROW ||
        (row >= TEXT_ROWS && draft->page.coded_count == MAX_CODED_ROWS))
        return "OL takes a row from 0 to 29 and its text, as in OL,1,Hello";
    char32_t text[ROW_LENGTH];
    int first = (int)(rest - value.plain);
    for (int i = 0; i < ROW_LENGTH; i++)
        text[i] = first + i < value.length ? value.text[first + i] : ' ';
    for (int i = first + ROW_LENGTH; i < value.length && row > 0; i++)
        if (value.text[i] > ' ' && !draft->cut_line)
            draft->cut_line = value.line;
    if (row >= TEXT_ROWS) {
        add_coded_row(&draft->page, (int)row, text);
    } else if (row > 0) {
        memcpy(draft->text[row], text, sizeof text);
        draft->row_lines[row] = value.line;
        draft->page.rows_used |= 1U << row;
    }
    return NULL;
}

/* Commands that are not here are notes. */
const char *tti_obey(struct draft_page *draft, const char32_t *line, int length, int line_number)
{
    static const struct {
        const char *name;
        const char *(*obey)(struct draft_page *draft, struct value value);
    } COMMANDS[] = {{"PN,", start_page}, {"SC,", set_subcode}, {"PS,", set_status},
                    {"RE,", set_region}, {"CT,", set_stay},    {"FL,", set_links},
                    {"OL,", add_row}};
    char plain[MAX_TTI_LINE + 1] = "";
    for (int i = 0; i < length; i++)
        plain[i] = (char)(line[i] && line[i] < 0x80 ? line[i] : '?');
    int start = (int)strspn(plain, " \t"), rest = start + 3;
    for (int i = 0; i < COUNT_OF(COMMANDS); i++)
        if (av_stristart(plain + start, COMMANDS[i].name, NULL))
            return COMMANDS[i].obey(
                draft, (struct value){line + rest, length - rest, plain + rest, line_number});
    return NULL;
}
