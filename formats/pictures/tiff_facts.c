/* TIFF 6.0, sections 2 and 16. */
#include <libavutil/intreadwrite.h>

#include "formats/pictures/image_facts.h"

enum tag {
    SUBFILE_TYPE = 254,
    COMPRESSION = 259,
    PHOTOMETRIC = 262,
    ORIENTATION = 274,
    SAMPLES_PER_PIXEL = 277,
    TILE_WIDTH = 322,
    DNG_VERSION = 50706,
};

enum { OLD_JPEG = 6, NEW_JPEG = 7, PHOTOMETRIC_RGB = 2, PHOTOMETRIC_INKS = 5, THUMBNAIL = 1 };
enum { HEADER_BYTES = 8, ENTRY_BYTES = 12, TYPE_LONG = 4, VALUE_AT = 8 };

struct directory {
    uint8_t *entries, *end; /* `end` is the file's */
    int count;
    bool is_little;
};

static uint32_t number_at(const struct directory *directory, const uint8_t *at, bool is_long)
{
    if (is_long)
        return directory->is_little ? AV_RL32(at) : AV_RB32(at);
    return directory->is_little ? AV_RL16(at) : AV_RB16(at);
}

/* `link` is where its offset stands. One that is not there has no entries. */
static struct directory directory_at(uint8_t *bytes, size_t size, const uint8_t *link)
{
    struct directory directory = {.end = bytes + size};
    if (size < HEADER_BYTES || directory.end - link < 4 ||
        (memcmp(bytes, "II*", 4) != 0 && memcmp(bytes, "MM\0*", 4) != 0))
        return directory;
    directory.is_little = bytes[0] == 'I';
    size_t at = number_at(&directory, link, true);
    if (at < HEADER_BYTES || at > size - 2)
        return directory;
    directory.entries = bytes + at + 2;
    directory.count =
        (int)FFMIN(number_at(&directory, bytes + at, false), (size - at - 2) / ENTRY_BYTES);
    return directory;
}

static uint8_t *entry_for(const struct directory *directory, enum tag tag)
{
    for (int i = 0; i < directory->count; i++)
        if (number_at(directory, directory->entries + i * ENTRY_BYTES, false) == tag)
            return directory->entries + i * ENTRY_BYTES;
    return NULL;
}

static bool is_long(const struct directory *directory, const uint8_t *entry)
{
    return number_at(directory, entry + 2, false) == TYPE_LONG;
}

/* 0 if it is absent. */
static int value_of(const struct directory *directory, enum tag tag)
{
    const uint8_t *entry = entry_for(directory, tag);
    return entry ? (int)(number_at(directory, entry + VALUE_AT, is_long(directory, entry)) & 0xFFFF)
                 : 0;
}

int exif_orientation(uint8_t *bytes, size_t size)
{
    /* Some writers keep the name that it has in a JPEG file. */
    static const char NAME[] = "Exif\0";
    size_t skipped = size > sizeof NAME && memcmp(bytes, NAME, sizeof NAME) == 0 ? sizeof NAME : 0;
    bytes += skipped;
    size -= skipped;
    if (size < HEADER_BYTES)
        return 0;
    struct directory first = directory_at(bytes, size, bytes + 4);
    return value_of(&first, ORIENTATION);
}

static void pass_inks_for_rgb(const struct directory *directory)
{
    uint8_t *entry = entry_for(directory, PHOTOMETRIC);
    int lowest_byte = directory->is_little ? 0 : is_long(directory, entry) ? 3 : 1;
    entry[VALUE_AT + lowest_byte] = PHOTOMETRIC_RGB;
}

#define UNDECODABLE(kind) "is a " kind ", which cannot be decoded; convert it to JPEG or PNG"

/* FFmpeg gives a black picture for these. */
static const char *refusal_of(const struct directory *directory)
{
    int compression = value_of(directory, COMPRESSION);
    if (compression == OLD_JPEG || compression == NEW_JPEG)
        return UNDECODABLE("JPEG-compressed TIFF");
    return entry_for(directory, TILE_WIDTH) ? UNDECODABLE("tiled TIFF") : NULL;
}

void tiff_facts(struct image_facts *facts, uint8_t *bytes, size_t size)
{
    if (size < HEADER_BYTES)
        return;
    struct directory first = directory_at(bytes, size, bytes + 4);
    if (!first.count) {
        facts->warning = CUT_OFF_IMAGE;
        facts->refusal = bytes[2] == '+' || bytes[3] == '+' ? UNDECODABLE("BigTIFF") : NULL;
        return;
    }
    struct directory second = directory_at(bytes, size, first.entries + first.count * ENTRY_BYTES);
    facts->orientation = value_of(&first, ORIENTATION);
    facts->refusal = entry_for(&first, DNG_VERSION) ? NULL : refusal_of(&first);
    if (second.count && !(value_of(&second, SUBFILE_TYPE) & THUMBNAIL))
        facts->warning = "has several pages, and only the first is shown";
    if (value_of(&first, PHOTOMETRIC) == PHOTOMETRIC_INKS &&
        value_of(&first, SAMPLES_PER_PIXEL) == 4) {
        facts->inks = INKS_CMYK;
        pass_inks_for_rgb(&first);
    }
}
