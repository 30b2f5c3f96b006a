/* What the program says on standard error, and how it exits. Control bytes never pass. */
#ifndef APP_CLI_MESSAGES_H
#define APP_CLI_MESSAGES_H

#include "romless.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { EXIT_ENDED, EXIT_BASIC_ERROR, EXIT_BAD_INPUT, EXIT_CUT_SHORT };

/* One line, as it is. */
void say(const char *format, ...) PRINTF_LIKE(1);

/* One line after "romless: ". Returns false, for `return complain(...)`. */
bool complain(const char *format, ...) PRINTF_LIKE(1);

/* "PATH:LINE:COLUMN: message", and the line with a mark where the error has a column. Returns
 * false. */
bool report_error(const char *path, const romless_error *error);

/* While a front end has the screen it takes the lines in place of standard error. NULL ends it. */
typedef void MessageSink(void *user, const char *line);
void divert_messages(MessageSink *sink, void *user);

#endif
