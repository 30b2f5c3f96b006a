/* Romless's printer: it gathers what a machine or a file sends, lays text out in pages, and gives
 * the paper as text, as a picture, or as bytes for an Epson printer.
 *
 * The rules of romless.h hold here too.
 */
#ifndef ROMLESS_PRINTER_H
#define ROMLESS_PRINTER_H

#include "romless.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct romless_printer romless_printer;

/* In characters and lines, none above ROMLESS_PAGE_MAX. The defaults suit A4. */
typedef struct romless_page_layout {
    unsigned columns; /* 72 by default; longer lines wrap */
    unsigned lines;   /* 58 by default, with the header's two */
    unsigned margin;  /* on the left */
    bool two_sided;   /* even pages then take `back_margin` */
    unsigned back_margin;
    const char *header;  /* heads each page, with the page's number; NULL for neither */
    unsigned first_page; /* its number; 1 by default */
} romless_page_layout;

enum { ROMLESS_PAGE_MAX = 255, ROMLESS_DOT_ROW_SIZE = 32 };

/* With no layout the paper is one long roll, and lines never wrap. Returns NULL on an error. */
ROMLESS_API romless_printer *romless_printer_create(const romless_page_layout *layout,
                                                    romless_error *error);

/* Frees the printer. NULL is allowed. */
ROMLESS_API void romless_printer_destroy(romless_printer *printer);

/* These three take what the callbacks of the same names in romless_host are given. Each returns
 * false once the paper has run out, at 16 MB of text or of dots. A form feed starts a new page. */
ROMLESS_API bool romless_printer_text(romless_printer *printer, const char *text, size_t size);
ROMLESS_API bool romless_printer_tab(romless_printer *printer, int column);
ROMLESS_API bool romless_printer_dots(romless_printer *printer,
                                      const uint8_t dots[ROMLESS_DOT_ROW_SIZE]);

typedef enum romless_print_job {
    ROMLESS_PRINT_LISTING, /* the file's BASIC */
    ROMLESS_PRINT_TASWORD, /* each Tasword Two document on a tape, or one as raw bytes */
    ROMLESS_PRINT_SCREEN,  /* its Spectrum screen, in black and white */
    ROMLESS_PRINT_POSTER   /* its first eight screens, two across and four down */
} romless_print_job;

/* Prints what a file holds. A poster needs a printer that has printed no dots. */
ROMLESS_API bool romless_printer_file(romless_printer *printer, const romless_file *file,
                                      romless_print_job job, romless_error *error);

typedef enum romless_paper_format {
    ROMLESS_PAPER_TEXT, /* with a form feed between pages */
    ROMLESS_PAPER_PNG,
    ROMLESS_PAPER_ESC_P /* for a nine-pin Epson, at 72 dots to the inch */
} romless_paper_format;

/* All that has been printed so far. PNG and ESC/P show the dots if there are any and no layout was
 * given; otherwise the text. `scale`, from 1 to 3, enlarges each dot; 0 is 1. */
ROMLESS_API bool romless_printer_paper(const romless_printer *printer, romless_paper_format format,
                                       unsigned scale, romless_bytes *file, romless_error *error);

#ifdef __cplusplus
}
#endif

#endif
