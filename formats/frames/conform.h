/* Brings a frame into a form that the encoder reads: upright, opaque, in standard dynamic range
 * and colours, in a direct pixel format and of a sensible size. Most frames need nothing. */
#ifndef FORMATS_FRAMES_CONFORM_H
#define FORMATS_FRAMES_CONFORM_H

#include "formats/frames/filter_graph.h"
#include "formats/frames/recolour.h"
#include "formats/input/source.h"
#include "formats/pictures/profile.h"

struct conformer {
    const struct source_options *options;
    struct filter_graph unpacking; /* of frames that the recolourer cannot read */
    struct recolourer recolourer;
    struct filter_graph graph;
    struct profile profile;
};

/* True if conforming would mix the frame's fields, so that each must be taken out first. */
bool conform_mixes_fields(const struct conformer *conformer, const AVFrame *frame);

/* Leaves only one field of `frame`, as a picture of half the height. */
void conform_take_field(AVFrame *frame, tvenc_field field);

bool conform(struct conformer *conformer, AVFrame *frame, bool still, const char *name,
             struct fault *fault);

void conformer_release(struct conformer *conformer);

#endif
