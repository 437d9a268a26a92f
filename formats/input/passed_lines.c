#include "formats/input/passed_lines.h"

#include "base/numbers.h"

static float weight_of(const tvenc_input_port *port, int passed, int line)
{
    double width = port->passed_filter_lines;
    double distance = remainder(line - port->passed[passed].input_line, port->v_total) / width;
    return fabs(distance) < 0.5 ? (float)(fmin(2 / width, 1) * pow(cos(PI * distance), 2)) : 0;
}

/* From 0 at black to 1 at white. */
static float luma_at(const struct bus_decoder *decoder, const uint8_t *pixels, int x)
{
    const uint8_t *rgb = pixels + 3 * x;
    return decoder->is_ycbcr ? (float)(pixels[2 * x + 1] - 16) / 219
                             : (float)(299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2]) / 255000;
}

void passed_lines_take(struct passed_lines *passed, const tvenc_input_port *port,
                       const struct bus_decoder *decoder, int line, const uint8_t *bytes)
{
    uint8_t pixels[3 * MAX_PASSED_WIDTH];
    float white_mv = port->tv_lines == 525 ? 714.3F : 700;
    for (int i = 0; i < port->passed_count && line <= port->v_total; i++) {
        float gain = white_mv * weight_of(port, i, line);
        if (gain == 0)
            continue;
        bus_decode_row(decoder, pixels, bytes, port->width);
        for (int x = 0; x < port->passed_width; x++)
            passed->mv[i][x] += gain * luma_at(decoder, pixels, port->passed_first + x);
    }
}

void passed_lines_finish(struct passed_lines *passed, const tvenc_input_port *port)
{
    passed->frame_lines = port->tv_lines;
    for (int i = 0; i < port->passed_count; i++) {
        bool is_blank = true;
        for (int x = 0; x < port->passed_width; x++)
            is_blank &= passed->mv[i][x] == 0;
        if (!is_blank)
            passed->lines[passed->count++] =
                (tvenc_line){sizeof(tvenc_line), port->passed[i].tv_line, port->passed_width,
                             passed->mv[i],      port->passed_start_us,   port->passed_rate_hz};
    }
}
