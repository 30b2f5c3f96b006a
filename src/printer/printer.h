/* What a printer holds. */
#ifndef PRINTER_PRINTER_H
#define PRINTER_PRINTER_H

#include "printer/dots.h"
#include "printer/pages.h"

struct romless_printer {
    Pages pages;
    Dots dots;
};

#endif
