/* The entry points of the screen, keyboard, printer and cassette, called from machine code with
 * random registers and screens, natively and under the original ROM. */
#include "differential/common/trial.h"
#include "level2/system/devices.h"
#include "unit/common/model1_rig.h"

#include <stdio.h>
#include <string.h>

enum { CODE = 0x7000, TEXT = 0x7100, STACK = 0x7F00, CALL_END = CODE + 3, JUMP_TO_SELF = 0xFE18 };

/* What a routine is given, and what callers may rely on afterwards. */
enum {
    KEY_DOWN = 1 << 0,
    TYPED = 1 << 1,
    HL_TEXT = 1 << 2,
    HL_CURSOR = 1 << 3,
    TAPE = 1 << 4,
    A = 1 << 5,
    ZERO = 1 << 6,
    CARRY = 1 << 7,
    BC = 1 << 8,
    DE = 1 << 9,
    HL = 1 << 10,
    AF = A | ZERO | CARRY,
    ALL = AF | BC | DE | HL
};

typedef struct Routine {
    const char *name;
    uint16_t address;
    unsigned traits;
} Routine;

static const Routine ROUTINES[] = {
    {"002B", 0x002B, KEY_DOWN | ALL},
    {"0033", 0x0033, ALL},
    {"003B", 0x003B, A | BC | DE | HL},
    {"0040", 0x0040, TYPED | HL_TEXT | A | CARRY | BC | HL},
    {"0049", 0x0049, TYPED | A | BC | HL},
    {"0060", 0x0060, ALL},
    {"01C9", 0x01C9, ALL},
    {"01D9", 0x01D9, A | BC | DE},
    {"01F8", 0x01F8, ALL},
    {"0212", 0x0212, ALL},
    {"021E", 0x021E, ALL},
    {"022C", 0x022C, BC | DE | HL},
    {"0235", 0x0235, TAPE | A | BC | DE | HL},
    {"0241", 0x0241, TAPE | A | CARRY | BC | DE | HL},
    {"0264", 0x0264, TAPE | ALL},
    {"0287", 0x0287, TAPE | ALL},
    {"0296", 0x0296, TAPE | ALL},
    {"0314", 0x0314, TAPE | A | BC | DE | HL},
    {"032A", 0x032A, A | BC | DE | HL},
    {"033A", 0x033A, ALL},
    {"0348", 0x0348, ALL},
    {"0358", 0x0358, KEY_DOWN | ALL},
    {"035B", 0x035B, KEY_DOWN | ALL},
    {"0361", 0x0361, TYPED | A | CARRY | BC | HL},
    {"038B", 0x038B, BC | DE | HL},
    {"039C", 0x039C, ALL},
    {"03E3", 0x03E3, KEY_DOWN | AF},
    {"04C0", 0x04C0, BC | DE | HL},
    {"04F6", 0x04F6, HL_CURSOR | BC | DE | HL},
    {"0541", 0x0541, HL_CURSOR | BC | HL},
    {"0553", 0x0553, BC | DE | HL},
    {"0573", 0x0573, HL_CURSOR | BC | HL},
    {"057C", 0x057C, HL_CURSOR | BC | HL},
    {"05D1", 0x05D1, ALL},
    {"0FAF", 0x0FAF, ZERO | BC},
    {"1BB3", 0x1BB3, TYPED | A | CARRY | BC | HL},
    {"20F9", 0x20F9, ALL},
    {"20FE", 0x20FE, ALL},
    {"28A7", 0x28A7, HL_TEXT | ZERO | BC | HL},
    {"2B75", 0x2B75, HL_TEXT | ALL},
    {"2B7E", 0x2B7E, HL_TEXT | AF | BC | HL},
};

typedef struct Outcome {
    Z80 cpu;
    uint64_t tstates;
    Buffer state;
} Outcome;

static uint8_t random_code(Random *random) {
    return (uint8_t)random_below(random, random_below(random, 3) ? 256 : ' ');
}

static void set_memory(Model1 *model1, Random *random) {
    uint8_t *memory = model1->memory;
    for (unsigned i = 0; i < MODEL1_VIDEO_SIZE; i++)
        model1_write(model1, (uint16_t)(MODEL1_VIDEO + i), (uint8_t)random_bits(random));
    unsigned from_end = random_below(random, random_below(random, 2) ? MODEL1_VIDEO_SIZE : 70);
    model1_write_word(model1, L2_CURSOR, (uint16_t)(MODEL1_RAM - 1 - from_end));
    memory[L2_CURSOR_CHARACTER] = random_below(random, 4) ? 0 : '#';
    memory[L2_PORT_SHADOW] = random_below(random, 4) ? 0 : MODEL1_WIDE;
    memory[L2_DEVICE] = random_below(random, 5) == 0;
    memory[L2_COLUMN] = (uint8_t)random_below(random, 2);
    memory[L2_PRINTER_COLUMN] = (uint8_t)random_below(random, 2);
    memory[L2_PRINTER_BLOCK + L2_BLOCK_LINE] = (uint8_t)(60 + random_below(random, 7));
    for (unsigned i = random_below(random, 30); i--;)
        memory[TEXT + i] = (uint8_t)(random_code(random) % 0xFB);
}

static void set_input(Model1Rig *rig, Random *random, unsigned traits) {
    static const char KEYS[] = "AZ@`09:;,./!?*= \r\b\t[";
    if (traits & KEY_DOWN) {
        for (unsigned keys = random_below(random, 3); keys--;)
            romless_key(rig->machine, (uint8_t)KEYS[random_below(random, sizeof KEYS - 1)], true);
        for (uint32_t key = ROMLESS_KEY_SHIFT; key <= ROMLESS_KEY_CLEAR; key++)
            if (!random_below(random, 6)) romless_key(rig->machine, key, true);
    }
    if (traits & TYPED) {
        for (unsigned keys = random_below(random, 20); keys--;)
            machine_type(rig->machine, random_code(random) % 0x80);
        machine_type(rig->machine, ROMLESS_KEY_ENTER);
    }
    if (traits & TAPE) {
        uint8_t tape[] = {random_code(random), random_code(random), 0, 0, CASSETTE_SYNC, 0};
        cassette_insert(&rig->model1->cassette, (romless_span){tape, sizeof tape});
        rig->model1->memory[L2_PORT_SHADOW] |= MODEL1_MOTOR;
        model1_out(rig->model1, MODEL1_PORT_CASSETTE, MODEL1_MOTOR);
    }
}

static void set_call(Model1 *model1, Random *random, const Routine *routine) {
    Z80 *cpu = &model1->cpu;
    *cpu = (Z80){.a = random_code(random), .sp = STACK, .pc = CODE};
    cpu->bc = (uint16_t)random_bits(random);
    cpu->de = (uint16_t)random_bits(random);
    cpu->hl = (uint16_t)random_bits(random);
    if (routine->traits & HL_TEXT) cpu->hl = TEXT;
    if (routine->traits & HL_CURSOR) cpu->hl = model1_read_word(model1, L2_CURSOR);
    l2_write_branch(model1->memory + CODE, L2_OPCODE_CALL, routine->address);
    model1_write_word(model1, CALL_END, JUMP_TO_SELF);
}

static void mark_return(void *user, uint16_t address, uint64_t time) {
    Model1Rig *rig = user;
    if (address == CALL_END && !rig->mark) rig->mark = time;
}

/* The machine starts from the RAM of one that has signed on. */
static Outcome call(const char *rom_path, const Model1 *started, Random random,
                    const Routine *routine) {
    Model1Rig *rig = model1_rig_open((romless_config){.host.instruction = mark_return}, rom_path);
    Model1 *model1 = rig->model1;
    memcpy(model1->memory + MODEL1_RAM, started->memory + MODEL1_RAM, CODE - MODEL1_RAM);
    set_memory(model1, &random);
    set_input(rig, &random, routine->traits);
    set_call(model1, &random, routine);
    rig->machine->start = START_SNAPSHOT;
    while (!rig->mark && romless_run(rig->machine, 100000) == ROMLESS_RUNNING) continue;
    Outcome outcome = {model1->cpu, rig->mark, {0}};
    cassette_end_recording(&model1->cassette, rig->machine);
    model1_rig_describe(rig, &outcome.state);
    buffer_add(&outcome.state, model1->memory + TEXT, 256);
    buffer_add(&outcome.state, model1->memory + model1_read_word(model1, L2_LINE_BUFFER), 256);
    buffer_add(&outcome.state, rig->text.data, rig->text.size);
    model1_rig_close(rig);
    return outcome;
}

static bool registers_differ(const Z80 *one, const Z80 *other, unsigned traits) {
    unsigned flags = (traits & ZERO ? Z80_ZERO : 0) | (traits & CARRY ? Z80_CARRY : 0);
    return (one->f ^ other->f) & flags || (traits & A && one->a != other->a) ||
           (traits & BC && one->bc != other->bc) || (traits & DE && one->de != other->de) ||
           (traits & HL && one->hl != other->hl) || one->sp != other->sp || one->pc != other->pc ||
           one->ix != other->ix;
}

static void print_outcome(const char *who, const Outcome *outcome, bool with_state) {
    const Z80 *cpu = &outcome->cpu;
    printf("  %s AF=%04X BC=%04X DE=%04X HL=%04X SP=%04X PC=%04X\n%s", who, cpu->af, cpu->bc,
           cpu->de, cpu->hl, cpu->sp, cpu->pc, with_state ? text_of(&outcome->state) : "");
}

static void compare(Trial *trial, const Model1 *started, const Routine *routine) {
    random_bits(&trial->random);
    Random random = {random_bits(&trial->random)};
    Outcome original = call(trial->rom_path, started, random, routine);
    Outcome native = call(NULL, started, random, routine);
    bool states_differ = original.state.size != native.state.size ||
                         memcmp(original.state.data, native.state.data, native.state.size) != 0;
    if ((states_differ || registers_differ(&original.cpu, &native.cpu, routine->traits)) &&
        trial_differs(trial)) {
        print_outcome("original", &original, states_differ);
        print_outcome("native  ", &native, states_differ);
    }
    trial_time(trial, original.tstates, native.tstates);
    buffer_free(&original.state);
    buffer_free(&native.state);
}

int main(int argc, char **argv) {
    Trial trial = trial_from_arguments(argc, argv);
    Model1Rig *started = model1_rig_open((romless_config){0}, trial.rom_path);
    model1_rig_run(started, 1000);
    for (const Routine *routine = ROUTINES; routine < ROUTINES + COUNT_OF(ROUTINES); routine++)
        for (trial_begin(&trial, routine->name, 300); trial_next(&trial);)
            compare(&trial, started->model1, routine);
    model1_rig_close(started);
    return trial.differences != 0;
}
