/* Building JSON with jansson. */
#ifndef FORMATS_TEXT_JSON_BUILD_H
#define FORMATS_TEXT_JSON_BUILD_H

#include <jansson.h>

/* A string for any bytes: those that are not UTF-8 are taken as Latin-1. */
json_t *json_from_name(const char *name);

/* Both take over `item` and return the container. If the item cannot be added they free the
 * container and return NULL, so that one check at the end serves. */
json_t *json_appended(json_t *array, json_t *item);
json_t *json_with(json_t *object, const char *key, json_t *item);

#endif
