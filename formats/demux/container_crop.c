#include "formats/demux/container_crop.h"

#include <libavutil/avstring.h>
#include <libavutil/intreadwrite.h>

#include "base/numbers.h"

enum { LARGEST_SIZE = 1 << 20, MAX_CHILDREN = 1000 };

/* An element or a box: where its content lies. An id of 0 is none. */
struct node {
    uint32_t id;
    int64_t start, end;
};

struct tree {
    struct byte_reader *bytes;
    struct node (*node_at)(const uint8_t head[16], int64_t at);
};

/* EBML: the leading zeros of a number give its length. */
static struct node element_at(const uint8_t head[16], int64_t at)
{
    int id_bytes = 8 - av_log2(head[0]);
    if (id_bytes > 4)
        return (struct node){0};
    int size_bytes = 8 - av_log2(head[id_bytes]);
    uint64_t unknown = (UINT64_C(1) << 7 * size_bytes) - 1;
    uint64_t size = AV_RB64(head + id_bytes) >> 8 * (8 - size_bytes) & unknown;
    int64_t start = at + id_bytes + size_bytes;
    return (struct node){AV_RB32(head) >> 8 * (4 - id_bytes), start,
                         size == unknown ? INT64_MAX : start + (int64_t)size};
}

static struct node box_at(const uint8_t head[16], int64_t at)
{
    bool is_large = AV_RB32(head) == 1;
    int64_t size = is_large ? (int64_t)(AV_RB64(head + 8) % (UINT64_C(1) << 50)) : AV_RB32(head);
    return (struct node){AV_RB32(head + 4), at + (is_large ? 16 : 8), size ? at + size : INT64_MAX};
}

/* The first child with that id, or with any if it is 0, that starts at or after `from`. */
static struct node find_from(const struct tree *tree, struct node parent, int64_t from, uint32_t id)
{
    uint8_t head[16] = {0};
    for (int i = 0; i < MAX_CHILDREN && from < parent.end &&
                    byte_reader_peek(tree->bytes, from, head, sizeof head) > 1;
         i++) {
        struct node child = tree->node_at(head, from);
        if (!child.id || child.end < child.start)
            break;
        if (child.id == id || !id)
            return child;
        from = child.end;
    }
    return (struct node){0};
}

static struct node find(const struct tree *tree, struct node parent, uint32_t id)
{
    return find_from(tree, parent, parent.start, id);
}

static int number_in(const struct tree *tree, struct node parent, uint32_t id)
{
    struct node node = find(tree, parent, id);
    uint8_t bytes[8];
    size_t count =
        byte_reader_peek(tree->bytes, node.start, bytes, (size_t)FFMIN(node.end - node.start, 8));
    int number = 0;
    for (size_t i = 0; i < count; i++)
        number = min_int(number << 8 | bytes[i], LARGEST_SIZE);
    return number;
}

static struct container_crop crop_in_matroska(struct byte_reader *bytes, int video)
{
    enum { SEGMENT = 0x18538067, TRACKS = 0x1654AE6B, TRACK = 0xAE, VIDEO = 0xE0 };
    enum {
        LEFT = 0x54CC,
        RIGHT = 0x54DD,
        TOP = 0x54BB,
        BOTTOM = 0x54AA,
        WIDTH = 0x54B0,
        HEIGHT = 0x54BA
    };
    const struct tree *tree = &(struct tree){bytes, element_at};
    struct node tracks = find(tree, find(tree, (struct node){.end = INT64_MAX}, SEGMENT), TRACKS);
    for (struct node track = find(tree, tracks, TRACK); track.id;
         track = find_from(tree, tracks, track.end, TRACK)) {
        struct node settings = find(tree, track, VIDEO);
        if (settings.id && video-- == 0)
            return (struct container_crop){
                number_in(tree, settings, LEFT),
                number_in(tree, settings, RIGHT),
                number_in(tree, settings, TOP),
                number_in(tree, settings, BOTTOM),
                {number_in(tree, settings, WIDTH), number_in(tree, settings, HEIGHT)}};
    }
    return (struct container_crop){0};
}

static struct node box_in(const struct tree *tree, struct node parent, const char *name)
{
    return find(tree, parent, AV_RB32(name));
}

/* A clean aperture is four fractions: its size, and the offset of its centre. */
static struct container_crop crop_in_media(const struct tree *tree, struct node media)
{
    enum { DESCRIPTIONS_HEAD_BYTES = 8, VIDEO_DESCRIPTION_BYTES = 78 };
    struct node all = box_in(tree, box_in(tree, box_in(tree, media, "minf"), "stbl"), "stsd");
    struct node first = find_from(tree, all, all.start + DESCRIPTIONS_HEAD_BYTES, 0);
    struct node aperture =
        find_from(tree, first, first.start + VIDEO_DESCRIPTION_BYTES, AV_RB32("clap"));
    uint8_t fractions[4][8];
    if (!aperture.id || byte_reader_peek(tree->bytes, aperture.start, fractions, sizeof fractions) <
                            sizeof fractions)
        return (struct container_crop){0};
    int doubles[4];
    for (int i = 0; i < 4; i++)
        doubles[i] = round_int(
            clamp_double(2.0 * (int32_t)AV_RB32(fractions[i]) / FFMAX(AV_RB32(fractions[i] + 4), 1),
                         -LARGEST_SIZE, LARGEST_SIZE));
    return (struct container_crop){.left = doubles[2],
                                   .top = doubles[3],
                                   .width = max_int(doubles[0] / 2, 0),
                                   .height = doubles[1] / 2};
}

static struct container_crop crop_in_mp4(struct byte_reader *bytes, int video)
{
    const struct tree *tree = &(struct tree){bytes, box_at};
    struct node movie = box_in(tree, (struct node){.end = INT64_MAX}, "moov");
    for (struct node track = box_in(tree, movie, "trak"); track.id;
         track = find_from(tree, movie, track.end, track.id)) {
        struct node media = box_in(tree, track, "mdia");
        if (box_in(tree, box_in(tree, media, "minf"), "vmhd").id && video-- == 0)
            return crop_in_media(tree, media);
    }
    return (struct container_crop){0};
}

struct container_crop container_crop_read(struct byte_reader *bytes, const char *format, int video)
{
    return av_match_name("matroska", format) ? crop_in_matroska(bytes, video)
           : av_match_name("mp4", format)    ? crop_in_mp4(bytes, video)
                                             : (struct container_crop){0};
}
