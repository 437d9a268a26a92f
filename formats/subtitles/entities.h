/* HTML's names and numbers for characters, as far as subtitles use them. */
#ifndef FORMATS_SUBTITLES_ENTITIES_H
#define FORMATS_SUBTITLES_ENTITIES_H

#include <stddef.h>
#include <stdint.h>

/* The length of the entity, such as &amp; or &#233;, at `text`; 0 if there is none. */
size_t entity_read(const char *text, uint32_t *code_point);

#endif
