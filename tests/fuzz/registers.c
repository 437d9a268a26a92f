/* Register files, and whatever they make a chip do. */
#include "formats/text/register_file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/render.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = as_text(bytes, size);
    struct fault fault = {0};
    tvenc_chip *chip = NULL;
    tvenc_config config = {sizeof config};
    bool has_chip = text && tvenc_chip_open(&chip, tvenc_name_at(TVENC_CHIPS, (int)(size % 6)),
                                            NULL) == TVENC_OK;
    bool loaded =
        has_chip && register_text_load(chip, text, "input", &(struct register_header){0}, &fault);
    require_cause(loaded || !has_chip, &fault);
    if (loaded && tvenc_chip_configure(chip, &config, NULL) == TVENC_OK)
        render_a_line(&config);
    tvenc_chip_close(&chip);
    free(text);
    return 0;
}
