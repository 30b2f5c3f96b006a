/* romless run: a program from start to end, at full speed. */
#ifndef APP_RUN_RUN_H
#define APP_RUN_RUN_H

#include "cli/options.h"

int command_run(const Options *options);

#endif
