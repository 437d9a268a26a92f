#include "formats/ffmpeg/codec_libraries.h"

#include "base/numbers.h"

struct codec_libraries av;

bool codec_libraries_load(const char *user, struct fault *fault)
{
#define SYMBOL(function) {&av.function, #function},
    static const struct late_symbol SYMBOLS[] = {CODEC_FUNCTIONS(SYMBOL)};
    /* It brings libavcodec with it. */
    static const struct late_library LIBRARY =
        FFMPEG_LIBRARY("avformat", LIBAVFORMAT_VERSION_MAJOR);
    return load_late(&LIBRARY, SYMBOLS, COUNT_OF(SYMBOLS), user, fault);
}
