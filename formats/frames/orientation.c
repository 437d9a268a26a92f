#include "formats/frames/orientation.h"

#include <stdlib.h>

#include "base/numbers.h"

#define METADATA_KEY "Orientation"

/* The signs are those of a display matrix's a, b, c and d. */
static const struct {
    int signs[4];
    const char *filters;
} ORIENTATIONS[] = {
    [1] = {{1, 0, 0, 1}, ""},
    [2] = {{-1, 0, 0, 1}, "hflip,"},
    [3] = {{-1, 0, 0, -1}, "hflip,vflip,"},
    [4] = {{1, 0, 0, -1}, "vflip,"},
    [5] = {{0, 1, 1, 0}, "transpose=cclock_flip,"},
    [6] = {{0, 1, -1, 0}, "transpose=clock,"},
    [7] = {{0, -1, -1, 0}, "transpose=clock_flip,"},
    [8] = {{0, -1, 1, 0}, "transpose=cclock,"},
};

/* Other angles go to the nearest quarter turn. */
static int orientation_of_matrix(const uint8_t *bytes)
{
    static const int CORNERS[] = {0, 1, 3, 4};
    int32_t matrix[9];
    memcpy(matrix, bytes, sizeof matrix);
    int best = 1;
    int64_t best_fit = 0;
    for (int orientation = 1; orientation < COUNT_OF(ORIENTATIONS); orientation++) {
        int64_t fit = 0;
        for (int i = 0; i < 4; i++)
            fit += (int64_t)matrix[CORNERS[i]] * ORIENTATIONS[orientation].signs[i];
        if (fit > best_fit) {
            best = orientation;
            best_fit = fit;
        }
    }
    return best;
}

bool orientation_settle(AVFrame *frame, const AVStream *stream, int image_orientation)
{
    const AVFrameSideData *own = av_frame_get_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX);
    const uint8_t *matrix =
        own ? own->data : stream_side_data(stream, AV_PKT_DATA_DISPLAYMATRIX, 9 * sizeof(int32_t));
    int orientation = matrix ? orientation_of_matrix(matrix) : image_orientation;
    return !orientation || av_dict_set_int(&frame->metadata, METADATA_KEY, orientation, 0) >= 0;
}

int orientation_of(const AVFrame *frame)
{
    const AVDictionaryEntry *entry = av_dict_get(frame->metadata, METADATA_KEY, NULL, 0);
    long orientation = entry ? strtol(entry->value, NULL, 10) : 1;
    return orientation >= 1 && orientation < COUNT_OF(ORIENTATIONS) ? (int)orientation : 1;
}

bool orientation_swaps_sides(int orientation)
{
    return ORIENTATIONS[orientation].signs[0] == 0;
}

const char *orientation_filters(int orientation)
{
    return ORIENTATIONS[orientation].filters;
}
