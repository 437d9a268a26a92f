/* Gives a stream of an MPEG-TS a PID of its own each time that its codec changes. FFmpeg keeps
 * the first codec that it sees on a PID, but takes a new PID for a new stream. */
#ifndef FORMATS_DEMUX_PID_SPLITTER_H
#define FORMATS_DEMUX_PID_SPLITTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct pid_splitter;

/* NULL when memory runs out. Release it with free(). */
struct pid_splitter *pid_splitter_new(void);

/* Rewrites the whole packets among the bytes. Returns how many bytes it is done with; the rest must
 * come again, at the start of the next. */
size_t pid_splitter_run(struct pid_splitter *splitter, uint8_t *bytes, size_t size);

/* Rewrites what was left at the end of the file. */
void pid_splitter_finish(struct pid_splitter *splitter, uint8_t *bytes, size_t size);

/* For after a seek. */
void pid_splitter_restart(struct pid_splitter *splitter);

#endif
