#include "formats/text/register_header.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"

#define FORMAT_WORDS "tvenc register format "
#define PORCH_WORDS "input porch "

void register_header_print(FILE *file, const tvenc_chip *chip)
{
    tvenc_chip_mode mode = {sizeof mode};
    int number = tvenc_chip_current_mode(chip), input_porch = tvenc_chip_input_porch(chip);
    fprintf(file, "# %s", tvenc_chip_full_name(chip));
    if (tvenc_chip_mode_at(chip, number, &mode))
        fprintf(file, ", mode %d: %dx%d", number, mode.width, mode.height);
    fprintf(file, "\n# " FORMAT_WORDS "%d\n", TVENC_REGISTER_FORMAT);
    if (input_porch)
        fprintf(file, "# " PORCH_WORDS "%d\n", input_porch);
}

/* Steps over `words`, and then over a number, which it gives. */
static bool take_number(const char **text, const char *words, int *number)
{
    char *end;
    if (strncmp(*text, words, strlen(words)) != 0)
        return false;
    const char *digits = *text + strlen(words);
    long value = strtol(digits, &end, 10);
    if (end == digits)
        return false;
    *number = (int)clamp_double((double)value, -1e6, 1e6);
    *text = end;
    return true;
}

/* Such as "CH7011, mode 17: 640x480", which is all that format 1 has. */
static bool is_title(const char *text)
{
    int number;
    if (!take_number(&text, "CH", &number))
        return false;
    text += *text == 'A' || *text == 'C';
    return take_number(&text, ", mode ", &number) && take_number(&text, ": ", &number) &&
           take_number(&text, "x", &number) && !text[strspn(text, " \t\"")];
}

void register_header_read(struct register_header *header, const char *line)
{
    line += strspn(line, " \t\"");
    if (*line != '#')
        return;
    line += 1 + strspn(line + 1, " \t");
    if (!header->format && is_title(line))
        header->format = 1;
    else if (!take_number(&line, FORMAT_WORDS, &header->format) && header->format > 1)
        take_number(&line, PORCH_WORDS, &header->input_porch);
}
