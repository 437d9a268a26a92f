/* Draws the services' waveforms. Each service has a file, and a row in the table of services.c. */
#ifndef ENCODER_DATA_SERVICES_H
#define ENCODER_DATA_SERVICES_H

#include "encoder/data/row.h"
#include "filters/edge.h"

/* What a line adds to blanking, as whole lines of samples. */
struct data_waveform {
    const int16_t *luma;
    const int16_t *chroma;   /* the subcarrier's envelope; NULL for none */
    double chroma_degrees;   /* from +U, before the PAL switch */
    bool needs_sync;         /* it goes only where picture and sync share a wire */
    double start_us, end_us; /* the part of the line that it takes */
};

enum { MAX_SERVICE_ROWS = 8 };

struct service_tools {
    struct edge edge;
    struct data_row rows[MAX_SERVICE_ROWS];
    void *table;
};

struct services {
    const struct plan *plan;
    bool is_625;
    double line_us, sync_mv, white_mv;
    int16_t *luma, *chroma; /* for pulses */
    struct service_tools tools[SERVICES];
};

/* One line to draw. */
struct service_line {
    const struct services *services;
    const struct service_tools *tools;
    const tvenc_frame *frame;
    const struct line_time *time;
    int place; /* among the service's lines */
};

struct service_kind {
    double rise_us[2]; /* of its pulses, in 525 and 625 lines */
    bool (*init)(struct service_tools *tools, struct pool *pool,
                 const struct services *services); /* may be NULL */
    struct data_waveform (*draw)(const struct service_line *line);
};

extern const struct service_kind wss_service, bt1119_service, caption_service, vits_service,
    acp_service, vitc_service, teletext_service, vps_service;

/* Reads the label that the configuration names, if it does. */
tvenc_status plan_vps(struct plan *plan, tvenc_error *error);

bool services_init(struct services *services, struct pool *pool, const struct plan *plan);

/* For the service that service_on_line() gives. Valid until the next call. */
struct data_waveform services_draw(const struct services *services, const tvenc_frame *frame,
                                   const struct line_time *time);

/* ---- For the services ---- */

/* Starts `row` afresh from one of the service's drawn rows, or from blanking for NULL. */
int16_t *begin_row(const struct service_line *line, int16_t *row, const struct data_row *drawn);

void add_pulse(const struct service_line *line, int16_t *row, double start_us, double end_us,
               double mv);

/* A pulse for each run of ones in a text of '0' and '1'. */
void add_bits(const struct service_line *line, int16_t *row, const char *bits, double start_us,
              double bit_us, double mv);

/* Writes `count` bits, the lowest first, to such a text. Returns its new end. */
char *put_bits(char *end, uint32_t value, int count);

#endif
