/* How colour is put on a subcarrier. Each method has a file, and a row in the table of method.c. */
#ifndef ENCODER_COLOUR_METHOD_H
#define ENCODER_COLOUR_METHOD_H

#include "encoder/data/services.h"
#include "encoder/picture/scaler.h"
#include "encoder/standards/line_roles.h"
#include "filters/picture/legaliser.h"

/* The line that is being composed. */
struct colour_line {
    const struct line_time *time;
    const struct line_role *role;
    bool is_active;              /* it shows a row of the screen */
    const struct scaler *scaler; /* holds that row; NULL if it is black */
    enum service service;
    const struct data_waveform *data;
    int16_t *const *channels;
};

/* What a modulator borrows from the composer. */
struct colour_setting {
    const struct plan *plan;
    const struct edge *blanking_edge;
    int margin; /* the samples that lines have beyond both ends */
    /* Of each channel, for the scaler's samples. The method runs those that have a subcarrier. */
    struct legaliser *legalisers;
};

/* A method keeps its state in the `modulator` that it opens. Any function may be NULL. */
struct colour_method {
    double chroma_hz;      /* the usual bandwidth */
    double shared_luma_hz; /* that of luma on the same wire; 0 if it needs no limit */

    tvenc_status (*check)(const struct plan *plan, tvenc_error *error);
    /* Refuses this method's settings, in a plan that has another. */
    tvenc_status (*check_unused)(const struct plan *plan, tvenc_error *error);

    /* NULL when memory runs out. */
    void *(*open)(struct pool *pool, const struct colour_setting *setting);
    void (*describe)(const void *modulator, tvenc_info *info);

    /* Says what the Cb and Cr of the next lines mean. */
    void (*set_matrix)(void *modulator, tvenc_matrix source_matrix);
    void (*start_line)(void *modulator, const struct line_time *time);
    /* For each channel that has a subcarrier, once its picture is painted and before blanking. */
    void (*add_to_picture)(void *modulator, const struct colour_line *line, int channel);
    /* Once all else but sync is on the line. */
    void (*finish_line)(void *modulator, const struct colour_line *line);
};

extern const struct colour_method quadrature_method, secam_method;

/* For NULL, a method that does nothing. */
const struct colour_method *colour_method_of(const struct colour_system *colour);

/* Checks the settings of all methods against the plan's. */
tvenc_status check_colour_settings(const struct plan *plan, tvenc_error *error);

#endif
