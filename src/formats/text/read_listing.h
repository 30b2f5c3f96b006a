/* The one reader of BASIC as text, for both machines and every convention (docs/listings.md). */
#ifndef FORMATS_TEXT_READ_LISTING_H
#define FORMATS_TEXT_READ_LISTING_H

#include "formats/file.h"

/* The version of the exact listing that is written. Every earlier one must stay readable. */
enum { EXACT_LISTING_VERSION = 1 };

/* Reads the file's content into its listing, and settles its family and machine. An exact listing
 * that holds more than a Listing can becomes a tape. */
bool read_listing(romless_file *file, const FileRequest *request, romless_error *error);

#endif
