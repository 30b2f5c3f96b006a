/* Printing from a file, with no machine: listings, Tasword Two documents and screens. */
#include "core/error.h"
#include "printer/printer.h"
#include "romless_files.h"
#include "sinclair/text/charset.h"
#include "spectrum/hardware.h"
#include "tools/contents.h"

enum {
    SCREEN_LINES = 192,
    POSTER_ACROSS = 2,
    POSTER_DOWN = 4,
    POSTER_SCREENS = POSTER_ACROSS * POSTER_DOWN
};

/* A document is lines of 64 characters with no marks between. Block graphics are codes for the
 * printer of the day, and the black square starts a page. */
enum { TASWORD_ADDRESS = 32000, TASWORD_COLUMNS = 64, TASWORD_NEW_PAGE = 0x8F };

static bool print_listing(romless_printer *printer, const romless_file *file,
                          romless_error *error) {
    romless_bytes text;
    if (!romless_list(file, NULL, &text, error)) return false;
    bool printed = romless_printer_text(printer, (const char *)text.data, text.size);
    romless_bytes_free(&text);
    return printed || error_set(error, "the paper has run out");
}

/* ---- Tasword Two ---- */

static void print_tasword_line(Pages *pages, const uint8_t *line, size_t length) {
    while (length && line[length - 1] <= ' ') length--;
    for (size_t i = 0; i < length; i++) {
        if (line[i] == TASWORD_NEW_PAGE) pages_put(pages, '\f');
        if (line[i] < ZX_CHAR_FIRST_BLOCK) pages_put(pages, zx_char_to_unicode(line[i]));
    }
    if (!length || line[length - 1] != TASWORD_NEW_PAGE) pages_put(pages, '\n');
}

static void print_document(Pages *pages, romless_span text) {
    while (text.size && text.data[text.size - 1] <= ' ') text.size--;
    for (size_t at = 0; at < text.size; at += TASWORD_COLUMNS)
        print_tasword_line(pages, text.data + at, MIN(text.size - at, TASWORD_COLUMNS));
    pages_put(pages, '\f');
}

static bool is_document(const TapeFile *file) {
    return file->has_header && file->header.type == TAPE_CODE &&
           file->header.start == TASWORD_ADDRESS;
}

static bool print_tasword(romless_printer *printer, const romless_file *file, const Tape *tape,
                          romless_error *error) {
    bool found = file->kind == ROMLESS_FILE_BINARY;
    if (found) print_document(&printer->pages, buffer_span(&file->content));
    TapeFile document;
    for (size_t index = 0; next_tape_file(tape, &index, &document);) {
        if (!is_document(&document)) continue;
        if (document.damage)
            return error_set(error, "block %zu: %s", document.last + 1, document.damage);
        print_document(&printer->pages, document.data);
        found = true;
    }
    return found || error_set(error, "there is no Tasword Two document here: no CODE at %d",
                              TASWORD_ADDRESS);
}

/* ---- Screens ---- */

static void add_screens_side_by_side(Dots *dots, const uint8_t *const *screens, size_t count) {
    for (unsigned y = 0; y < SCREEN_LINES; y++) {
        for (size_t i = 0; i < count; i++)
            buffer_add(&dots->rows, screens[i] + spectrum_line_offset(y), ROMLESS_DOT_ROW_SIZE);
        buffer_extend(&dots->rows, dots->row_size - count * ROMLESS_DOT_ROW_SIZE);
    }
}

static bool print_screen(romless_printer *printer, const romless_file *file, romless_error *error) {
    romless_bytes screen;
    if (!romless_convert_to_bytes(file, &(romless_conversion){.format = "scr"}, &screen, error))
        return false;
    add_screens_side_by_side(&printer->dots, &(const uint8_t *){screen.data}, 1);
    romless_bytes_free(&screen);
    return true;
}

/* On a tape, or as SCR files joined end to end. */
static size_t find_screens(const romless_file *file, const Tape *tape,
                           const uint8_t *screens[POSTER_SCREENS]) {
    size_t count = 0, joined = file_is_tape(file) || file->content.size % SPECTRUM_SCREEN_SIZE
                                   ? 0
                                   : file->content.size;
    for (size_t at = 0; at < joined && count < POSTER_SCREENS; at += SPECTRUM_SCREEN_SIZE)
        screens[count++] = file->content.data + at;
    TapeFile screen;
    for (size_t index = 0; count < POSTER_SCREENS && next_tape_file(tape, &index, &screen);)
        if (screen.data.size == SPECTRUM_SCREEN_SIZE) screens[count++] = screen.data.data;
    return count;
}

static bool print_poster(romless_printer *printer, const romless_file *file, const Tape *tape,
                         romless_error *error) {
    const uint8_t *screens[POSTER_SCREENS];
    size_t count = find_screens(file, tape, screens);
    if (count < POSTER_SCREENS)
        return error_set(error, "a poster takes %d screens, and this file has %zu", POSTER_SCREENS,
                         count);
    if (printer->dots.rows.size) return error_set(error, "a poster needs fresh paper");
    printer->dots.row_size = POSTER_ACROSS * ROMLESS_DOT_ROW_SIZE;
    for (size_t row = 0; row < POSTER_DOWN; row++)
        add_screens_side_by_side(&printer->dots, screens + row * POSTER_ACROSS, POSTER_ACROSS);
    return true;
}

bool romless_printer_file(romless_printer *printer, const romless_file *file, romless_print_job job,
                          romless_error *error) {
    if (job == ROMLESS_PRINT_LISTING) return print_listing(printer, file, error);
    if (job == ROMLESS_PRINT_SCREEN) return print_screen(printer, file, error);
    Tape heard = {0};
    bool printed =
        hear_tape(&file->tape, &heard, error) &&
        (job == ROMLESS_PRINT_TASWORD ? print_tasword : print_poster)(printer, file, &heard, error);
    tape_free(&heard);
    return printed;
}
