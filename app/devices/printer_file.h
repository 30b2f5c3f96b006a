/* A printer whose paper is a file: --printer, and convert's printing. A zeroed one is absent. */
#ifndef APP_DEVICES_PRINTER_FILE_H
#define APP_DEVICES_PRINTER_FILE_H

#include "cli/options.h"
#include "romless_printer.h"

typedef struct PrinterFile {
    romless_printer *printer;
    const char *path;
    unsigned scale;
    bool unwritten, out_of_paper;
} PrinterFile;

/* Whether the options ask for the page formatter. */
bool wants_pages(const Options *options);

bool printer_file_open(PrinterFile *file, const char *path, const Options *options);

/* Writes the whole printout, in the format that the path's ending names, if it has changed. */
bool printer_file_flush(PrinterFile *file);
void printer_file_close(PrinterFile *file);

/* Has a machine print here. The host's `user` must be a Rig. */
void connect_printer(romless_host *host, const Options *options);

#endif
