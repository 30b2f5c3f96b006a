/* What the parts of romless_check share. */
#ifndef TOOLS_CHECKER_H
#define TOOLS_CHECKER_H

#include "core/listing.h"
#include "formats/text/words.h"
#include "romless_files.h"

typedef struct Checker {
    romless_family family;
    const Listing *program;  /* tokenised, each line with its text and columns */
    const ListingLine *line; /* the one being checked */
    Buffer findings;         /* in that line, of Finding */
    Words loops;             /* the variables that some FOR names */
    Words names;             /* Level II: how each variable is first spelled */
    bool failed;             /* memory ran out */
} Checker;

/* `offset` is in the bytes of the line being checked. */
void checker_report(Checker *checker, romless_severity severity, size_t offset, const char *format,
                    ...) PRINTF_LIKE(4);

static inline romless_span line_span(const ListingLine *line) {
    return (romless_span){line->bytes, line->size};
}

/* Says more of an error that has only the place of a line that the Spectrum rejects. */
void explain_rejected_line(const Listing *listing, romless_error *error);

/* ---- check_sinclair.c, check_level2.c ---- */

void check_sinclair_line(Checker *checker);

/* Gathers `names` from the whole program. */
void survey_level2_names(Checker *checker);
void check_level2_line(Checker *checker);

#endif
