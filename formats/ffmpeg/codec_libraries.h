/* libavformat and libavcodec, which are loaded only when a job needs them. With all that they pull
 * in they take longer to load than several seconds of video take to encode. */
#ifndef FORMATS_FFMPEG_CODEC_LIBRARIES_H
#define FORMATS_FFMPEG_CODEC_LIBRARIES_H

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>

#include "formats/ffmpeg/versions.h"
#include "system/late_library.h"

/* clang-format off */
#define CODEC_FUNCTIONS(EACH) \
    EACH(av_packet_alloc) EACH(av_packet_free) EACH(av_packet_get_side_data) \
    EACH(av_packet_make_writable) EACH(av_packet_move_ref) EACH(av_packet_rescale_ts) \
    EACH(av_packet_unpack_dictionary) EACH(av_packet_unref) EACH(av_parser_close) \
    EACH(av_parser_init) EACH(avcodec_alloc_context3) EACH(avcodec_decode_subtitle2) \
    EACH(avcodec_descriptor_get) EACH(avcodec_find_decoder) EACH(avcodec_find_decoder_by_name) \
    EACH(avcodec_find_encoder_by_name) EACH(avcodec_flush_buffers) EACH(avcodec_free_context) \
    EACH(avcodec_get_name) EACH(avcodec_open2) EACH(avcodec_parameters_from_context) \
    EACH(avcodec_parameters_to_context) EACH(avcodec_receive_frame) EACH(avcodec_receive_packet) \
    EACH(avcodec_send_frame) EACH(avcodec_send_packet) EACH(avsubtitle_free)
#define FORMAT_FUNCTIONS(EACH) \
    EACH(av_find_input_format) EACH(av_guess_frame_rate) EACH(av_guess_sample_aspect_ratio) \
    EACH(av_interleaved_write_frame) EACH(av_probe_input_format2) EACH(av_read_frame) \
    EACH(av_seek_frame) EACH(av_write_trailer) EACH(avformat_alloc_context) \
    EACH(avformat_alloc_output_context2) EACH(avformat_close_input) \
    EACH(avformat_find_stream_info) EACH(avformat_free_context) EACH(avformat_new_stream) \
    EACH(avformat_open_input) EACH(avformat_write_header) EACH(avio_alloc_context) \
    EACH(avio_context_free) EACH(avio_feof) EACH(avio_r8) EACH(avio_read) EACH(avio_seek) \
    EACH(avio_size)
/* clang-format on */

#define FFMPEG_LIBRARY(name, major)                                                                \
    {                                                                                              \
        name, AV_STRINGIFY(major), "lib" name AV_STRINGIFY(major)                                  \
    }

extern struct codec_libraries {
    CODEC_FUNCTIONS(LATE_POINTER)
    FORMAT_FUNCTIONS(LATE_POINTER)
} av;

/* Fills in `av`, if that is not yet done. `user` is what needs them, for the message. */
bool codec_libraries_load(const char *user, struct fault *fault);

#endif
