/* What BTSC's coder hands to its carrier. */
#ifndef ENCODER_STEREO_BTSC_H
#define ENCODER_STEREO_BTSC_H

/* The values of a stereo sample. The last two are phases: what the difference between left and
 * right adds to the carrier's is each of them times the sine or cosine of twice the line's. */
enum { BTSC_SUM, BTSC_SECOND, BTSC_WITH_SINE, BTSC_WITH_COSINE };

#endif
