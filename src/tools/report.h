/* One description, written either for people or as JSON. It is a record of fields, some of which
 * are lists of records. For people, a record in a list takes one line. */
#ifndef TOOLS_REPORT_H
#define TOOLS_REPORT_H

#include "core/buffer.h"

typedef struct Report {
    bool json;
    Buffer text;
    unsigned depth;     /* of records in lists */
    bool has_neighbour; /* something has been written at this level */
} Report;

/* Keys are lower-case words with underscores. A value is UTF-8 with no control characters. */
void report_text(Report *report, const char *key, const char *value);
void report_quoted(Report *report, const char *key,
                   const char *value); /* in quotes for people too */
void report_number(Report *report, const char *key, uint64_t value);
void report_hex(Report *report, const char *key, unsigned value, int digits); /* a number in JSON */
void report_flag(Report *report, const char *key, bool value);

void report_begin_list(Report *report, const char *key);
void report_end_list(Report *report);

/* A record in a list starts with its number and its kind. */
void report_begin_entry(Report *report, size_t number, const char *kind);
void report_end_entry(Report *report);

/* A record of its own under a key. */
void report_begin_group(Report *report, const char *key);
void report_end_group(Report *report);

bool report_finish(Report *report, romless_bytes *text, romless_error *error);

#endif
