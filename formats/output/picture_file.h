/* Writes pictures, and sound with them, as an image or a video. */
#ifndef FORMATS_OUTPUT_PICTURE_FILE_H
#define FORMATS_OUTPUT_PICTURE_FILE_H

#include "formats/ffmpeg/codec_libraries.h"
#include "system/staged_files.h"

struct picture_format {
    const char *extension, *muxer;
    const char *encoders[2]; /* the second if FFmpeg lacks the first */
    enum AVPixelFormat pixels;
    bool is_image, has_sound;
};

/* By the extension; - is y4m. NULL, with a fault, if there is none. */
const struct picture_format *picture_format_for(const char *path, struct fault *fault);

struct picture_request {
    const struct picture_format *format;
    const struct output_file *output;
    int width, height;             /* of what is given, as 8-bit RGB */
    int shown_width, shown_height; /* of what is written */
    AVRational rate_hz;
    enum AVFieldOrder field_order;
    int sound_rate_hz;  /* 0 for none */
    int sound_channels; /* 1 or 2, which are given interleaved */
};

/* It must not move. */
struct picture_file {
    struct picture_request request;
    AVFormatContext *muxer;
    AVPacket *packet;
    struct coded_stream {
        AVCodecContext *codec;
        AVStream *stream;
        AVFrame *frame;
    } video, sound;
    struct SwsContext *scaler;
    struct SwrContext *resampler;
    struct fault *fault; /* takes the first failure of any call */
};

/* Release it even after a failure. */
bool picture_file_open(struct picture_file *file, struct picture_request request,
                       struct fault *fault);
bool picture_file_write(struct picture_file *file, const uint8_t *pixels);
bool picture_file_write_sound(struct picture_file *file, const float *sound, int count);
bool picture_file_finish(struct picture_file *file);
void picture_file_release(struct picture_file *file);

#endif
