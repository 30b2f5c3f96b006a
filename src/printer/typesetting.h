/* Text as a dot-matrix printer would show it: pages one below the other, with a perforation. */
#ifndef PRINTER_TYPESETTING_H
#define PRINTER_TYPESETTING_H

#include "printer/dots.h"
#include "printer/pages.h"

bool typeset(const Pages *pages, Dots *empty, romless_error *error);

#endif
