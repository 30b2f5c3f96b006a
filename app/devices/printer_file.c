#include "devices/printer_file.h"

#include "cli/messages.h"
#include "rig/rig.h"

/* Room for the binding on A4, at ten characters to the inch. */
enum { USUAL_MARGIN = 8, USUAL_BACK_MARGIN = 1 };

bool wants_pages(const Options *options) {
    return options->pages || options->page_columns.given || options->page_lines.given ||
           options->margin.given || options->back_margin.given || options->two_sided ||
           options->header || options->first_page.given;
}

static unsigned value_or(Number number, unsigned otherwise) {
    return number.given ? (unsigned)number.value : otherwise;
}

bool printer_file_open(PrinterFile *file, const char *path, const Options *options) {
    const romless_page_layout layout = {
        .columns = value_or(options->page_columns, 0),
        .lines = value_or(options->page_lines, 0),
        .margin = value_or(options->margin, USUAL_MARGIN),
        .two_sided = options->two_sided || options->back_margin.given,
        .back_margin = value_or(options->back_margin, USUAL_BACK_MARGIN),
        .header = options->header || !options->first_page.given ? options->header : "",
        .first_page = value_or(options->first_page, 0),
    };
    romless_error error;
    *file =
        (PrinterFile){.path = path, .scale = value_or(options->copy_scale, 1), .unwritten = true};
    file->printer = romless_printer_create(wants_pages(options) ? &layout : NULL, &error);
    return file->printer || complain("%s", error.message);
}

static romless_paper_format format_of(const char *path) {
    if (has_ending(path, "png")) return ROMLESS_PAPER_PNG;
    return has_ending(path, "prn") ? ROMLESS_PAPER_ESC_P : ROMLESS_PAPER_TEXT;
}

bool printer_file_flush(PrinterFile *file) {
    if (!file->unwritten) return true;
    file->unwritten = false;
    romless_bytes paper;
    romless_error error;
    if (!romless_printer_paper(file->printer, format_of(file->path), file->scale, &paper, &error))
        return complain("cannot write %s: %s", file->path, error.message);
    bool written = write_file(file->path, span_of(paper));
    romless_bytes_free(&paper);
    return written;
}

void printer_file_close(PrinterFile *file) {
    romless_printer_destroy(file->printer);
    *file = (PrinterFile){0};
}

/* ---- From a machine ---- */

static void note_printing(Rig *rig, bool fitted) {
    PrinterFile *file = &rig->printer;
    if (!fitted && !file->out_of_paper) complain("%s is full: the paper has run out", file->path);
    file->unwritten = true;
    file->out_of_paper |= !fitted;
    rig->failed |= !fitted;
}

static void take_text(void *user, const char *text, size_t size) {
    Rig *rig = user;
    note_printing(rig, romless_printer_text(rig->printer.printer, text, size));
}

static void take_tab(void *user, int column) {
    Rig *rig = user;
    note_printing(rig, romless_printer_tab(rig->printer.printer, column));
}

static void take_dots(void *user, const uint8_t dots[ROMLESS_DOT_ROW_SIZE]) {
    Rig *rig = user;
    note_printing(rig, romless_printer_dots(rig->printer.printer, dots));
}

void connect_printer(romless_host *host, const Options *options) {
    host->printer_text = take_text;
    if (wants_pages(options))
        host->printer_tab = take_tab;
    else if (format_of(options->printer) != ROMLESS_PAPER_TEXT)
        host->printer_dots = take_dots;
}
