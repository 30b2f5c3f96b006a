#include "tools/renumber.h"

#include "core/error.h"
#include "formats/listener.h"
#include "formats/numbers.h"
#include "level2/text/tokenise.h"
#include "tools/lexer.h"

typedef struct Renumbering {
    const Program *old;
    Buffer numbers; /* of uint16_t: the old ones, which rise */
    unsigned first, step, most;
    const romless_listener *listener;

    ProgramLine line; /* the one being rewritten, with its new number */
    size_t copied;
    Buffer body;
} Renumbering;

static size_t line_count(const Renumbering *r) {
    return r->numbers.size / sizeof(uint16_t);
}

static unsigned old_number(const Renumbering *r, size_t index) {
    return ((const uint16_t *)(void *)r->numbers.data)[index];
}

static unsigned new_number(const Renumbering *r, size_t index) {
    return (unsigned)MIN(r->first + (uint64_t)index * r->step, r->most + 1U);
}

/* The first line with that number or a higher one, which is where a Spectrum goes. */
static size_t index_from(const Renumbering *r, unsigned number) {
    size_t low = 0, high = line_count(r);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (old_number(r, middle) < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void rewrite(void *user, const Reference *reference) {
    Renumbering *r = user;
    size_t index = index_from(r, reference->target);
    bool exists = index < line_count(r) && old_number(r, index) == reference->target;
    if (reference->computed) {
        listener_note(r->listener, "new line %u computes a line number, which was not renumbered",
                      r->line.number);
        return;
    }
    if (!exists && r->old->family == ROMLESS_MODEL1) {
        listener_note(r->listener, "new line %u refers to line %u, which is missing",
                      r->line.number, reference->target);
        return;
    }
    uint16_t target = (uint16_t)new_number(r, index);
    buffer_add(&r->body, r->line.body.data + r->copied, reference->start - r->copied);
    buffer_printf(&r->body, "%u", target);
    r->copied = reference->end;
    if (!reference->has_hidden) return;
    uint8_t hidden[HIDDEN_NUMBER_SIZE];
    store_hidden_number(hidden, zx_small(target));
    buffer_add(&r->body, hidden, sizeof hidden);
}

static bool gather_numbers(Renumbering *r, romless_error *error) {
    size_t offset = 0;
    for (ProgramLine line; program_next_line(r->old, &offset, &line);) {
        if (line_count(r) && line.number <= old_number(r, line_count(r) - 1))
            return error_set(error, "line %u is out of order, so the program cannot be renumbered",
                             line.number);
        buffer_add(&r->numbers, &line.number, sizeof line.number);
    }
    if (offset != r->old->lines.size)
        return error_set(error,
                         "the program has bytes that are not lines, so it cannot be renumbered");
    if (line_count(r) && new_number(r, line_count(r) - 1) > r->most)
        return error_set(error, "%zu lines from %u in steps of %u would pass line %u",
                         line_count(r), r->first, r->step, r->most);
    return r->first || r->old->family == ROMLESS_MODEL1 ||
           error_set(error, "the Spectrum's first line is 1");
}

static void rewrite_lines(Renumbering *r, Program *renumbered) {
    for (size_t offset = 0, index = 0; program_next_line(r->old, &offset, &r->line); index++) {
        r->line.number = (uint16_t)new_number(r, index);
        r->copied = 0;
        buffer_truncate(&r->body, 0);
        find_references(r->old->family, r->line.body, rewrite, r);
        buffer_add(&r->body, r->line.body.data + r->copied, r->line.body.size - r->copied);
        program_add_line(renumbered, &(ProgramLine){r->line.number, buffer_span(&r->body)});
    }
}

bool renumber(Program *program, unsigned first, unsigned step, const romless_listener *listener,
              romless_error *error) {
    Renumbering r = {.old = program,
                     .first = first,
                     .step = step,
                     .listener = listener,
                     .most = program->family == ROMLESS_SPECTRUM ? ZX_LINE_NUMBER_MAX
                                                                 : L2_LINE_NUMBER_MAX};
    Program renumbered = {.family = program->family};
    bool done = gather_numbers(&r, error);
    if (done) {
        rewrite_lines(&r, &renumbered);
        if (program->heading.start < PROGRAM_NO_START)
            program->heading.start =
                (uint16_t)new_number(&r, index_from(&r, program->heading.start));
        buffer_free(&program->lines);
        program->lines = renumbered.lines;
        program->own_links = false;
    }
    if (r.numbers.failed || r.body.failed || program->lines.failed)
        done = error_out_of_memory(error);
    buffer_free(&r.numbers);
    buffer_free(&r.body);
    return done;
}
