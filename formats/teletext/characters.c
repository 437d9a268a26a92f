#include "formats/teletext/characters.h"

#include "base/numbers.h"
#include "formats/teletext/packet.h"

static const char32_t PLACES[] = U"#$@[\\]^_`{|}~";

/* clang-format off */
static const struct subset SUBSETS[] = {
    {0, 0x000, U"£$@←½→↑#—¼‖¾÷"}, /* English */
    {0, 0x200, U"#$§ÄÖÜ^_°äöüß"}, /* German */
    {0, 0x100, U"#¤ÉÄÖÅÜ_éäöåü"}, /* Swedish, Finnish and Hungarian */
    {0, 0x300, U"£$é°ç→↑#ùàòèì"}, /* Italian */
    {0, 0x080, U"éïàëêùî#èâôûç"}, /* French */
    {0, 0x280, U"ç$¡áéíóú¿üñèà"}, /* Spanish and Portuguese */
    {0, 0x180, U"#ůčťžýířéáěúš"}, /* Czech and Slovak */
    {1, 0x000, U"#ńąŻŚŁćóężśłź"}, /* Polish */
};
/* clang-format on */

const struct subset *subset_of(int region, unsigned control)
{
    const struct subset *found = SUBSETS;
    for (const struct subset *subset = SUBSETS; subset < SUBSETS + COUNT_OF(SUBSETS); subset++)
        if (subset->control == (control & SUBSET_BITS) &&
            (!subset->region || subset->region == region))
            found = subset;
    return found;
}

int subset_code(const struct subset *subset, char32_t character)
{
    int place = place_in(subset->characters, character);
    if (place >= 0)
        return (int)PLACES[place];
    if (character == U'■' || character == U'█')
        return 0x7F;
    return character >= ' ' && character < 0x7F && place_in(PLACES, character) < 0 ? (int)character
                                                                                   : -1;
}

const struct subset *best_subset(const char32_t *characters, int count)
{
    const struct subset *best = SUBSETS;
    int most = 0;
    for (const struct subset *subset = SUBSETS; subset < SUBSETS + COUNT_OF(SUBSETS); subset++) {
        int held = 0;
        for (int i = 0; i < count; i++)
            held += place_in(subset->characters, characters[i]) >= 0;
        best = held > most ? subset : best;
        most = max_int(most, held);
    }
    return best;
}

/* Quotes, dashes and spaces lose only their style. */
int subset_codes(const struct subset *subset, char32_t character, uint8_t codes[LONGEST_STAND_IN],
                 struct lacking_characters *lacking, int line)
{
    struct stand_in text = {{character}};
    if (subset_code(subset, character) < 0) {
        if (place_in(U"‘’“”„…‐‑–—\t\u00A0", character) < 0)
            note_lacking(lacking, character, line);
        text = stand_in_for(character);
    }
    int count = 0;
    for (; count < LONGEST_STAND_IN && text.characters[count]; count++) {
        int code = subset_code(subset, text.characters[count]);
        codes[count] = (uint8_t)(code < 0 ? '*' : code);
    }
    return count;
}
