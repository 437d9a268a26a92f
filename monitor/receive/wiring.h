/* Which channels a receiver takes its picture and its sync from. */
#ifndef MONITOR_RECEIVE_WIRING_H
#define MONITOR_RECEIVE_WIRING_H

#include "monitor/receive/expectation.h"

enum picture_form { FORM_NONE, FORM_LUMA, FORM_COMPOSITE, FORM_SVIDEO, FORM_COMPONENT, FORM_RGB };
enum { NO_WIRE = -1 };

struct wiring {
    enum picture_form form;
    int picture[3], picture_count;
    double black_mv, white_mv;

    int sync;       /* composite sync, or else horizontal */
    int vertical;   /* NO_WIRE unless `sync` is horizontal */
    double sync_mv; /* its nominal level if it shares a wire with a picture; else 0 */
    int subcarrier; /* the wire that has the burst, or NO_WIRE */
    const char *names[TVENC_MAX_CHANNELS];
};

/* The feed has the expected channels, or `only` that one of them unless it is NO_WIRE. The picture
 * is the first in them of the form `wanted`, or of any for FORM_NONE. */
struct wiring wiring_for(const struct expectation *expected, int only, enum picture_form wanted);

/* The form of a signal's picture; FORM_NONE if it has none, or is unknown. */
enum picture_form form_of_signal(const char *name);

#endif
