/* X11 modelines. */
#include "formats/text/modeline_text.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/render.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = as_text(bytes, size);
    struct fault fault = {0};
    tvenc_modeline modeline;
    bool read = text && modeline_read(text, &modeline, &(struct composite_sync){0}, &fault);
    require_cause(read || !text, &fault);
    if (read)
        render_a_line(&(tvenc_config){sizeof(tvenc_config), .signal = size % 2 ? "rgbs" : "vga",
                                      .modeline = &modeline});
    free(text);
    return 0;
}
