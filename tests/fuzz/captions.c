/* SCC and SubRip files, and the caption data of pictures. */
#include "formats/captions/caption_file.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = as_text(bytes, size);
    struct fault fault = {0};
    struct caption_track track = {{30000, 1001}};
    require_cause(!text || caption_text_load(&track, text, "input", &fault), &fault);
    caption_track_put_a53(&track, 0, bytes, size);
    caption_track_take(&track, 1000, (uint8_t[2][2]){{0}});
    caption_track_release(&track);
    free(text);
    return 0;
}
