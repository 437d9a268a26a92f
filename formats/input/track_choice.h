/* Which of a file's tracks the user asked for, and which were taken. */
#ifndef FORMATS_INPUT_TRACK_CHOICE_H
#define FORMATS_INPUT_TRACK_CHOICE_H

#include <stdbool.h>

enum track_kind { TRACK_VIDEO, TRACK_SOUND, TRACK_SUBTITLES, TRACK_KINDS };

#define NO_TRACK "none"

struct track_wishes {
    int programme;                   /* from 1; 0 for no wish */
    const char *tracks[TRACK_KINDS]; /* each a number from 1, a language, NO_TRACK or NULL */
    const char *second_sound;        /* a number or a language; or NULL */
    bool may_be_unmet;               /* as among several inputs: that gives only a warning */
};

struct taken_track {
    int number, count; /* the number is 0 if none was taken */
    char description[96];
};

struct taken_tracks {
    struct taken_track programme, tracks[TRACK_KINDS], second_sound;
};

#endif
