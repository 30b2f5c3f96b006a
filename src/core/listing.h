/* A BASIC program read from text, in the form in which firmware takes it in: lines in the order
 * of the file, each with the way back to its place there. A zeroed Listing is empty. */
#ifndef CORE_LISTING_H
#define CORE_LISTING_H

#include "core/buffer.h"

typedef struct ListingLine {
    uint16_t number;
    /* What follows the number, without the line's end mark. Spectrum: as typed, so with tokens but
     * no hidden numbers. Level II: the typed text, with the space after the number if it has one.
     */
    const uint8_t *bytes;
    size_t size;
    bool stored; /* the bytes are final: they go in as they are, neither checked nor tokenised */

    uint32_t source_line;
    const char *source;      /* that line of the file, or NULL */
    const uint32_t *columns; /* of each byte and of the end (size + 1 in all), or NULL */
} ListingLine;

typedef struct Listing {
    ListingLine *lines;
    size_t count, capacity;
    Buffer variables; /* Spectrum: the variables area, without its end mark */
    bool has_start;   /* go to `start_line`, keeping the variables, in place of RUN */
    uint16_t start_line;
} Listing;

/* Adds a copy of the line and of all that it points to. False if memory runs out. */
bool listing_add(Listing *listing, const ListingLine *line);
bool listing_copy(Listing *empty, const Listing *from);
void listing_free(Listing *listing);

/* The line that ends up in the program under `number`, or NULL. */
const ListingLine *listing_find(const Listing *listing, unsigned number);

/* Gives the error the place of the line's byte at `offset`. Returns false. */
bool listing_place_error(const ListingLine *line, size_t offset, romless_error *error);

#endif
