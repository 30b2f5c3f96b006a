/* The image runs on the Z80 as it is. The supervisor watches a few of its addresses, which all
 * versions of Level II share, to type for the user, count statements and see the run end. */
#include "rom/model1_supervisor.h"

#include "core/error.h"
#include "level2/session/session.h"
#include "level2/sysvars.h"

#include <string.h>

typedef struct Supervisor {
    Model1 model1;
    Session session;
    bool in_line_input;
} Supervisor;

enum {
    BREAK_KEY_CODE = 0x0054, /* 1 in a Model I's table of keys */
    FIRST_KEYWORD = 0x1650,  /* END, with the top bit of its first letter set */
    LARGEST_IMAGE = 0x4000,  /* some are padded to fill an EPROM */
    DEVICES = 0x37E0,        /* which hide the end of that */
    BREAK_MESSAGE = 0x1930,  /* in HL on the way to its printing */
    AFTER_WRAPPING = 0x20E9  /* PRINT has found that a number will not fit on the line */
};

static uint16_t return_address(const Model1 *model1) {
    return model1_read_word(model1, model1->cpu.sp);
}

static void return_to_caller(Model1 *model1) {
    model1->cpu.pc = return_address(model1);
    model1->cpu.sp += 2;
}

/* ---- What is watched. Each may move the program counter. ---- */

static void see_display(Supervisor *supervisor) {
    text_stream_see(&supervisor->session.stream, &supervisor->model1, supervisor->model1.cpu.a);
}

static void see_new_line(Supervisor *supervisor) {
    const Model1 *model1 = &supervisor->model1;
    supervisor->session.stream.wrapping =
        return_address(model1) == AFTER_WRAPPING && model1->memory[L2_DEVICE] == L2_DEVICE_SCREEN;
}

static void answer_prompt(Supervisor *supervisor) {
    Model1 *model1 = &supervisor->model1;
    uint16_t caller = return_address(model1);
    if (!session_knows_prompt(caller)) return;
    if (session_answer(&supervisor->session, model1, (SessionPrompt)caller) != ANSWER_TYPED) return;
    model1->cpu.hl = model1_read_word(model1, L2_LINE_BUFFER) - 1;
    z80_set_flag(&model1->cpu, Z80_CARRY, false);
    return_to_caller(model1);
}

static void see_line_start(Supervisor *supervisor) {
    supervisor->in_line_input = true;
    session_see_line_start(&supervisor->session);
}

static void see_line_end(Supervisor *supervisor) {
    Model1 *model1 = &supervisor->model1;
    supervisor->in_line_input = false;
    session_see_line_end(&supervisor->session, model1, model1->cpu.hl, model1->cpu.b);
}

static void see_key(Supervisor *supervisor) {
    if (supervisor->model1.cpu.a) supervisor->model1.machine.wants_text = supervisor->in_line_input;
}

static void type_key(Supervisor *supervisor, bool editing) {
    Model1 *model1 = &supervisor->model1;
    model1->machine.wants_text = true;
    if (!session_next_key(&supervisor->session, model1, editing, &model1->cpu.a)) return;
    z80_set_flag(&model1->cpu, Z80_ZERO, false);
    see_key(supervisor);
    return_to_caller(model1);
}

static void type_for_driver(Supervisor *supervisor) {
    type_key(supervisor, false);
}

static void type_for_editor(Supervisor *supervisor) {
    type_key(supervisor, true);
}

/* Counts the colons before the statement at `text`. */
static unsigned place_in_line(const Model1 *model1, uint16_t text) {
    uint16_t line = model1_read_word(model1, L2_PROGRAM);
    for (uint16_t next; (next = model1_read_word(model1, line)) > line && next <= text;)
        line = next;
    unsigned place = 1;
    bool quoted = false;
    for (unsigned at = line + MODEL1_LINE_HEADER; at < text; at++) {
        quoted ^= model1->memory[at] == '"';
        place += !quoted && model1->memory[at] == ':';
    }
    return place;
}

static void count_statement(Supervisor *supervisor) {
    Model1 *model1 = &supervisor->model1;
    Machine *machine = &model1->machine;
    const romless_host *host = &machine->config.host;
    uint16_t line = model1_read_word(model1, L2_CURRENT_LINE);
    if (line == L2_DIRECT_LINE) return;
    if (machine->statements == machine->max_statements) machine_stop_at_statement_limit(machine);
    machine->statements++;
    if (host->statement)
        host->statement(host->user, line, place_in_line(model1, model1->cpu.hl), machine->now);
}

static void seed_random(Supervisor *supervisor) {
    Model1 *model1 = &supervisor->model1;
    model1->cpu.a = (uint8_t)machine_seed(&model1->machine, model1->cpu.a);
}

static void see_system_loaded(Supervisor *supervisor) {
    session_see_system_loaded(&supervisor->session, &supervisor->model1);
}

static void see_code_start(Supervisor *supervisor) {
    session_see_code_start(&supervisor->model1);
}

static void see_error(Supervisor *supervisor) {
    session_see_error(&supervisor->session, &supervisor->model1, supervisor->model1.cpu.c);
}

static void see_message(Supervisor *supervisor) {
    if (supervisor->model1.cpu.hl == BREAK_MESSAGE)
        session_see_break(&supervisor->session, &supervisor->model1);
}

static void see_ready(Supervisor *supervisor) {
    supervisor->in_line_input = false;
    session_see_ready(&supervisor->session, &supervisor->model1);
}

static void see_dos_call(Supervisor *supervisor) {
    session_stop_without_dos(&supervisor->model1);
}

typedef struct Watch {
    uint16_t address;
    bool for_text; /* only the stream of text needs it */
    void (*see)(Supervisor *supervisor);
} Watch;

/* The most frequent first. */
static const Watch WATCHES[] = {
    {0x1D60, false, count_statement},
    {0x0033, true, see_display},
    {0x20FE, true, see_new_line},
    {0x0049, false, type_for_driver},
    {0x004D, false, see_key},
    {0x0384, false, type_for_editor},
    {0x0388, false, see_key},
    {0x0361, false, answer_prompt},
    {0x05D9, false, see_line_start},
    {0x0673, false, see_line_end},
    {0x01D5, false, seed_random},
    {0x02AF, false, see_system_loaded},
    {0x0329, false, see_code_start},
    {0x19E3, false, see_error},
    {0x1A06, false, see_message},
    {0x1A19, false, see_ready},
    {SESSION_NO_DOS, false, see_dos_call},
};

/* ---- The firmware's operations ---- */

static bool check_image(romless_span image, romless_error *error) {
    if (image.size < MODEL1_EXTENSION || image.size > LARGEST_IMAGE)
        return error_set(error, "a Level II ROM image has 12K to 16K, and this one has %zu bytes",
                         image.size);
    if (image.data[FIRST_KEYWORD] != ('E' | 0x80))
        return error_set(error, "the ROM image is not Level II BASIC");
    return image.data[BREAK_KEY_CODE] == 1 ||
           error_set(error, "the ROM image is a Model III's, which needs other hardware");
}

static bool power_on(Machine *machine, romless_error *error) {
    Supervisor *supervisor = (Supervisor *)machine;
    romless_span image = machine->config.rom;
    if (!check_image(image, error)) return false;
    memcpy(machine->memory, image.data, MIN(image.size, DEVICES));
    for (const Watch *watch = WATCHES; watch < WATCHES + COUNT_OF(WATCHES); watch++)
        if (!watch->for_text || machine->config.host.text)
            model1_set_traps(&supervisor->model1, watch->address, watch->address, true);
    supervisor->session = (Session){0};
    supervisor->in_line_input = false;
    machine->wants_text = machine->config.interactive;
    return true;
}

static void supervise(Machine *machine) {
    Supervisor *supervisor = (Supervisor *)machine;
    Model1 *model1 = &supervisor->model1;
    if (machine->start == START_SNAPSHOT) {
        machine->wants_text = false;
        machine_mark_start(machine);
    }
    for (model1_run_cpu(model1);;) {
        const Watch *watch = WATCHES;
        while (watch->address != model1->cpu.pc) watch++;
        watch->see(supervisor);
        if (model1->cpu.pc == watch->address)
            model1_resume_cpu(model1);
        else
            model1_run_cpu(model1);
    }
}

/* Runs on for a moment, to where the native firmware could take over too. */
static bool prepare_snapshot(Machine *machine, romless_error *error) {
    enum { WAIT_FOR_KEY = 0x0049, NEXT_STATEMENT = 0x1D1E, FRAMES = 30 };
    (void)error;
    const Z80 *cpu = &((Model1 *)machine)->cpu;
    uint64_t end = machine->now + (uint64_t)FRAMES * machine->frame_tstates;
    while (machine->state == ROMLESS_RUNNING && machine->now < end && cpu->pc < L2_SYSVARS_END &&
           cpu->pc != WAIT_FOR_KEY && cpu->pc != NEXT_STATEMENT)
        machine_run(machine, 1);
    return true;
}

const FirmwareOps MODEL1_SUPERVISOR = {
    .size = sizeof(Supervisor),
    .power_on = power_on,
    .main = supervise,
    .prepare_snapshot = prepare_snapshot,
};
