/* The names that options take. Each gives NULL past its last. */
#ifndef CLI_OPTIONS_CHOICES_H
#define CLI_OPTIONS_CHOICES_H

const char *fit_choice(int index);
const char *deinterlace_choice(int index);
const char *decoder_choice(int index);
const char *scan_choice(int index);
const char *standard_choice(int index);
const char *signal_choice(int index);
const char *rf_system_choice(int index);
const char *stereo_choice(int index);
const char *chip_choice(int index);
const char *cpu_path_choice(int index);
const char *target_choice(int index);

/* From TVENC_WSS_4_3 on. */
const char *wss_choice(int index);

#endif
