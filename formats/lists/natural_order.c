#include "formats/lists/natural_order.h"

#include <libavutil/avstring.h>
#include <stdlib.h>
#include <string.h>

/* Moves past both numbers, which may be of any length. */
static int compare_numbers(const char **a, const char **b)
{
    const char *first = *a + strspn(*a, "0"), *second = *b + strspn(*b, "0");
    size_t first_length = strspn(first, "0123456789"), second_length = strspn(second, "0123456789");
    *a = first + first_length;
    *b = second + second_length;
    if (first_length != second_length)
        return first_length < second_length ? -1 : 1;
    return memcmp(first, second, first_length);
}

/* The dot comes first, so that "film.mp4" is before "film 2.mp4". */
static int rank_of(char letter)
{
    return letter == '.' ? 1 : 2 * av_tolower((unsigned char)letter);
}

int compare_naturally(const char *a, const char *b)
{
    int order = 0;
    for (const char *x = a, *y = b; order == 0 && (*x || *y);)
        order = av_isdigit(*x) && av_isdigit(*y) ? compare_numbers(&x, &y)
                                                 : rank_of(*x++) - rank_of(*y++);
    return order ? order : strcmp(a, b);
}

static int compare_paths(const void *a, const void *b)
{
    return compare_naturally(*(char *const *)a, *(char *const *)b);
}

static void sort_naturally(char **names, int count)
{
    if (count > 1)
        qsort(names, (size_t)count, sizeof *names, compare_paths);
}

bool folder_read_in_order(struct folder *folder, const char *path)
{
    if (!folder_read(folder, path))
        return false;
    sort_naturally(folder->paths, folder->count);
    return true;
}
