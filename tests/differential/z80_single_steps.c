/* Runs files of the SingleStepTests set for the Z80: z80_single_steps FILE.json...
 * Compares the registers, hidden ones too, the memory, and the time and content of each access. */
#include "core/buffer.h"
#include "unit/common/z80_rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The text after a key, within the case that starts at `text`. */
static const char *after_key(const char *text, const char *key) {
    char quoted[16];
    snprintf(quoted, sizeof quoted, "\"%s\":", key);
    const char *found = strstr(text, quoted);
    return found ? found + strlen(quoted) : "";
}

static unsigned field(const char *text, const char *key) {
    return strtoul(after_key(text, key), NULL, 10);
}

/* Takes the next item of a list such as [[1,2],[3,null,"r-m-"]]. `*text` is then at its end. */
static bool next_item(const char **text, unsigned *address, unsigned *value, const char **pins) {
    if (!**text || (*text)[1] == ']') return false;
    char *rest;
    *address = strtoul(strchr(*text + 1, '[') + 1, &rest, 10);
    *value = strtoul(rest + 1, NULL, 10);
    *text = strchr(rest, ']');
    *pins = *text - strlen("r-m-\"");
    return true;
}

static Z80 read_registers(const char *state) {
    Z80Boundary boundary = field(state, "p") ? Z80_AFTER_IFF_READ : Z80_AFTER_ORDINARY;
    return (Z80){.a = field(state, "a"),
                 .f = field(state, "f"),
                 .b = field(state, "b"),
                 .c = field(state, "c"),
                 .d = field(state, "d"),
                 .e = field(state, "e"),
                 .h = field(state, "h"),
                 .l = field(state, "l"),
                 .ix = field(state, "ix"),
                 .iy = field(state, "iy"),
                 .af_alt = field(state, "af_"),
                 .bc_alt = field(state, "bc_"),
                 .de_alt = field(state, "de_"),
                 .hl_alt = field(state, "hl_"),
                 .sp = field(state, "sp"),
                 .pc = field(state, "pc"),
                 .memptr = field(state, "wz"),
                 .i = field(state, "i"),
                 .r = field(state, "r"),
                 .im = field(state, "im"),
                 .iff1 = field(state, "iff1"),
                 .iff2 = field(state, "iff2"),
                 .flags_changed = field(state, "q"),
                 .boundary = field(state, "ei") ? Z80_AFTER_EI : boundary};
}

/* The set has no HALT state, gives Q as a copy of F, and marks the delay only after EI itself. */
static bool registers_agree(Z80 got, Z80 expected, bool returned) {
    if (returned) expected.boundary = got.boundary;
    return memcmp(&got, &expected, offsetof(Z80, halted)) == 0 &&
           got.boundary == expected.boundary &&
           (got.flags_changed && got.f) == expected.flags_changed;
}

static bool memory_agrees(const Rig *rig, const char *list) {
    const char *pins;
    for (unsigned address, value; next_item(&list, &address, &value, &pins);)
        if (rig->memory[address] != value) return false;
    return true;
}

/* The set has an item for each T-state, with the pins active in one T-state of each access. */
static bool cycles_agree(const Rig *rig, const char *list) {
    static const char *const PINS[] = {"r-m-", "r-m-", "-wm-", "r--i", "-w-i"};
    const Cycle *cycle = rig->cycles, *end = cycle + rig->cycle_count;
    const char *pins;
    uint64_t time = 0;
    for (unsigned address, value; next_item(&list, &address, &value, &pins); time++) {
        if (strncmp(pins, "----", 4) == 0) continue;
        while (cycle < end && cycle->kind == CYCLE_IDLE) cycle++;
        if (cycle == end || strncmp(pins, PINS[cycle->kind], 4) != 0) return false;
        if (address != cycle->address || time != cycle->start + (pins[3] == 'i' ? 2 : 1))
            return false;
        if (pins[1] == 'w' && value != cycle->value) return false;
        cycle++;
    }
    while (cycle < end && cycle->kind == CYCLE_IDLE) cycle++;
    return cycle == end && time == rig->now;
}

static bool passes(const char *test) {
    static Rig rig = {.trap = RIG_NO_TRAP};
    const char *initial = after_key(test, "initial"), *final = after_key(test, "final");
    const char *list = after_key(initial, "ram"), *pins;
    unsigned address, value;
    rig.cpu = read_registers(initial);
    rig.now = rig.cycle_count = 0;
    while (next_item(&list, &address, &value, &pins)) rig.memory[address] = value;
    list = after_key(test, "ports");
    if (next_item(&list, &address, &value, &pins)) rig.port_mask = value ^ address >> 8;
    rig_step(&rig);
    bool returned = rig.cycles[0].value == 0xED && (rig.cycles[1].value & 0xC7) == 0x45;
    return registers_agree(rig.cpu, read_registers(final), returned) &&
           memory_agrees(&rig, after_key(final, "ram")) &&
           cycles_agree(&rig, after_key(test, "cycles"));
}

static bool read_file(const char *path, Buffer *content) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    char piece[65536];
    for (size_t size; (size = fread(piece, 1, sizeof piece, file));)
        buffer_add(content, piece, size);
    fclose(file);
    return content->size && !content->failed;
}

int main(int argc, char **argv) {
    static const char START[] = "{\"name\"";
    unsigned long cases = 0, failures = 0;
    for (int i = 1; i < argc; i++) {
        Buffer content = {0};
        if (!read_file(argv[i], &content)) return fprintf(stderr, "cannot read %s\n", argv[i]), 2;
        unsigned long before = failures;
        for (char *test = strstr((char *)content.data, START), *next; test; test = next, cases++) {
            if ((next = strstr(test + 1, START))) next[-1] = '\0';
            if (!passes(test) && failures++ == before) printf("%s\n", test);
        }
        buffer_free(&content);
    }
    printf("%lu cases, %lu failed\n", cases, failures);
    return !cases || failures;
}
