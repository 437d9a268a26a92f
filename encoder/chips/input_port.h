/* What a chip expects on its pixel bus. */
#ifndef ENCODER_CHIPS_INPUT_PORT_H
#define ENCODER_CHIPS_INPUT_PORT_H

#include "encoder/chips/chip.h"

/* The words of one pixel, each with its bits from the top down: "R7" is the top bit of red, and
 * "--" is unused. YCbCr has no words here: its bytes are Cb, Y, Cr, Y. */
struct bus_format {
    const char *words[3];
};

struct input_port {
    struct bus_format format;
    bool embedded_sync;
    int width, height, h_total, v_total, fields;
    int first_pixel;    /* after the leading edge of horizontal sync */
    int first_lines[2]; /* of the top field and the bottom one, from 1 */
    tvenc_ratio frame_rate_hz;
};

/* `config` is what the chip gave. With no chip, the port is BT.656 for the configuration's lines.
 */
tvenc_status input_port_describe(struct input_port *port, const tvenc_chip *chip,
                                 const tvenc_config *config, tvenc_error *error);

#endif
