/* romless convert, where the output is a printout. */
#ifndef APP_TOOLS_PRINT_H
#define APP_TOOLS_PRINT_H

#include "cli/options.h"

bool wants_printout(const Options *options);
int convert_to_printout(const Options *options);

#endif
