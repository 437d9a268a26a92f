#include "formats/ffmpeg/codec_libraries.h"

#include "base/numbers.h"

struct codec_libraries av;

bool codec_libraries_load(const char *user, struct fault *fault)
{
#define SYMBOL(function) {&av.function, #function},
    static const struct late_symbol OF_FORMAT[] = {FORMAT_FUNCTIONS(SYMBOL)},
                                    OF_CODEC[] = {CODEC_FUNCTIONS(SYMBOL)};
    static const struct late_library FORMAT = FFMPEG_LIBRARY("avformat", LIBAVFORMAT_VERSION_MAJOR),
                                     CODEC = FFMPEG_LIBRARY("avcodec", LIBAVCODEC_VERSION_MAJOR);
    return load_late(&FORMAT, OF_FORMAT, COUNT_OF(OF_FORMAT), user, fault) &&
           load_late(&CODEC, OF_CODEC, COUNT_OF(OF_CODEC), user, fault);
}
