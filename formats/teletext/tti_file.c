#include "formats/teletext/tti_file.h"

#include <libavutil/avstring.h>
#include <string.h>

#include "base/numbers.h"
#include "formats/lists/natural_order.h"
#include "formats/teletext/characters.h"
#include "formats/teletext/tti_commands.h"
#include "system/input_file.h"
#include "system/names.h"

enum { USUAL_STAY_SECONDS = 8 };

struct reader {
    const char *path;
    struct tti_lines lines;
    struct teletext_pages *pages;
    struct fault *fault;
    struct warnings warnings;
    struct lacking_characters lacking;
    struct draft_page draft;
};

/* A page that names no subset gets the one that its letters need. */
static const struct subset *choose_subset(struct reader *reader)
{
    struct teletext_page *page = &reader->draft.page;
    if (page->region || page->control & SUBSET_BITS || !reader->lines.is_unicode)
        return subset_of(page->region, page->control);
    char32_t typed[TEXT_ROWS * ROW_LENGTH];
    int count = 0;
    for (int i = 0; i < COUNT_OF(typed); i++)
        if (reader->draft.text[i / ROW_LENGTH][i % ROW_LENGTH] >= 0x80)
            typed[count++] = reader->draft.text[i / ROW_LENGTH][i % ROW_LENGTH];
    return best_subset(typed, count);
}

static uint8_t code_of(struct reader *reader, const struct subset *subset, char32_t character,
                       int line)
{
    uint8_t codes[LONGEST_STAND_IN] = {' '};
    if (character < 0x80 || (!reader->lines.is_unicode && subset_code(subset, character) < 0))
        return character & 0x7F;
    subset_codes(subset, character, codes, &reader->lacking, line);
    return codes[0];
}

/* Some editors leave the number to the file's name, such as P100.tti. */
static bool finish_page(struct reader *reader)
{
    const struct subset *subset = choose_subset(reader);
    struct teletext_page page = reader->draft.page;
    const char *name = name_base(reader->path);
    if (!page.address.number)
        page.address.number = page_number_in(name + strcspn(name, "123456789"));
    if (!page.address.number)
        return fail(reader->fault, "%s: has no PN line to give its page's number", reader->path);
    page.control |= subset->control;
    page.region = max_int(page.region, subset->region);
    for (int row = 1; row < TEXT_ROWS; row++)
        for (int i = 0; i < ROW_LENGTH; i++)
            page.rows[row][i] =
                code_of(reader, subset, reader->draft.text[row][i], reader->draft.row_lines[row]);
    for (int i = 0; i < page.coded_count; i++)
        put_row_address(page.coded[i], page.address.number, page.coded[i][0]);
    if (page.control & IS_SENT)
        return teletext_pages_add(reader->pages, &page) || fail_memory(reader->fault);
    warn_later(&reader->warnings, "page %03X is left out, since its PS line lacks 8000",
               page.address.number);
    return true;
}

/* A subpage takes over the settings of the one before. */
static bool take_line(struct reader *reader, const char32_t *line, int length)
{
    struct draft_page *draft = &reader->draft;
    const char *wrong = tti_obey(draft, line, length, reader->lines.number);
    if (wrong)
        return fail(reader->fault, "%s: line %d: %s", reader->path, reader->lines.number, wrong);
    if (!draft->next_number)
        return true;
    const struct teletext_page *page = &draft->page;
    if (page->address.number) {
        if (!finish_page(reader))
            return false;
        draft->page = (struct teletext_page){
            .control = page->control, page->region, page->stay, page->stays_for_rounds};
        memset(draft->text, 0, sizeof draft->text);
    }
    draft->page.address.number = draft->next_number;
    draft->next_number = 0;
    return true;
}

static bool load_file(struct teletext_pages *pages, const char *path, struct fault *fault)
{
    struct reader reader = {path, .pages = pages, fault,
                            .draft.page = {.control = IS_SENT, .stay = USUAL_STAY_SECONDS}};
    char32_t line[MAX_TTI_LINE];
    bool is_read = tti_lines_open(&reader.lines, path, fault);
    for (int length; is_read && (length = tti_lines_next(&reader.lines, line)) >= 0;)
        is_read = take_line(&reader, line, length);
    tti_lines_release(&reader.lines);
    if (is_read && !reader.draft.page.address.number && !reader.draft.page.rows_used)
        warn_later(&reader.warnings, "holds no teletext page");
    else if (!is_read || !finish_page(&reader))
        return false;
    if (reader.draft.cut_line)
        warn_later(&reader.warnings, "line %d: a row is cut short after %d characters",
                   reader.draft.cut_line, ROW_LENGTH);
    warn_of_lacking(&reader.lacking, "its page's subset", &reader.warnings);
    warn_now(&reader.warnings, path);
    return true;
}

bool is_tti_name(const char *path)
{
    return av_match_name(name_extension(path), ".tti,.ttix");
}

bool tti_load(struct teletext_pages *pages, const char *path, struct fault *fault)
{
    if (file_kind_of(path) != FILE_FOLDER)
        return load_file(pages, path, fault);
    struct folder folder;
    bool is_loaded = folder_read_in_order(&folder, path) || fail_errno(fault, path, "read");
    for (int i = 0; is_loaded && i < folder.count; i++)
        if (is_tti_name(folder.paths[i]) && *name_base(folder.paths[i]) != '.')
            is_loaded = load_file(pages, folder.paths[i], fault);
    folder_release(&folder);
    return is_loaded;
}
