/* What plots are drawn on. Places are in pixels from the top left. */
#ifndef MONITOR_PLOT_CANVAS_H
#define MONITOR_PLOT_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

struct ink {
    double red, green, blue;
};

struct box {
    double left, top, width, height;
};

struct pen {
    struct ink ink;
    double width;
    bool is_dashed;
};

struct lettering {
    double x, y;  /* y is the middle of the line */
    double align; /* 0 starts at x, 0.5 is centred and 1 ends there */
    double size;
    struct ink ink;
    bool runs_up;
};

struct canvas {
    /* A path is made of lines, and then stroked. Its first point, and one after lift_pen(), begin a
     * new line. */
    void (*line_to)(struct canvas *canvas, double x, double y);
    void (*lift_pen)(struct canvas *canvas);
    void (*stroke)(struct canvas *canvas, struct box clip, struct pen pen);

    /* `opacity` has a byte for each pixel, in rows that are whole 4-byte words. NULL is solid. */
    void (*fill)(struct canvas *canvas, struct box box, struct ink ink, uint8_t *opacity);

    /* Text is UTF-8. */
    double (*text_width)(struct canvas *canvas, const char *text, double size);
    void (*write)(struct canvas *canvas, const char *text, struct lettering lettering);
};

#endif
