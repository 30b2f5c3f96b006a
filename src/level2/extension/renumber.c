// The extension's RE command. It follows GOTO, GOSUB, THEN and ELSE, with any list of numbers after
// them; a number that no line has stays as it is.
#include <stdio.h>

#include "level2/extension/extension.h"
#include "level2/system/system.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

enum { DEFAULT_NUMBER = 10, HIGHEST_NEXT_NUMBER = 65528, LINE_HEADER_SIZE = 4 };
enum { SPARE_BYTES = 256 }; // the original needs them above the program

enum { BYTE_TSTATES = 170, LINE_TSTATES = 500, REFERENCE_TSTATES = 4500 };

typedef struct {
    Level2 *l2;
    uint32_t start, step;
    uint16_t first, end; // of the old program
    uint16_t next;       // its next byte to be read
    size_t size;         // of the new program so far
    Buffer *output;      // where that goes, or NULL if it is only being checked
} Renumbering;

static void emit(Renumbering *job, uint8_t byte) {
    job->size++;
    if (job->output) buffer_add_byte(job->output, byte);
}

static uint8_t current(const Renumbering *job) {
    return job->next < job->end ? l2_peek(job->l2, job->next) : 0;
}

static uint8_t copy_byte(Renumbering *job) {
    uint8_t byte = current(job);
    if (job->next < job->end) job->next++;
    emit(job, byte);
    return byte;
}

static uint8_t copy_spaces(Renumbering *job) {
    while (current(job) == ' ') copy_byte(job);
    return current(job);
}

static uint32_t new_number(const Renumbering *job, uint16_t old_number) {
    uint32_t number = job->start;
    for (uint16_t line = job->first, link; (link = l2_peek_word(job->l2, line)) > line;
         line = link) {
        if (l2_peek_word(job->l2, line + 2) == old_number) return number;
        number += job->step;
    }
    return old_number;
}

// Blanks after the number stay, and those among its digits go.
static void copy_reference(Renumbering *job) {
    uint16_t start = job->next;
    uint16_t old_number = l2_read_line_number(job->l2, &job->next);
    while (job->next > start && !l2_is_digit(l2_peek(job->l2, job->next - 1))) job->next--;
    char digits[12];
    snprintf(digits, sizeof digits, "%u", (unsigned)new_number(job, old_number));
    for (const char *digit = digits; *digit; digit++) emit(job, (uint8_t)*digit);
    if (job->output) l2_charge(job->l2, REFERENCE_TSTATES);
}

static void copy_references(Renumbering *job) {
    while (l2_is_digit(copy_spaces(job))) {
        copy_reference(job);
        if (copy_spaces(job) != ',') return;
        copy_byte(job);
    }
}

static void copy_line(Renumbering *job, uint32_t number) {
    copy_byte(job); // the link, which is not 0 and will be made anew
    copy_byte(job);
    emit(job, (uint8_t)number);
    emit(job, (uint8_t)(number >> 8));
    job->next += 2;
    for (uint8_t byte; (byte = copy_byte(job)) != 0;)
        if (byte == L2_TOKEN_GOTO || byte == L2_TOKEN_GOSUB || byte == L2_TOKEN_THEN ||
            byte == L2_TOKEN_ELSE)
            copy_references(job);
}

static void copy_program(Renumbering *job, Buffer *output) {
    job->next = job->first;
    job->size = 0;
    job->output = output;
    for (uint32_t number = job->start;
         job->next + LINE_HEADER_SIZE < job->end && l2_peek_word(job->l2, job->next) != 0;
         number += job->step) {
        if (number + job->step > HIGHEST_NEXT_NUMBER) l2_raise(job->l2, L2_ERROR_OUT_OF_MEMORY);
        copy_line(job, number);
        if (output) l2_charge(job->l2, LINE_TSTATES);
    }
    do copy_byte(job);
    while (job->next < job->end);
    job->output = NULL;
}

static void read_argument(Level2 *l2, uint16_t *text, uint16_t sysvar) {
    uint16_t number = l2_read_line_number(l2, text);
    if (number == 0) l2_raise(l2, L2_ERROR_SYNTAX);
    l2_put_word(l2, sysvar, number);
}

// They go where AUTO keeps its own. Whatever follows them is ignored.
static void read_arguments(Level2 *l2, uint16_t text) {
    l2_put_word(l2, L2_AUTO_LINE, DEFAULT_NUMBER);
    l2_put_word(l2, L2_AUTO_STEP, DEFAULT_NUMBER);
    if (l2_peek(l2, text) != 0 && l2_peek(l2, text) != ',') read_argument(l2, &text, L2_AUTO_LINE);
    if (l2_peek(l2, text++) == ',') read_argument(l2, &text, L2_AUTO_STEP);
}

// Every error comes in a first pass, which changes nothing.
static void rewrite_program(Renumbering *job) {
    Level2 *l2 = job->l2;
    copy_program(job, NULL);
    if (job->first + job->size + SPARE_BYTES > l2_peek_word(l2, L2_MEMORY_TOP))
        l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    Buffer program = {0};
    copy_program(job, &program);
    bool complete = !program.failed;
    if (complete) model1_write_bytes(&l2->model1, job->first, program.data, program.size);
    buffer_free(&program);
    if (!complete) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    l2_put_word(l2, L2_SCALARS, (uint16_t)(job->first + job->size));
    l2_charge(l2, BYTE_TSTATES * job->size);
}

void l2_renumber(Level2 *l2, uint16_t text) {
    read_arguments(l2, text + 2);
    Renumbering job = {
        .l2 = l2,
        .start = l2_peek_word(l2, L2_AUTO_LINE),
        .step = l2_peek_word(l2, L2_AUTO_STEP),
        .first = l2_peek_word(l2, L2_PROGRAM),
        .end = l2_peek_word(l2, L2_SCALARS),
    };
    rewrite_program(&job);
    l2_program_changed(l2, job.first);
    l2_jump(l2, l2_command_prompt);
}
