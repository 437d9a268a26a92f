/* Pictures for print, in cyan, magenta, yellow and black. */
#ifndef FORMATS_PICTURES_INKS_H
#define FORMATS_PICTURES_INKS_H

#include "formats/pictures/image_facts.h"

/* Makes RGB of a frame whose four parts are inks, by its profile if it has one. `name` is for
 * warnings. False when memory runs out. */
bool mix_inks(AVFrame *frame, enum inks inks, const char *name);

#endif
