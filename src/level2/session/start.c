/* What is typed between power-on and the start of the program. */
#include "core/error.h"
#include "level2/session/opcodes.h"
#include "level2/session/session.h"
#include "level2/sysvars.h"
#include "level2/text/tokenise.h"

#include <stdio.h>
#include <string.h>

enum {
    STACK_ROOM = 60, /* what BASIC insists on, between its data and its stack */
    SYSTEM_STACK = 0x4288,
    DOS_EXIT = 0x402D,
    DOS_ERROR_EXIT = 0x4030,
    DOS_CALLS = 0x4400
};

static SessionAnswer type_line(Model1 *model1, const char *text) {
    model1_write_bytes(model1, model1_read_word(model1, L2_LINE_BUFFER), text, strlen(text) + 1);
    return ANSWER_TYPED;
}

static void start_on_clear_screen(Model1 *model1) {
    memset(model1->memory + MODEL1_VIDEO, ' ', MODEL1_VIDEO_SIZE);
    model1_write_word(model1, L2_CURSOR, MODEL1_VIDEO);
    model1_write(model1, L2_COLUMN, 0);
    model1->machine.wants_text = false;
    machine_mark_start(&model1->machine);
}

static SessionAnswer type_run(Model1 *model1) {
    start_on_clear_screen(model1);
    return type_line(model1, "RUN");
}

/* ---- BASIC ---- */

static void append_line(const Session *session, Model1 *model1, const Model1Line *line) {
    uint16_t start = model1_read_word(model1, L2_SCALARS) - 2;
    size_t next = start + MODEL1_LINE_HEADER + line->text.size + 1;
    if (next + 2 + STACK_ROOM > model1_read_word(model1, L2_STACK_TOP))
        session_stop_too_large(session, model1);
    model1_write_word(model1, start, (uint16_t)next);
    model1_write_word(model1, start + 2, line->number);
    model1_write_bytes(model1, start + MODEL1_LINE_HEADER, line->text.data, line->text.size);
    model1_write_bytes(model1, (uint16_t)(next - 1), "\0\0", 3);
    for (unsigned pointer = L2_SCALARS; pointer <= L2_FREE; pointer += 2)
        model1_write_word(model1, (uint16_t)pointer, (uint16_t)(next + 2));
}

static SessionAnswer type_listing_line(Model1 *model1, const ListingLine *line) {
    char text[L2_LINE_MAX + 1];
    size_t digits = (size_t)snprintf(text, sizeof text, "%u", line->number);
    if (digits + line->size > L2_LINE_MAX) {
        error_set(&model1->machine.report, "line %u has %zu characters, and the most is %d",
                  line->number, digits + line->size, L2_LINE_MAX);
        listing_place_error(line, L2_LINE_MAX - digits, &model1->machine.report);
        machine_stop(&model1->machine, ROMLESS_SYNTAX_ERROR);
    }
    if (line->size) memcpy(text + digits, line->bytes, line->size);
    text[digits + line->size] = '\0';
    return type_line(model1, text);
}

static SessionAnswer type_listing(Session *session, Model1 *model1) {
    const Listing *listing = &model1->machine.listing;
    while (session->lines_typed < listing->count) {
        const ListingLine *line = &listing->lines[session->lines_typed++];
        if (!line->stored) return type_listing_line(model1, line);
        append_line(session, model1, &(Model1Line){line->number, {line->bytes, line->size}});
    }
    return type_run(model1);
}

static SessionAnswer put_basic(const Session *session, Model1 *model1) {
    Model1Line line;
    for (size_t offset = 0; model1_next_line(buffer_span(&model1->program.bytes), &offset, &line);)
        append_line(session, model1, &line);
    return type_run(model1);
}

/* ---- Machine code ---- */

/* A CMD file expects a disk system. Its exits lead to BASIC, and its other calls to a message. */
static void stand_in_for_dos(Model1 *model1) {
    static const uint8_t CALLS[] = {0x00, 0x05, 0x09, 0x0D, 0x10, 0x13, 0x16, 0x19, 0x1C, 0x20,
                                    0x24, 0x28, 0x2C, 0x30, 0x33, 0x36, 0x39, 0x3C, 0x3F, 0x42,
                                    0x45, 0x48, 0x67, 0x6A, 0x6D, 0x70, 0x73, 0x76};
    l2_write_branch(model1->memory + DOS_EXIT, L2_OPCODE_JUMP, MODEL1_BASIC_ENTRY);
    l2_write_branch(model1->memory + DOS_ERROR_EXIT, L2_OPCODE_JUMP, MODEL1_BASIC_ENTRY);
    for (size_t i = 0; i < COUNT_OF(CALLS); i++)
        l2_write_branch(model1->memory + DOS_CALLS + CALLS[i], L2_OPCODE_CALL, SESSION_NO_DOS);
}

void session_see_code_start(Model1 *model1) {
    enum { COUNTING_BITS = 0x7F };
    model1->cpu.r = machine_seed(&model1->machine, 0) & COUNTING_BITS;
}

static SessionAnswer put_code(Model1 *model1) {
    const Model1Program *program = &model1->program;
    start_on_clear_screen(model1);
    stand_in_for_dos(model1);
    session_see_code_start(model1);
    model1->cpu.sp = SYSTEM_STACK;
    model1->cpu.pc = model1->cpu.hl = program->has_entry ? program->entry : MODEL1_BASIC_ENTRY;
    model1_write_word(model1, SYSTEM_STACK, MODEL1_BASIC_ENTRY);
    for (size_t i = 0; i < model1_block_count(program); i++) {
        const Model1Block *block = model1_block_at(program, i);
        model1_write_bytes(model1, block->address, program->bytes.data + block->offset,
                           block->size);
    }
    return ANSWER_JUMP;
}

/* ---- Tapes. Their commands are typed key by key, since the screen is seen meanwhile. ---- */

static SessionAnswer type_keys(Session *session, const char *line) {
    snprintf(session->keys, sizeof session->keys, "%s\r", line);
    return ANSWER_NONE;
}

static SessionAnswer type_tape_command(Session *session, Model1 *model1) {
    if (session->lines_typed++) return type_run(model1);
    if (model1->program.kind == MODEL1_BASIC) return type_keys(session, "CLOAD");
    const char *name = model1->program.name;
    bool name_can_be_typed = (uint8_t)name[0] > ' ' && !strchr("/:#", name[0]);
    for (const char *letter = name; *letter; letter++) name_can_be_typed &= (uint8_t)*letter >= ' ';
    return name_can_be_typed ? type_keys(session, "SYSTEM") : put_code(model1);
}

/* The name, and then the slash that starts the program. */
static SessionAnswer answer_system(Session *session, Model1 *model1) {
    enum { NAME = 1, SLASH };
    if (model1->machine.start != START_TAPE || model1->program.kind != MODEL1_SYSTEM ||
        session->lines_typed > SLASH)
        return ANSWER_NONE;
    session->driver_first = session->lines_typed == SLASH;
    return type_keys(session, session->lines_typed++ == NAME ? model1->program.name : "/");
}

/* Unless the program starts itself through the hook or the screen, SYSTEM's prompt comes next. */
void session_see_system_loaded(Session *session, Model1 *model1) {
    if (model1->machine.started) return;
    session->stream.muted = model1->memory[L2_HOOK_SYSTEM] == L2_OPCODE_RETURN &&
                            session_has_first_video_driver(model1);
    machine_mark_start(&model1->machine);
}

static SessionAnswer answer_command(Session *session, Model1 *model1) {
    switch (model1->machine.start) {
    case START_LISTING: return type_listing(session, model1);
    case START_TAPE: return type_tape_command(session, model1);
    case START_PROGRAM:
        return model1->program.kind == MODEL1_BASIC ? put_basic(session, model1) : put_code(model1);
    default: machine_mark_start(&model1->machine); return ANSWER_NONE;
    }
}

SessionAnswer session_answer(Session *session, Model1 *model1, SessionPrompt prompt) {
    Machine *machine = &model1->machine;
    if (prompt == PROMPT_SYSTEM) return answer_system(session, model1);
    if (machine->started) return ANSWER_NONE;
    if (prompt == PROMPT_COMMAND) return answer_command(session, model1);
    if (machine->start == START_TAPE) return type_keys(session, "");
    if (machine->start != START_BARE || !machine->config.interactive) return type_line(model1, "");
    machine_mark_start(machine);
    return ANSWER_NONE;
}
