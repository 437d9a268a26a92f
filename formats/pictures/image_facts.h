/* What the bytes of an image file say that FFmpeg's decoder passes over. Each format has a
 * function, and a row in the table of image_facts.c. */
#ifndef FORMATS_PICTURES_IMAGE_FACTS_H
#define FORMATS_PICTURES_IMAGE_FACTS_H

#include "formats/ffmpeg/codec_libraries.h"

/* How a printer's four inks are stored. */
enum inks { INKS_NONE, INKS_CMYK, INKS_CMYK_INVERTED, INKS_YCCK };

struct image_facts {
    int orientation; /* as EXIF numbers it; 0 if it is not given */
    enum inks inks;
    bool is_linear;                /* its values are light itself */
    const char *warning, *refusal; /* each may be NULL */
};

/* FFmpeg would mix inks with no regard to their profile. So the bytes of a picture in inks are
 * changed to pass for one with alpha, whose four parts then come out as they are stored. */
struct image_facts image_facts_of(enum AVCodecID codec, uint8_t *bytes, size_t size);

#define CUT_OFF_IMAGE "cut off: the end of the picture is missing"

void jpeg_facts(struct image_facts *facts, uint8_t *bytes, size_t size);
void tiff_facts(struct image_facts *facts, uint8_t *bytes, size_t size);

/* EXIF data has the form of a TIFF file. 0 if it gives none. */
int exif_orientation(uint8_t *bytes, size_t size);

#endif
