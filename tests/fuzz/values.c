/* Rates, times and the other values of options. */
#include "formats/text/values.h"
#include "base/ratio.h"
#include "base/timecode.h"
#include "formats/input/ticks.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = as_text(bytes, size);
    if (!text)
        return 0;
    int64_t whole;
    double pair[2];
    tvenc_ratio ratio;
    struct rate rate;
    struct timecode timecode;
    read_integer(text, &whole);
    read_number(text, "MHz", pair);
    read_pair(text, ":", pair);
    if ((read_rate(text, &rate) && !ratio_is_valid(rate.value)) ||
        (read_frame_rate(text, &ratio) && !ratio_is_valid(ratio)) ||
        (read_aspect(text, &ratio) && !ratio_is_valid(ratio)) ||
        (read_time(text, &whole) && (whole < 0 || whole >= FOREVER)) ||
        (!timecode_read(text, 30, &timecode) && timecode_label(timecode).hours > 23))
        abort();
    free(text);
    return 0;
}
