/* Which service each line of the blanking interval carries. */
#ifndef ENCODER_DATA_ALLOCATION_H
#define ENCODER_DATA_ALLOCATION_H

#include "base/timecode.h"
#include "encoder/tvenc.h"

enum service {
    NO_SERVICE,
    SERVICE_WSS,
    SERVICE_BT1119,
    SERVICE_CAPTIONS,
    SERVICE_VITS,
    SERVICE_ACP,
    SERVICE_SECAM_IDENT,
    SERVICE_VPS,
    SERVICE_VITC,
    SERVICE_TELETEXT,
    SERVICES
};

enum { MAX_SERVICE_LINE = 335 };

struct allocation {
    bool is_625;
    struct allocated_line {
        enum service service;
        int place; /* among that service's lines, from 0 */
    } lines[MAX_SERVICE_LINE];
    int line_counts[SERVICES];
    struct timecode first_timecode;
    int64_t vps_label;
};

struct plan;

/* Fills in plan->allocation. */
tvenc_status plan_services(struct plan *plan, tvenc_error *error);

/* Of the teletext lines, those in the first field. */
int first_field_packets(const struct plan *plan);

const char *service_name(enum service service);

/* Checks what a frame brings for the services. */
tvenc_status services_accept(const struct plan *plan, const tvenc_frame *frame, tvenc_error *error);

/* What `line`, counted from 0, carries in this frame. */
enum service service_on_line(const struct plan *plan, const tvenc_frame *frame, int line);

#endif
