/* The toolbox's commands. Each returns the exit status. */
#ifndef APP_TOOLS_TOOLS_H
#define APP_TOOLS_TOOLS_H

#include "cli/options.h"

int command_list(const Options *options);
int command_check(const Options *options);
int command_info(const Options *options);
int command_disasm(const Options *options);
int command_convert(const Options *options);

#endif
