/* Pixel formats that libswscale gets wrong: it leaves the white of shallow RGB short of full
 * scale, and takes floating-point light for codes. */
#ifndef FORMATS_FRAMES_ODD_PIXELS_H
#define FORMATS_FRAMES_ODD_PIXELS_H

#include <libavutil/frame.h>
#include <stdbool.h>

/* Makes such a frame into 16-bit RGB, and leaves any other. False when memory runs out. */
bool unpack_odd_pixels(AVFrame *frame);

/* True if it has alpha, and that is zero everywhere. */
bool frame_is_invisible(const AVFrame *frame);

#endif
