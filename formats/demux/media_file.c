#include "formats/demux/media_file.h"

#include <errno.h>
#include <libavutil/avstring.h>

#include "formats/ffmpeg/log.h"
#include "formats/samples/sigmf.h"
#include "system/names.h"
#include "system/stop.h"

/* Small, since FFmpeg reads anything larger straight into the packet. */
enum { IO_BUFFER_BYTES = 16384 };

#define TEXT_FORMATS "tty,bin,xbin,adf,idf"
#define NETWORK_FORMATS "sdp,rtp,rtsp,sap"

static int read_bytes(void *context, uint8_t *bytes, int size)
{
    struct media_file *file = context;
    int64_t count = input_file_read(&file->input, bytes, (size_t)size);
    if (count < 0)
        return AVERROR(file->read_errno = errno);
    return count ? (int)count : stop_requested() ? AVERROR_EXIT : AVERROR_EOF;
}

static int64_t seek_bytes(void *context, int64_t offset, int whence)
{
    const struct media_file *file = context;
    int64_t position = whence & AVSEEK_SIZE
                           ? descriptor_bytes(file->input.fd)
                           : descriptor_seek(file->input.fd, offset, whence & ~AVSEEK_FORCE);
    return position < 0 ? AVERROR(errno) : position;
}

static bool open_descriptor(struct media_file *file, const char *path, struct fault *fault)
{
    bool is_standard_input = strcmp(path, "-") == 0;
    file->name = is_standard_input ? "standard input" : path;
    if (!input_file_open(&file->input, path))
        return fail_errno(fault, file->name, "open");
    if (file->input.kind == FILE_FOLDER)
        return fail(fault, "%s: is a folder, not a video or picture", file->name);
    if (file->input.kind == FILE_TERMINAL)
        return fail(fault, "%s: is a terminal, not a video or picture", file->name);
    bool is_ours = !is_standard_input && sigmf_is_ours(path);
    if (is_ours || name_has_extension(path, ".tbc"))
        return fail(fault, "%s: holds samples %s, not a video or picture", file->name,
                    is_ours ? "that tvenc wrote" : "in ld-decode's format");
    file->seekable =
        file->input.kind == FILE_REGULAR && descriptor_seek(file->input.fd, 0, SEEK_CUR) == 0;
    return true;
}

static bool open_io(struct media_file *file, struct fault *fault)
{
    uint8_t *buffer = av_malloc(IO_BUFFER_BYTES);
    file->io = buffer ? av.avio_alloc_context(buffer, IO_BUFFER_BYTES, 0, file, read_bytes, NULL,
                                              file->seekable ? seek_bytes : NULL)
                      : NULL;
    if (!file->io) {
        av_free(buffer);
        return fail_memory(fault);
    }
    av.avio_r8(file->io);
    if (file->read_errno) {
        errno = file->read_errno;
        return fail_errno(fault, file->name, "read");
    }
    if (av.avio_feof(file->io) || av.avio_seek(file->io, 0, SEEK_SET) < 0)
        return fail(fault, "%s: is empty", file->name);
    return true;
}

static const AVInputFormat *identify(struct media_file *file, const char *path, struct fault *fault)
{
    /* Some formats are known by their extension alone; the rest of the name must mean nothing. */
    const char *extension = name_extension(path);
    char hint[16];
    snprintf(hint, sizeof hint, "x%s", strpbrk(extension, "%*?[{") ? "" : extension);

    const AVInputFormat *format = NULL;
    int score = av.av_probe_input_buffer2(file->io, &format, hint, NULL, 0, 0);
    if (score < 0 || av_match_name(format->name, TEXT_FORMATS))
        fail(fault, "%s: is not a video or picture in any known format", file->name);
    else if (av_match_name(format->name, NETWORK_FORMATS))
        fail(fault, "%s: describes a network stream, and tvenc opens only local files", file->name);
    else
        return format;
    return NULL;
}

static bool describe_raw_frames(AVDictionary **settings, const struct source_options *options)
{
    char size[32], rate[48];
    snprintf(size, sizeof size, "%dx%d", options->raw_width, options->raw_height);
    snprintf(rate, sizeof rate, "%" PRId64 "/%" PRId64, options->raw_rate_hz.num,
             options->raw_rate_hz.den);
    return av_dict_set(settings, "video_size", size, 0) >= 0 &&
           av_dict_set(settings, "framerate", rate, 0) >= 0 &&
           av_dict_set(settings, "pixel_format", options->raw_format, 0) >= 0;
}

static bool open_format(struct media_file *file, const char *path,
                        const struct source_options *options, struct fault *fault)
{
    const AVInputFormat *format =
        options->raw_width ? av.av_find_input_format("rawvideo") : identify(file, path, fault);
    if (!format)
        return fail(fault, "%s: this FFmpeg cannot read headerless frames", file->name);
    file->is_image = av_match_name(format->name, "image2") || strstr(format->name, "_pipe");
    file->is_uncompressed = av_match_name(format->name, "rawvideo,yuv4mpegpipe");

    /* Playlists name other files, relative to this address, and may name nothing else. */
    AVDictionary *settings = NULL;
    char *address = text_of("file:%s", path);
    file->format = av.avformat_alloc_context();
    int code = AVERROR(ENOMEM);
    if (address && file->format && av_dict_set(&settings, "protocol_whitelist", "file", 0) >= 0 &&
        (!options->raw_width || describe_raw_frames(&settings, options))) {
        file->format->pb = file->io;
        code = av.avformat_open_input(&file->format, address, format, &settings);
    }
    av_dict_free(&settings);
    free(address);
    return code >= 0 || fail_ffmpeg(fault, file->name, "cannot be read", code);
}

bool check_picture_size(const char *name, int width, int height, struct fault *fault)
{
    if (width <= TVENC_MAX_PICTURE_SIDE && height <= TVENC_MAX_PICTURE_SIDE &&
        (int64_t)width * height <= MAX_PICTURE_PIXELS)
        return true;
    return fail_picture_size(fault, name, width, height);
}

/* Probing decodes some pictures, so it is left out where the header has said all there is. */
static bool probe_streams(struct media_file *file, struct fault *fault)
{
    for (unsigned i = 0; i < file->format->nb_streams; i++) {
        const AVCodecParameters *codec = file->format->streams[i]->codecpar;
        if (!check_picture_size(file->name, codec->width, codec->height, fault))
            return false;
    }
    if (file->is_image || file->is_uncompressed)
        return true;
    int code = av.avformat_find_stream_info(file->format, NULL);
    return code >= 0 || fail_ffmpeg(fault, file->name, "cannot be read", code);
}

/* Moving pictures before a lone one, then the default stream, then the largest. */
static int64_t stream_merit(const AVStream *stream)
{
    const AVCodecParameters *codec = stream->codecpar;
    if (codec->codec_type != AVMEDIA_TYPE_VIDEO ||
        stream->disposition & (AV_DISPOSITION_ATTACHED_PIC | AV_DISPOSITION_TIMED_THUMBNAILS))
        return -1;
    bool is_photo_codec =
        codec->codec_id == AV_CODEC_ID_MJPEG || codec->codec_id == AV_CODEC_ID_PNG;
    int64_t motion = stream->nb_frames > 1 || (stream->nb_frames == 0 && !is_photo_codec);
    int64_t is_default = (stream->disposition & AV_DISPOSITION_DEFAULT) != 0;
    return motion << 41 | is_default << 40 | (int64_t)codec->width * codec->height;
}

static bool choose_video(struct media_file *file, struct fault *fault)
{
    bool has_sound = false;
    for (unsigned i = 0; i < file->format->nb_streams; i++) {
        AVStream *stream = file->format->streams[i];
        stream->discard = AVDISCARD_ALL;
        has_sound |= stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO;
        if (stream_merit(stream) > (file->video ? stream_merit(file->video) : -1))
            file->video = stream;
    }
    if (!file->video)
        return fail(fault, "%s: has %s", file->name,
                    has_sound ? "only sound, no video" : "no video");
    file->video->discard = AVDISCARD_DEFAULT;
    return true;
}

bool media_file_open_bytes(struct media_file *file, const char *path, struct fault *fault)
{
    *file = (struct media_file){0};
    return codec_libraries_load(path, fault) && open_descriptor(file, path, fault) &&
           open_io(file, fault);
}

bool media_file_open(struct media_file *file, const char *path,
                     const struct source_options *options, struct fault *fault)
{
    ffmpeg_log_reset();
    return media_file_open_bytes(file, path, fault) && open_format(file, path, options, fault) &&
           probe_streams(file, fault) && choose_video(file, fault);
}

void media_file_close(struct media_file *file)
{
    if (file->io) {
        av.avformat_close_input(&file->format);
        av_freep(&file->io->buffer);
        av.avio_context_free(&file->io);
    }
    input_file_close(&file->input);
}
