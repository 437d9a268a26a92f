/* Turns settings into the encoder's configuration. */
#ifndef CLI_OPTIONS_ENCODER_OPTIONS_H
#define CLI_OPTIONS_ENCODER_OPTIONS_H

#include "cli/options/settings.h"

/* The configuration may point into the rest, so this must not move. */
struct configuration {
    tvenc_config config;
    tvenc_modeline modeline;
    tvenc_chip *chip;                      /* NULL without --chip */
    const struct sample_type *analog_type; /* as in a sink_request; mostly NULL */
};

void configuration_release(struct configuration *configuration);

/* It starts zeroed. Release it even after a failure. */
bool configure(const struct settings *settings, const struct device_link *link,
               struct configuration *configuration, struct fault *fault);

/* From --type or the output's extension. Leaves the type as it is if neither names one. */
bool choose_type(const struct settings *settings, tvenc_config *config, struct fault *fault);

bool open_encoder(tvenc_encoder **encoder, const tvenc_config *config, struct fault *fault);

/* Leaves *offset_hz as it is if `text` is NULL. */
bool read_offset(const char *text, int64_t *offset_hz, struct fault *fault);

#endif
