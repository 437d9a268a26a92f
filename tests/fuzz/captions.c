/* SCC, SubRip and t42 files, and the caption data of pictures. */
#include "formats/captions/caption_file.h"
#include "formats/teletext/teletext_file.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = as_text(bytes, size);
    struct fault fault = {0}, teletext_fault = {0};
    struct caption_track track = {{30000, 1001}};
    require_cause(!text || caption_text_load(&track, text, "input", &fault), &fault);
    caption_track_put_a53(&track, 0, bytes, size);
    caption_track_take(&track, 1000, (uint8_t[2][2]){{0}});
    caption_track_release(&track);
    free(text);

    struct teletext_file file;
    uint8_t packets[4][TVENC_TELETEXT_BYTES];
    require_cause(teletext_file_open(&file, as_file(bytes, size), &teletext_fault) &&
                      teletext_file_read(&file, 5, 4, packets, &teletext_fault),
                  &teletext_fault);
    teletext_file_close(&file);
    return 0;
}
