/* ITU-T T.81, annex B; and T.872, 6.5.3, for Adobe's marker. */
#include <libavutil/intreadwrite.h>

#include "formats/pictures/image_facts.h"

enum marker {
    BASELINE_FRAME = 0xC0,
    PROGRESSIVE_FRAME = 0xC2,
    FIRST_RESTART = 0xD0,
    IMAGE_START = 0xD8,
    IMAGE_END = 0xD9,
    SCAN = 0xDA,
    ADOBE = 0xEE,
};

enum { INK_COUNT = 4, ADOBE_TRANSFORM_AT = 11 };
enum adobe_transform { ADOBE_NONE, ADOBE_YCC, ADOBE_YCCK };

struct segment {
    enum marker marker;
    uint8_t *bytes; /* after its length */
    size_t size;
};

/* Passes over coded data. False at the end of the image or of its bytes. */
static bool next_segment(struct segment *segment, uint8_t *end)
{
    for (uint8_t *at = segment->bytes + segment->size;
         end - at >= 2 && (at = memchr(at, 0xFF, (size_t)(end - at - 1))); at++) {
        segment->marker = at[1];
        if (at[1] < BASELINE_FRAME || at[1] == 0xFF ||
            (at[1] >= FIRST_RESTART && at[1] <= IMAGE_START))
            continue;
        if (at[1] == IMAGE_END || end - at < 4 || AV_RB16(at + 2) < 2 ||
            AV_RB16(at + 2) > end - at - 2)
            return false;
        *segment = (struct segment){at[1], at + 4, AV_RB16(at + 2) - 2U};
        return true;
    }
    return false;
}

/* FFmpeg also knows inks by the names of their components, so black's is changed. */
static void rename_black(struct segment segment, size_t first, size_t step)
{
    size_t count = segment.size >= first ? segment.bytes[first - 1] : 0;
    for (size_t at = first; count > 0 && at < segment.size; count--, at += step)
        if (segment.bytes[at] == 'K')
            segment.bytes[at] = 'k';
}

static bool is_frame_of_inks(struct segment segment)
{
    return segment.marker >= BASELINE_FRAME && segment.marker <= PROGRESSIVE_FRAME &&
           segment.size > 6 && segment.bytes[5] == INK_COUNT && segment.bytes[6] != 'R';
}

void jpeg_facts(struct image_facts *facts, uint8_t *bytes, size_t size)
{
    uint8_t *transform = NULL;
    struct segment segment = {IMAGE_START, bytes};
    while (next_segment(&segment, bytes + size)) {
        if (segment.marker == ADOBE && segment.size > ADOBE_TRANSFORM_AT &&
            memcmp(segment.bytes, "Adobe", 5) == 0)
            transform = segment.bytes + ADOBE_TRANSFORM_AT;
        if (is_frame_of_inks(segment)) {
            facts->inks = INKS_CMYK;
            rename_black(segment, 6, 3);
        }
        if (segment.marker == SCAN && facts->inks)
            rename_black(segment, 1, 2);
    }
    if (segment.marker != IMAGE_END)
        facts->warning = CUT_OFF_IMAGE;
    if (facts->inks && transform) {
        facts->inks = *transform == ADOBE_YCCK ? INKS_YCCK : INKS_CMYK_INVERTED;
        *transform = ADOBE_YCC;
    }
}
