/* The ZX Printer. Its stylus is always ready for the next dot, so printing takes no time. */
#include "spectrum/hardware.h"

enum { READ_NEXT_DOT = 0x01, READ_UNUSED = 0x3E, READ_PAPER_EDGE = 0x80 };
enum { WRITE_MOTOR_OFF = 0x04, WRITE_STYLUS = 0x80 };
enum { DOTS = SPECTRUM_PRINTER_ROW_SIZE * 8 };

static void finish_row(Spectrum *spectrum) {
    const romless_host *host = &spectrum->machine.config.host;
    ZxPrinter *printer = &spectrum->printer;
    if (printer->dot && host->printer_dots) host->printer_dots(host->user, printer->row);
    *printer = (ZxPrinter){.running = printer->running};
}

uint8_t zx_printer_read(Spectrum *spectrum) {
    ZxPrinter *printer = &spectrum->printer;
    if (!printer->running) return READ_UNUSED;
    printer->on_paper = true;
    return READ_UNUSED | READ_NEXT_DOT | (printer->dot ? 0 : READ_PAPER_EDGE);
}

void zx_printer_write(Spectrum *spectrum, uint8_t value) {
    ZxPrinter *printer = &spectrum->printer;
    printer->running = !(value & WRITE_MOTOR_OFF);
    if (printer->running && printer->on_paper) {
        printer->row[printer->dot / 8] |= (uint8_t)((value & WRITE_STYLUS) >> printer->dot % 8);
        printer->dot++;
    }
    if (!printer->running || printer->dot == DOTS) finish_row(spectrum);
}
