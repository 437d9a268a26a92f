#include "formats/demux/media_file.h"

#include <libavutil/avstring.h>
#include <libavutil/opt.h>

#include "formats/ffmpeg/log.h"
#include "system/names.h"
#include "system/stop.h"

#define TEXT_FORMATS "tty,bin,xbin,adf,idf"
#define NETWORK_FORMATS "sdp,rtp,rtsp,sap"
#define URGENT_PROBING_US 500000
#define LOCAL_PREFIX "file:"

/* Otherwise FFmpeg takes a list for a live one: it starts near its end, and waits for more. */
#define END_OF_HLS_LIST "\n#EXT-X-ENDLIST\n"

bool media_file_is(const struct media_file *file, const char *names)
{
    return av_match_name(file->format->iformat->name, names);
}

bool fail_media_file(const struct media_file *file, const char *what, int code, struct fault *fault)
{
    char box[4] = "";
    byte_reader_peek(file->bytes, 4, box, sizeof box);
    if (stop_requested())
        return fail(fault, STOPPED_TOO_SOON);
    if (!file->bytes->seekable && memcmp(box, "ftyp", sizeof box) == 0)
        return fail(fault,
                    "%s: this MP4 or QuickTime file needs seeking, which a pipe cannot do; "
                    "name the file, or write it with -movflags +faststart",
                    file->name);
    return byte_reader_check(file->bytes, fault) && fail_ffmpeg(fault, file->name, what, code);
}

/* A weak likeness counts only once there is no more to look at. */
static const AVInputFormat *probe_format(struct byte_reader *bytes, const char *hint, uint8_t *head)
{
    for (size_t wanted = 2048;; wanted *= 2) {
        size_t size = byte_reader_peek(bytes, 0, head, wanted);
        bool is_last = size < wanted || wanted == READER_HEAD_BYTES;
        int score = is_last ? 0 : AVPROBE_SCORE_RETRY;
        const AVInputFormat *format =
            av.av_probe_input_format2(&(AVProbeData){hint, head, (int)size}, 1, &score);
        if (format || is_last)
            return format;
    }
}

static const AVInputFormat *identify(struct media_file *file, const char *path, struct fault *fault)
{
    /* Some formats are known by their extension alone; the rest of the name must mean nothing. */
    const char *extension = name_extension(path);
    char hint[16];
    snprintf(hint, sizeof hint, "x%s", strpbrk(extension, "%*?[{") ? "" : extension);

    uint8_t *head = calloc(1, READER_HEAD_BYTES + AVPROBE_PADDING_SIZE);
    const AVInputFormat *format =
        head || fail_memory(fault) ? probe_format(file->bytes, hint, head) : NULL;
    free(head);
    if (!byte_reader_check(file->bytes, fault))
        return NULL;
    if (name_has_extension(path, ".mpd") && !av.av_find_input_format("dash"))
        fail(fault, "%s: this FFmpeg cannot read DASH manifests", file->name);
    else if (!format || av_match_name(format->name, TEXT_FORMATS))
        fail(fault, "%s: is not a video or picture in any known format", file->name);
    else if (av_match_name(format->name, NETWORK_FORMATS))
        fail(fault, "%s: describes a network stream, and tvenc opens only local files", file->name);
    else
        return format;
    return NULL;
}

static int open_inner_list(const char *path, AVIOContext **io)
{
    struct byte_reader *bytes = byte_reader_open((struct input){path}, &(struct fault){0});
    if (!bytes)
        return AVERROR(ENOENT);
    bytes->epilogue = END_OF_HLS_LIST;
    *io = bytes->io;
    return 0;
}

static int open_named(AVFormatContext *format, AVIOContext **io, const char *address, int flags,
                      AVDictionary **settings)
{
    struct media_file *file = format->opaque;
    const char *path;
    int code = av_strstart(address, LOCAL_PREFIX, &path) && name_has_extension(path, ".m3u8")
                   ? open_inner_list(path, io)
                   : file->open_named(format, io, address, flags, settings);
    file->lacking_files += code < 0 && code != AVERROR_EXIT;
    return code;
}

static int close_named(AVFormatContext *format, AVIOContext *io)
{
    struct byte_reader *bytes = byte_reader_of(io);
    if (!bytes)
        return ((struct media_file *)format->opaque)->close_named(format, io);
    byte_reader_close(&bytes);
    return 0;
}

static int is_stopped(void *context)
{
    (void)context;
    return stop_requested();
}

static bool prepare_context(struct media_file *file, const AVInputFormat *kind)
{
    AVFormatContext *format = file->format = av.avformat_alloc_context();
    if (!format)
        return false;
    format->pb = file->bytes->io;
    format->interrupt_callback.callback = is_stopped;
    if (file->is_urgent)
        format->max_analyze_duration = URGENT_PROBING_US;
    if (strcmp(kind->name, "hls") == 0) {
        file->bytes->epilogue = END_OF_HLS_LIST;
        file->open_named = format->io_open;
        file->close_named = format->io_close2;
        format->opaque = file;
        format->io_open = open_named;
        format->io_close2 = close_named;
    }
    return strcmp(kind->name, "mpegts") != 0 || byte_reader_split_pids(file->bytes);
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

/* Lists name other files, relative to this address, and may name nothing else. */
static bool open_format(struct media_file *file, const char *path,
                        const struct source_options *options, struct fault *fault)
{
    const AVInputFormat *kind =
        options->raw_width ? av.av_find_input_format("rawvideo") : identify(file, path, fault);
    if (!kind) /* identify() has given its own cause already */
        return fail(fault, "%s: this FFmpeg cannot read headerless frames", file->name);
    AVDictionary *settings = NULL;
    char *address = text_of(LOCAL_PREFIX "%s", path);
    int code = AVERROR(ENOMEM);
    if (address && prepare_context(file, kind) &&
        av_dict_set(&settings, "protocol_whitelist", "file", 0) >= 0 &&
        av_dict_set(&settings, "segment_time_metadata", "1", 0) >= 0 &&
        (!options->raw_width || describe_raw_frames(&settings, options)))
        code = av.avformat_open_input(&file->format, address, kind, &settings);
    av_dict_free(&settings);
    free(address);
    return code >= 0 || fail_media_file(file, "cannot be read", code, fault);
}

/* FFmpeg would ask for the file's size. It can find the ends of some kinds of picture by itself;
 * any other is all that the pipe gives. */
static void read_images_from_pipe(const struct media_file *file)
{
    enum { PIECE_BYTES = 4096, LARGEST_IMAGE_BYTES = 1 << 29 };
    AVCodecParserContext *parser =
        av.av_parser_init((int)file->format->streams[0]->codecpar->codec_id);
    av_opt_set_int(file->format->priv_data, "frame_size",
                   parser ? PIECE_BYTES : LARGEST_IMAGE_BYTES, 0);
    av.av_parser_close(parser);
}

static void classify(struct media_file *file)
{
    const AVFormatContext *format = file->format;
    bool has_variants = media_file_is(file, "hls") && format->nb_programs > 1;
    file->is_image = media_file_is(file, "image2") || strstr(format->iformat->name, "_pipe");
    file->is_uncompressed = media_file_is(file, "rawvideo,yuv4mpegpipe");
    file->may_jump = format->iformat->flags & AVFMT_TS_DISCONT || media_file_is(file, "hls");
    file->may_change = (file->may_jump || format->ctx_flags & AVFMTCTX_NOHEADER) && !has_variants;
    if (file->is_image && !file->bytes->seekable)
        read_images_from_pipe(file);
}

/* Probing decodes some pictures, so it is left out where the header has said all there is. */
static bool probe_streams(struct media_file *file, struct fault *fault)
{
    file->tag_count = (int)file->format->nb_streams;
    file->tags = calloc((size_t)file->tag_count + 1, sizeof *file->tags);
    if (!file->tags)
        return fail_memory(fault);
    container_tags_read(file->tags, file->format, file->bytes);
    for (int i = 0; i < file->tag_count; i++) {
        const AVCodecParameters *codec = file->format->streams[i]->codecpar;
        if (!check_picture_size(file->name, codec->width, codec->height, fault))
            return false;
    }
    if (file->is_image || file->is_uncompressed)
        return true;
    int code = av.avformat_find_stream_info(file->format, NULL);
    return code >= 0 || fail_media_file(file, "cannot be read", code, fault);
}

bool media_file_open(struct media_file *file, struct byte_reader *bytes, const char *path,
                     const struct source_options *options, struct fault *fault)
{
    *file = (struct media_file){bytes ? bytes->name : path, bytes, .is_urgent = options->is_urgent};
    ffmpeg_log_reset();
    if (!bytes || !open_format(file, path, options, fault))
        return false;
    classify(file);
    return probe_streams(file, fault);
}

bool media_file_look_further(struct media_file *file, struct fault *fault)
{
    enum { FURTHEST_BYTES = 1 << 30 };
    if (!file->bytes->seekable || !media_file_is(file, "mpeg,mpegts"))
        return true;
    AVPacket *packet = av.av_packet_alloc();
    if (!packet)
        return fail_memory(fault);
    while (byte_reader_position(file->bytes) < FURTHEST_BYTES &&
           av.av_read_frame(file->format, packet) >= 0)
        av.av_packet_unref(packet);
    av.av_packet_free(&packet);
    int code = av.av_seek_frame(file->format, -1, 0, AVSEEK_FLAG_BYTE);
    return code >= 0 || fail_media_file(file, "cannot be read", code, fault);
}

void media_file_close(struct media_file *file)
{
    if (file->format)
        av.avformat_close_input(&file->format);
    byte_reader_close(&file->bytes);
    free(file->tags);
    file->tags = NULL;
}
