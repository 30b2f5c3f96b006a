/* Large libraries are opened when a file first needs them: linking libspectrum and libsndfile in
 * would make every start several times slower. Their users keep a table of functions:
 *
 *     #define FUNCTIONS(X) X(sf_open_virtual) X(sf_close)
 *     typedef struct Sndfile { FUNCTIONS(SHARED_MEMBER) } Sndfile;
 *     static const char *const NAMES[] = {FUNCTIONS(SHARED_NAME) NULL};
 */
#ifndef FORMATS_SHARED_LIBRARY_H
#define FORMATS_SHARED_LIBRARY_H

#include "romless.h"

#define SHARED_MEMBER(name) __typeof__(name) *(name);
#define SHARED_NAME(name) #name,

/* Fills `table` with the functions named, up to a NULL. The library then stays open for good. */
bool shared_library_open(const char *file, const char *const names[], void *table,
                         romless_error *error);

#endif
