/* Finds the places to watch in an image, and follows a run from its start to its report. */
#include "rom/spectrum_supervisor.h"

#include "core/error.h"
#include "rom/spectrum_session.h"
#include "sinclair/basic/basic.h"
#include "sinclair/firmware.h"
#include "sinclair/system/reports.h"
#include "sinclair/text/keywords.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The 128's own editor and interpreter are in charge, and 48 BASIC only serves them. */
static bool in_128_basic(const Session *session) {
    enum { FLAGS_128_MODE = 0x10 };
    return session->spectrum.paging.rom_count > 1 && peek(session, ZX_FLAGS) & FLAGS_128_MODE;
}

static void return_to_caller(Session *session) {
    session->spectrum.cpu.pc = return_address(session);
    session->spectrum.cpu.sp += 2;
}

/* ---- The course of a run ---- */

static void start_at_editor(Session *session) {
    static const uint8_t LOAD[] = {ZX_TOKEN_LOAD, '"', '"'};
    Machine *machine = &session->spectrum.machine;
    if (machine->start == START_LISTING) {
        type_listing(session);
    } else if (machine->start == START_TAPE) {
        session->stage = STAGE_LOADING;
        type_command(session, LOAD, sizeof LOAD);
    } else {
        session->stage = STAGE_RUNNING;
        machine_mark_start(machine);
    }
}

static void end_run(Session *session) {
    Machine *machine = &session->spectrum.machine;
    session->stage = STAGE_RUNNING;
    if (!machine->config.interactive)
        machine_stop(machine, session->failed ? ROMLESS_BASIC_ERROR : ROMLESS_ENDED);
}

static void see_editor_due(Session *session) {
    bool only_loaded = session->stage == STAGE_LOADING && !session->spectrum.machine.statements;
    session->firmware_speaks = true;
    if (session->stage == STAGE_STARTING)
        start_at_editor(session);
    else if (only_loaded && !session->failed)
        type_run(session);
    else if (session->reported)
        end_run(session);
    session->reported = false;
}

/* The last step of a report, for the 128's BASIC, whose editor is not watched. */
static void see_work_space_cleared(Session *session) {
    if (!session->reported || !in_128_basic(session)) return;
    session->reported = false;
    end_run(session);
}

/* A 128 has shown its menu by the time a second's interrupts have come. ENTER picks the loader. */
static void see_interrupt(Session *session) {
    enum { MENU_SHOWN = 50, KEY_TAKEN = MENU_SHOWN + 4 };
    Machine *machine = &session->spectrum.machine;
    if (session->stage != STAGE_STARTING || machine->start == START_LISTING) return;
    unsigned frame = ++session->menu_frames;
    if (machine->start == START_TAPE && frame >= MENU_SHOWN)
        machine_key(machine, ROMLESS_KEY_ENTER, frame < KEY_TAKEN);
    if (frame < KEY_TAKEN) return;
    session->stage = machine->start == START_TAPE ? STAGE_LOADING : STAGE_RUNNING;
    machine_mark_start(machine);
}

static void see_statement(Session *session) {
    Machine *machine = &session->spectrum.machine;
    const romless_host *host = &machine->config.host;
    uint16_t line = peek_word(session, ZX_PPC);
    if (!(peek(session, ZX_FLAGS) & ZX_FLAGS_RUNNING)) return;
    machine->wants_text = session->firmware_speaks = false;
    session->message_return = 0;
    if (line == ZX_EDIT_LINE_NUMBER) return;
    if (machine->statements == machine->max_statements) machine_stop_at_statement_limit(machine);
    machine->statements++;
    if (host->statement) host->statement(host->user, line, peek(session, ZX_SUBPPC), machine->now);
}

/* The report's code is on the stack. */
static void see_report(Session *session) {
    enum { OK = 0, STOP = 9 };
    uint8_t code = (uint8_t)(return_address(session) >> 8);
    uint16_t line = peek_word(session, ZX_PPC);
    if (line > INT16_MAX) line = 0;
    char text[64];
    snprintf(text, sizeof text, "%c %s, %u:%u", zx_report_letter(code),
             code < ZX_REPORT_COUNT ? ZX_REPORT_TEXTS[code] : "(see the screen)", line,
             peek(session, ZX_SUBPPC));
    machine_set_report(&session->spectrum.machine, line, text);
    finish_text(session);
    session->reported = true;
    session->failed = code != OK && code != STOP;
}

/* In place of the instruction with which RANDOMIZE fetches FRAMES. */
static void see_randomize(Session *session) {
    enum { LOAD_SIZE = 4, LOAD_TIME = 20 };
    Machine *machine = &session->spectrum.machine;
    session->spectrum.cpu.bc = machine_seed(machine, peek_word(session, ZX_FRAMES));
    session->spectrum.cpu.pc += LOAD_SIZE;
    machine->now += LOAD_TIME;
}

/* ---- The tape ---- */

static void see_save(Session *session) {
    enum { SA_LD_RET = 0x053F };
    Z80 *cpu = &session->spectrum.cpu;
    deck_save(&session->spectrum, cpu->a, cpu->ix, cpu->de);
    cpu->ix = (uint16_t)(cpu->ix + cpu->de + 1);
    cpu->de = UINT16_MAX;
    cpu->pc = SA_LD_RET;
}

/* LOAD builds the header that it wants just below the one that it reads. */
static void name_wanted(const Session *session, char name[TAPE_NAME_SIZE + 1]) {
    enum { ANY_NAME = 0xFF };
    uint16_t start = (uint16_t)(session->spectrum.cpu.ix - TAPE_HEADER_SIZE + 1);
    size_t size = start == peek_word(session, ZX_WORKSP) + 1 ? TAPE_NAME_SIZE : 0;
    if (peek(session, start) == ANY_NAME) size = 0;
    while (size && peek(session, (uint16_t)(start + size - 1)) == ' ') size--;
    for (size_t i = 0; i < size; i++) name[i] = (char)peek(session, (uint16_t)(start + i));
    name[size] = '\0';
}

/* The 128's editor cannot be given a RUN, so a program is made to start itself. */
static void give_start_line(Session *session, uint16_t header) {
    enum { START_LINE = 13, PROGRAM = 0 };
    if (peek(session, header) == PROGRAM && peek_word(session, header + START_LINE) > INT16_MAX)
        poke_word(session, header + START_LINE, 0);
}

/* LD-START, where every way into the loader has its request in AF'. If that has the zero flag set
 * there is no flag byte, and the image is left to read the edges itself. */
static void see_load(Session *session) {
    Spectrum *spectrum = &session->spectrum;
    Z80 *cpu = &spectrum->cpu;
    if (cpu->af_alt & Z80_ZERO) return;
    char name[TAPE_NAME_SIZE + 1];
    name_wanted(session, name);
    uint16_t address = cpu->ix;
    TapeTransfer transfer = {(uint8_t)(cpu->af_alt >> 8), address, cpu->de,
                             .verify = !(cpu->af_alt & Z80_CARRY), .wanted = name};
    bool header = transfer.flag == TAPE_HEADER_FLAG && transfer.length == TAPE_HEADER_SIZE;
    TapeResult result = deck_load(spectrum, &transfer);
    if (result == TAPE_RAN_OUT) return;
    if (header && in_128_basic(session) && !spectrum->machine.statements &&
        session->stage == STAGE_LOADING)
        give_start_line(session, address);
    session->firmware_speaks = header; /* it shows the name */
    deck_set_registers(spectrum, &transfer, result);
    return_to_caller(session);
}

/* ---- The places ---- */

/* Sinclair's ROMs and those that follow them keep most routines at the same addresses. A few bytes
 * of code tell whether the routine is there; the places that move are searched for. */
typedef struct Place {
    uint16_t address; /* ANYWHERE for a search through every ROM of the image */
    const char *code;
    enum { ALWAYS, FOR_TEXT, FOR_128 } needed;
    void (*see)(Session *session);
} Place;

enum { ANYWHERE = 0 };

static const Place PLACES[] = {
    {ANYWHERE, "\x4F\xE7\x79\xD6\xCE", ALWAYS, see_statement},  /* 1B41, in STMT-LOOP */
    {ANYWHERE, "\xFD\x74\x37\xFD\x74\x26", ALWAYS, see_report}, /* 1317, in MAIN-G */
    {ANYWHERE, "\xFD\x75\x26\xFD\x75\x37", ALWAYS, see_report}, /* the same in OpenSE */
    {0x04C2, "\x21\x3F\x05", ALWAYS, see_save},                 /* SA-BYTES */
    {0x056C, "\xCD\xE7\x05", ALWAYS, see_load},                 /* LD-START */
    {0x15DE, "\xCD\xE6\x15", ALWAYS, see_key_wait},             /* WAIT-KEY1 */
    {0x1903, "\x7E\xFE\x0D\x28", ALWAYS, see_prompt}, /* where OpenSE waits after "scroll?" */
    {0x1E56, "\xED\x4B\x78\x5C", ALWAYS, see_randomize},
    {0x1F3D, "\x76\x0B", ALWAYS, see_pause},                       /* PAUSE-1 */
    {0x1097, "\xE5\xCD\x90\x11", FOR_128, see_work_space_cleared}, /* CLEAR-SP */
    {0x09F4, "\xCD\x03\x0B", FOR_TEXT, see_output},                /* PRINT-OUT */
    {0x0A87, "\x11\xF4\x09", FOR_TEXT, see_last_operand},          /* PO-CONT */
    {0x0AD9, "\xCD", FOR_TEXT, see_character},                     /* PO-ABLE */
    {0x0C0A, "\xE5", FOR_TEXT, see_message},                       /* PO-MSG */
    {0x0D6E, "\x21\x3C\x5C", FOR_TEXT, see_lower_screen_cleared},  /* CLS-LOWER */
    {0x0DAF, "\x21", FOR_TEXT, see_screen_cleared},                /* CL-ALL */
    {0x0F2C, "\x2A\x3D\x5C", FOR_TEXT, see_editor},                /* EDITOR */
    {0x111D, "\xCD\x4D\x0D", FOR_TEXT, see_edit_line_shown},       /* ED-COPY */
};

static void watch(Session *session, unsigned bank, size_t address, void (*see)(Session *)) {
    if (session->watch_count == MAX_WATCHES) return;
    session->watches[session->watch_count++] = (Watch){(uint16_t)address, (uint8_t)bank, see};
    spectrum_set_traps(&session->spectrum, (uint16_t)address, (uint16_t)address, true);
}

/* The address of the code, if it starts from `first` to `last` in that ROM; otherwise 0. */
static size_t find_code(Session *session, unsigned bank, size_t first, size_t last,
                        const char *code) {
    const uint8_t *rom = spectrum_bank(&session->spectrum, bank);
    size_t size = strlen(code);
    const uint8_t *found =
        memmem(rom + first, MIN(last + size, SPECTRUM_ROM_SIZE) - first, code, size);
    return found ? (size_t)(found - rom) : 0;
}

static bool is_needed(const Session *session, const Place *place) {
    const romless_host *host = &session->spectrum.machine.config.host;
    if (place->needed == FOR_TEXT) return host->text || host->printer_text;
    return place->needed == ALWAYS || session->spectrum.paging.rom_count > 1;
}

static void watch_rom(Session *session, unsigned bank, bool is_basic) {
    for (const Place *place = PLACES; place < PLACES + COUNT_OF(PLACES); place++) {
        if (!is_needed(session, place) || (place->address != ANYWHERE && !is_basic)) continue;
        size_t last = place->address == ANYWHERE ? SPECTRUM_ROM_SIZE : place->address;
        size_t address = find_code(session, bank, place->address, last, place->code);
        if (address) watch(session, bank, address, place->see);
    }
    if (session->spectrum.paging.rom_count > 1)
        watch(session, bank, Z80_IM1_ADDRESS, see_interrupt);
}

/* The main loop calls the editor, and then LINE-SCAN. */
static void watch_main_loop(Session *session, unsigned bank) {
    enum { MAIN_2 = 0x12AC, MAIN_3 = 0x12CF };
    size_t check = find_code(session, bank, MAIN_2, MAIN_3, "\xCD\x17\x1B");
    session->line_check = (uint16_t)check;
    if (!check) return;
    watch(session, bank, check - CALL_SIZE, see_editor_due);
    watch(session, bank, check + CALL_SIZE, see_line_checked);
}

/* ---- The firmware's operations ---- */

static bool check_size(const Spectrum *spectrum, size_t size, romless_error *error) {
    enum { SIZE_128 = 2 * SPECTRUM_ROM_SIZE, SIZE_PLUS3 = 4 * SPECTRUM_ROM_SIZE };
    if (size == SPECTRUM_ROM_SIZE) return true;
    if (size != SIZE_128 && size != SIZE_PLUS3)
        return error_set(error, "a Spectrum's ROM image has 16384, 32768 or 65536 bytes, not %zu",
                         size);
    const SpectrumVariant *needed =
        spectrum_variant_with(size == SIZE_128 ? SPECTRUM_128K : SPECTRUM_PLUS3);
    return spectrum->variant == needed ||
           error_set(error, "a ROM image of %zuK needs the machine %s", size / 1024,
                     needed->model.name);
}

static bool power_on(Machine *machine, romless_error *error) {
    Session *session = (Session *)machine;
    Spectrum *spectrum = &session->spectrum;
    const romless_config *config = &machine->config;
    if (!check_size(spectrum, config->rom.size, error)) return false;
    memset(session->watches, 0, sizeof *session - offsetof(Session, watches));
    spectrum_insert_roms(spectrum, config->rom);
    unsigned basic = spectrum_basic_bank(spectrum);
    if (config->font.data)
        memcpy(spectrum_bank(spectrum, basic) + SPECTRUM_FONT, config->font.data,
               config->font.size);
    for (unsigned bank = BANK_FIRST_ROM; bank <= basic; bank++)
        watch_rom(session, bank, bank == basic);
    watch_main_loop(session, basic);
    return true;
}

static void start(Session *session) {
    Spectrum *spectrum = &session->spectrum;
    Machine *machine = &spectrum->machine;
    if (machine->start == START_LISTING && !session->line_check) {
        error_set(&machine->report, "this ROM image has no BASIC that a listing can be typed into");
        machine_stop(machine, ROMLESS_HALTED);
    }
    if (machine->start == START_LISTING && spectrum->paging.rom_count > 1)
        spectrum_page(spectrum, PAGING_ROM, spectrum->paging.rom_count > 2 ? PLUS3_HIGH_ROM : 0);
    session->firmware_speaks = machine->start != START_SNAPSHOT;
    if (machine->start == START_SNAPSHOT || !session->line_check) {
        session->stage = STAGE_RUNNING;
        machine_mark_start(machine);
    }
    machine->wants_text = session->stage == STAGE_STARTING && machine->start == START_BARE &&
                          spectrum->paging.rom_count == 1;
}

static void run(Machine *machine) {
    Session *session = (Session *)machine;
    Spectrum *spectrum = &session->spectrum;
    start(session);
    for (;;) {
        spectrum_run_cpu(spectrum);
        uint16_t address = spectrum->cpu.pc;
        if (address == session->message_return) session->message_return = 0;
        const Watch *end = session->watches + session->watch_count;
        for (const Watch *watch = session->watches; watch < end; watch++)
            if (watch->address == address && watch->bank == spectrum->paging.slots[0])
                watch->see(session);
        if (spectrum->cpu.pc == address) spectrum_step_cpu(spectrum);
    }
}

/* The native firmware reads it, from a copy of memory. */
static bool read_variable(Machine *machine, const char *name, Buffer *text) {
    Sinclair *copy = calloc(1, sizeof *copy);
    if (!copy) return false;
    copy->spectrum.variant = spectrum_variant(machine->model);
    memcpy(copy->spectrum.memory, machine->memory, ROMLESS_MEMORY_SIZE);
    bool found = zx_read_variable(copy, name, text);
    free(copy);
    return found;
}

const FirmwareOps SPECTRUM_SUPERVISOR = {
    .size = sizeof(Session),
    .power_on = power_on,
    .main = run,
    .variable = read_variable,
};
