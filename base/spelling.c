#include "base/spelling.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/numbers.h"

enum { LONGEST = 40, LEAST_TYPED = 3, LEAST_PART = 4 };

/* Distances: a name that begins with what was typed lies between one slip and two. */
enum { SLIP = 4, BEGINNING = 5, PART = 9 };

static void copy_in_lower_case(char *copy, const char *text)
{
    do
        *copy++ = (char)tolower((unsigned char)*text);
    while (*text++);
}

/* A slip is a letter that is added, dropped or changed, or two that change places. */
static int count_slips(const char *a, int a_length, const char *b, int b_length)
{
    int slips[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++) {
            int least = i + j;
            if (i > 0 && j > 0)
                least = min_int(min_int(slips[i - 1][j], slips[i][j - 1]) + 1,
                                slips[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = min_int(least, slips[i - 2][j - 2] + 1);
            slips[i][j] = least;
        }
    return slips[a_length][b_length];
}

/* -1 if they are too far apart. */
static int distance_between(const char *typed, const char *name)
{
    int typed_length = (int)strlen(typed), length = (int)strlen(name),
        slips = count_slips(typed, typed_length, name, length);
    if (slips > 1 && strstr(name, typed) == name)
        return BEGINNING;
    if (slips <= min_int(typed_length / 3, 2))
        return SLIP * slips;
    bool is_part =
        min_int(typed_length, length) >= LEAST_PART && (strstr(name, typed) || strstr(typed, name));
    return is_part ? PART + slips : -1;
}

void nearest_name_try(struct nearest_name *nearest, const char *name)
{
    size_t length = strlen(nearest->typed);
    if (length < LEAST_TYPED || length > LONGEST || strlen(name) > LONGEST)
        return;
    char typed[LONGEST + 1], candidate[LONGEST + 1];
    copy_in_lower_case(typed, nearest->typed);
    copy_in_lower_case(candidate, name);
    int distance = distance_between(typed, candidate);
    if (distance >= 0 && (!nearest->name || distance < nearest->distance))
        *nearest = (struct nearest_name){nearest->typed, name, distance};
}

struct nearest_name nearest_name_among(const char *typed, const char *(*name_at)(int index))
{
    struct nearest_name nearest = {typed};
    for (int i = 0; name_at(i); i++)
        nearest_name_try(&nearest, name_at(i));
    return nearest;
}

struct suggestion suggestion_of(struct nearest_name nearest, const char *prefix)
{
    struct suggestion suggestion = {""};
    if (nearest.name)
        snprintf(suggestion.text, sizeof suggestion.text, " (did you mean %s%s?)", prefix,
                 nearest.name);
    return suggestion;
}
