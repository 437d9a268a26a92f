#include "formats/text/json_build.h"

#include <string.h>

json_t *json_from_name(const char *name)
{
    json_t *string = json_string(name);
    char *utf8 = string ? NULL : malloc(2 * strlen(name) + 1);
    if (!utf8)
        return string;
    size_t length = 0;
    for (const unsigned char *byte = (const unsigned char *)name; *byte; byte++) {
        if (*byte >= 0x80)
            utf8[length++] = (char)(0xC0 | *byte >> 6);
        utf8[length++] = (char)(*byte >= 0x80 ? *byte & 0xBF : *byte);
    }
    string = json_stringn(utf8, length);
    free(utf8);
    return string;
}

json_t *json_appended(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *json_with(json_t *object, const char *key, json_t *item)
{
    if (json_object_set_new(object, key, item) == 0)
        return object;
    json_decref(object);
    return NULL;
}
