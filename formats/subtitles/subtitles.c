#include "formats/subtitles/subtitles.h"

#include <libavutil/avstring.h>

#include "formats/demux/packet_reader.h"
#include "formats/ffmpeg/stream_codec.h"
#include "formats/text/text_file.h"
#include "system/names.h"

/* A longer one stands for "until the next". */
#define LONGEST_SHOWING_MS (6 * 3600 * 1000)

struct subtitles *subtitles_new(const char *name)
{
    struct subtitles *subtitles = malloc(sizeof *subtitles);
    if (!subtitles)
        return NULL;
    *subtitles = (struct subtitles){1, strdup(name)};
    if (!subtitles->name)
        subtitles_drop(&subtitles);
    return subtitles;
}

struct subtitles *subtitles_hold(struct subtitles *subtitles)
{
    if (subtitles)
        subtitles->holders++;
    return subtitles;
}

void subtitles_drop(struct subtitles **held)
{
    struct subtitles *subtitles = *held;
    *held = NULL;
    if (!subtitles || --subtitles->holders > 0)
        return;
    if (subtitles->codec)
        av.avcodec_free_context(&subtitles->codec);
    for (int i = 0; i < subtitles->font_count; i++)
        av_buffer_unref(&subtitles->fonts[i]);
    free(subtitles->fonts);
    text_cues_release(&subtitles->cues);
    packet_queue_clear(&subtitles->pictures);
    free(subtitles->name);
    free(subtitles);
}

void subtitles_warn(struct subtitles *subtitles)
{
    if (subtitles && !subtitles->is_repeat)
        warn_now(&subtitles->warnings, subtitles->name);
}

bool subtitles_require_text(const struct subtitles *subtitles, const char *carrier,
                            struct fault *fault)
{
    return !subtitles->are_pictures ||
           fail(fault,
                "%s: these subtitles are pictures, which %s cannot carry; --subtitles draws them",
                subtitles->name, carrier);
}

static bool keep_fonts(struct subtitles *subtitles, const AVFormatContext *format)
{
    subtitles->fonts = calloc(format->nb_streams, sizeof(AVBufferRef *));
    for (unsigned i = 0; subtitles->fonts && i < format->nb_streams; i++) {
        const AVCodecParameters *attached = format->streams[i]->codecpar;
        if (attached->codec_type != AVMEDIA_TYPE_ATTACHMENT || attached->extradata_size == 0)
            continue;
        AVBufferRef *font = av_buffer_alloc((size_t)attached->extradata_size);
        if (!font)
            return false;
        memcpy(font->data, attached->extradata, font->size);
        subtitles->fonts[subtitles->font_count++] = font;
    }
    return subtitles->fonts;
}

/* The colours of a DVD's subtitles are in VTS_01_0.IFO, beside VTS_01_1.VOB. */
static char *palette_file_for(const char *name)
{
    size_t length = strlen(name), tail = strlen("_1.VOB");
    if (!name_has_extension(name, ".vob") || length < tail || name[length - tail] != '_')
        return NULL;
    char *path =
        text_of("%.*s_0.%s", (int)(length - tail), name, name[length - 1] == 'B' ? "IFO" : "ifo");
    if (path && file_kind_of(path) == FILE_REGULAR)
        return path;
    free(path);
    return NULL;
}

static int open_codec(struct subtitles *subtitles, const AVStream *stream, const char *palette_file)
{
    AVDictionary *settings = NULL;
    int code = av_dict_parse_string(&settings, "txt_page=subtitle,txt_format=text", "=", ",", 0);
    if (code >= 0)
        code = av_dict_set(&settings, "ifo_palette", palette_file, 0);
    if (code >= 0)
        code = stream_codec_open(&subtitles->codec, stream, 1, &settings);
    av_dict_free(&settings);
    return code;
}

static void note_video(struct subtitles *subtitles, const struct media_file *file, AVStream *video)
{
    AVRational pixel = av.av_guess_sample_aspect_ratio(file->format, video, NULL);
    subtitles->video_size = (AVRational){video->codecpar->width, video->codecpar->height};
    if (pixel.num > 0 && subtitles->video_size.den > 0)
        subtitles->video_aspect = av_mul_q(subtitles->video_size, pixel);
}

bool subtitles_open_stream(struct subtitles *subtitles, const struct media_file *file,
                           const AVStream *stream, AVStream *video, struct fault *fault)
{
    enum AVCodecID id = stream->codecpar->codec_id;
    if (id == AV_CODEC_ID_SUBRIP || id == AV_CODEC_ID_WEBVTT || id == AV_CODEC_ID_TEXT)
        return true;
    char *palette_file = palette_file_for(file->name);
    bool is_open = (palette_file && open_codec(subtitles, stream, palette_file) >= 0) ||
                   open_codec(subtitles, stream, NULL) >= 0;
    free(palette_file);
    if (!is_open)
        return fail(fault, "%s: its subtitles (%s) cannot be decoded", file->name,
                    av.avcodec_get_name(id));
    subtitles->are_pictures = av.avcodec_descriptor_get(id)->props & AV_CODEC_PROP_BITMAP_SUB;
    if (video)
        note_video(subtitles, file, video);
    if (id != AV_CODEC_ID_ASS && id != AV_CODEC_ID_SSA)
        return true;
    subtitles->styles = (const char *)subtitles->codec->subtitle_header;
    return keep_fonts(subtitles, file->format) || fail_memory(fault);
}

static int64_t ticks_of_ms(uint32_t ms)
{
    return ms * (TICKS_PER_SECOND / 1000);
}

static void warn_of_damage(struct subtitles *subtitles)
{
    warn_later(&subtitles->warnings, "damaged: some of its subtitles cannot be decoded");
}

bool subtitles_decode(struct subtitles *subtitles, AVPacket *packet, AVSubtitle *decoded,
                      int64_t *start, int64_t *end)
{
    int is_complete = 0;
    if (av.avcodec_decode_subtitle2(subtitles->codec, decoded, &is_complete, packet) < 0) {
        if (!subtitles->only_forced)
            warn_of_damage(subtitles);
        return false;
    }
    /* A Blu-ray's subtitle has the time of the first of its packets. */
    bool has_own_time = subtitles->codec->codec_id == AV_CODEC_ID_HDMV_PGS_SUBTITLE &&
                        decoded->pts != AV_NOPTS_VALUE;
    int64_t ticks = has_own_time ? ticks_of_microseconds(decoded->pts) : packet->pts;
    bool ends = decoded->end_display_time > decoded->start_display_time &&
                decoded->end_display_time < LONGEST_SHOWING_MS;
    *start = ticks + ticks_of_ms(decoded->start_display_time);
    *end = ends ? ticks + ticks_of_ms(decoded->end_display_time) : FOREVER;
    return is_complete;
}

static bool take_decoded_text(struct subtitles *subtitles, AVPacket *packet)
{
    AVSubtitle decoded;
    struct text_cue cue = {0};
    if (!subtitles_decode(subtitles, packet, &decoded, &cue.start, &cue.end))
        return true;
    bool kept = true;
    text_cues_close_at(&subtitles->cues, cue.start);
    for (unsigned i = 0; kept && i < decoded.num_rects; i++)
        if (decoded.rects[i]->ass) {
            cue.event = av_strdup(decoded.rects[i]->ass);
            kept = text_cues_add(&subtitles->cues, cue);
        }
    av.avsubtitle_free(&decoded);
    return kept;
}

static bool take_marked_up_text(struct subtitles *subtitles, const AVPacket *packet)
{
    struct text_cue cue = {packet->pts,
                           packet->duration ? packet->pts + packet->duration : FOREVER};
    text_cues_close_at(&subtitles->cues, cue.start);
    if (packet->size == 0)
        return true;
    char *bytes = (char *)packet->data;
    struct fault fault = {0};
    char *text =
        text_from_bytes(bytes, strnlen(bytes, (size_t)packet->size), subtitles->name, &fault);
    bool is_no_text = fault_cause(&fault, subtitles->name) != fault.text;
    if (is_no_text) {
        warn_of_damage(subtitles);
        return true;
    }
    bool kept = text && text_cues_add_marked_up(&subtitles->cues, cue, text, false);
    free(text);
    return kept;
}

bool subtitles_take(struct subtitles *subtitles, AVPacket *packet)
{
    if (packet->pts == AV_NOPTS_VALUE)
        packet->pts = subtitles->last_ticks;
    subtitles->last_ticks = packet->pts;
    if (packet->duration < ticks_of_ms(LONGEST_SHOWING_MS) && packet->size > 2)
        subtitles->end_ticks = FFMAX(subtitles->end_ticks, packet->pts + packet->duration);
    if (subtitles->are_pictures)
        return packet_queue_add(&subtitles->pictures, packet);
    bool kept = subtitles->codec ? take_decoded_text(subtitles, packet)
                                 : take_marked_up_text(subtitles, packet);
    av.av_packet_unref(packet);
    return kept;
}

bool subtitles_skim(struct subtitles *subtitles, struct media_file *file, int stream_index,
                    int64_t origin, int64_t until, struct fault *fault)
{
    for (int i = 0; i < (int)file->format->nb_streams; i++)
        file->format->streams[i]->discard = i == stream_index ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
    struct packet_reader reader = {file};
    AVPacket *packet = av.av_packet_alloc();
    bool kept = packet;
    for (; kept && packet_reader_read(&reader, packet); av.av_packet_unref(packet)) {
        if (packet->stream_index != stream_index)
            continue;
        packet->pts -= packet->pts == AV_NOPTS_VALUE ? 0 : origin;
        if (packet->pts >= until)
            break;
        kept = subtitles_take(subtitles, packet);
    }
    av.av_packet_free(&packet);
    return (kept || fail_memory(fault)) && byte_reader_check(file->bytes, fault);
}
