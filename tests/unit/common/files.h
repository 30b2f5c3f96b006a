/* Files for the tests and the comparers. */
#ifndef TESTS_UNIT_COMMON_FILES_H
#define TESTS_UNIT_COMMON_FILES_H

#include "core/buffer.h"

/* Exits with a message if the file cannot be read. */
Buffer read_whole_file(const char *path);

#endif
