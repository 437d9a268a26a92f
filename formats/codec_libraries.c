#include "formats/codec_libraries.h"

#include "filters/numbers.h"
#include "formats/late_library.h"

struct codec_libraries av;

bool codec_libraries_load(const char *user, struct fault *fault)
{
#define SYMBOL(function) {&av.function, #function},
    static const struct late_symbol SYMBOLS[] = {CODEC_FUNCTIONS(SYMBOL)};
    static bool is_loaded;
    /* It brings libavcodec with it. */
    is_loaded = is_loaded || load_late("libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR),
                                       SYMBOLS, COUNT_OF(SYMBOLS), user, fault);
    return is_loaded;
}
