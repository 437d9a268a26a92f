/* Streams planes of signed bytes to an FL2000's three DACs, through libosmo-fl2k. */
#ifndef DEVICES_FL2K_DONGLE_H
#define DEVICES_FL2K_DONGLE_H

#include "system/fault.h"
#include "system/late_library.h"

#define FL2K_LIBRARY ((struct late_library){"osmo-fl2k", "0", "libosmo-fl2k0", "libosmo-fl2k-dev"})

enum { DACS = 3, DONGLE_BUFFER_SAMPLES = 1280 * 1024 };

/* The library queues six buffers and throws them away when it stops, so more must follow. */
enum { DONGLE_TRAILING_BUFFERS = 7 };

struct dongle;

bool dongle_count(int *count, struct fault *fault);

/* `used` says which of red, green and blue are driven. If it `is_live`, no buffer waits for the
 * library. NULL on failure. */
struct dongle *dongle_open(int index, uint32_t nominal_hz, const bool used[DACS], bool is_live,
                           struct fault *fault);

/* Waits for a free buffer, and gives its planes. */
bool dongle_take(struct dongle *dongle, int8_t *planes[DACS], struct fault *fault);

/* Queues the buffer that was taken. */
void dongle_give(struct dongle *dongle);

/* Waits until the library has taken all that is queued. */
bool dongle_drain(struct dongle *dongle, struct fault *fault);

/* Stops at once, and warns of any underruns. `dongle` may be NULL. */
void dongle_close(struct dongle *dongle);

#endif
