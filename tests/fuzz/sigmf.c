/* SigMF files, and the same keys in a WAV header. */
#include "formats/samples/sample_description.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = as_text(bytes, size);
    json_t *meta = text ? json_loads(text, 0, NULL) : NULL;
    struct fault fault = {0};
    struct sample_description description = {0};
    bool read = meta && description_from_sigmf(&description, meta, "input", &fault);
    require_cause(read || !meta, &fault);
    if (read && (description.channel_count < 1 || description.channel_count > TVENC_MAX_CHANNELS ||
                 !description.type))
        abort();
    description_from_comment(&description, text);
    json_decref(meta);
    free(text);
    return 0;
}
