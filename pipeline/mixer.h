/* Adds several streams of IQ into one, each written by a thread of its own.
 *
 * Each stream gets an equal share of full scale, so the sum cannot clip. The mix lasts until the
 * last of its streams has ended. */
#ifndef PIPELINE_MIXER_H
#define PIPELINE_MIXER_H

#include "formats/output/sink.h"

struct mixer;

/* The inlets take s16, and `sink` gets `type`. NULL when memory runs out. */
struct mixer *mixer_open(int inlet_count, struct sink *sink, tvenc_sample_type type);
void mixer_close(struct mixer *mixer);

/* Once the mix is over, a write fails as one to a closed pipe does. */
struct sink *mixer_inlet(struct mixer *mixer, int index);

/* What the inlet takes from now on only fills the time until the others end. */
void mixer_fill_from_here(struct sink *inlet);

/* It takes nothing more. */
void mixer_leave(struct sink *inlet);

/* Ends the mix at once. */
void mixer_cut(struct mixer *mixer);

/* Once all have left: gives the samples that were written, and any fault of the sink. */
int64_t mixer_result(const struct mixer *mixer, struct fault *fault);

#endif
