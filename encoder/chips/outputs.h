/* Which signals a chip's DACs, sync pins and DVI link carry. */
#ifndef ENCODER_CHIPS_OUTPUTS_H
#define ENCODER_CHIPS_OUTPUTS_H

#include "encoder/chips/modes.h"

enum chip_format { FORMAT_COMPOSITE, FORMAT_RGB, FORMAT_COMPONENT, FORMAT_BYPASS, FORMAT_DVI };

/* With DVI and bypass both on, it is DVI. */
enum chip_format chip_format(const tvenc_chip *chip);

bool chip_signals_need(const char *signals, enum chip_format format);

/* The last of the formats that a list of signals needs; FORMAT_COMPOSITE for what all have. */
enum chip_format chip_format_for(const char *signals);

/* Checks config->signal against the format, or sets it to the usual signal that is turned on. */
tvenc_status chip_choose_signal(tvenc_chip *chip, tvenc_config *config, tvenc_error *error);

/* Turns the CH7015A's switches to the pins that carry its present format and sync. */
void chip_route_pins(tvenc_chip *chip);

/* Why a channel's DAC reaches no pin, as the end of a sentence; NULL if it does. */
const char *chip_why_dac_is_off(const tvenc_chip *chip, const char *channel);

bool chip_dvi_is_on(const tvenc_chip *chip);
bool chip_takes_ycbcr(const tvenc_chip *chip);

#endif
