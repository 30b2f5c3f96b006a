/* Romless's toolbox: listing, checking, converting, describing and disassembling files.
 *
 * The rules of romless.h hold here too. No text that these calls make holds a control character
 * other than the newline, whatever the file held.
 */
#ifndef ROMLESS_FILES_H
#define ROMLESS_FILES_H

#include "romless.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Larger files are refused, but for recordings. */
enum { ROMLESS_FILE_MAX = 64 << 20, ROMLESS_LISTING_MAX = 4 << 20 };

/* ---- Recordings ---- */

enum { ROMLESS_SIGNATURE_SIZE = 12 };

/* Whether a file that starts with these bytes is sound: WAV, FLAC or AIFF. */
ROMLESS_API bool romless_is_recording(romless_span start);

#ifdef __cplusplus
}
#endif

#endif
