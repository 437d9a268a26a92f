/* The form that an RF system takes in a configuration. */
#ifndef ENCODER_STANDARDS_RF_FORMS_H
#define ENCODER_STANDARDS_RF_FORMS_H

#include "encoder/standards/stereo_systems.h"

/* `standard` has a composite form. */
tvenc_status rf_system_make(struct rf_system *system, const struct standard *standard,
                            const tvenc_config *config, tvenc_error *error);

/* The same again, for an encoder that makes rf. */
struct rf_system rf_system_of_info(const tvenc_info *info);

/* Makes room for a stereo system that fits. */
void rf_system_add_stereo(struct rf_system *system, const struct stereo_system *stereo);

/* The amplitude of the stereo system's own carrier, as sound_share is of the usual one. */
double rf_second_share(const struct rf_system *system);

#endif
