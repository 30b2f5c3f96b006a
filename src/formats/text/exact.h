/* The rules by which a line of an exact listing becomes stored bytes. People keep such listings, so
 * these rules never change: they use no guesswork and no syntax check. */
#ifndef FORMATS_TEXT_EXACT_H
#define FORMATS_TEXT_EXACT_H

#include "formats/text/typed.h"

/* Adds the line's stored bytes to `stored`, each with the column of the code that it came from. */
void exact_store(romless_family family, const Typed *typed, Typed *stored);

#endif
