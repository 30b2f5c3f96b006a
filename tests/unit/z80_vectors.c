/* Fuse's vectors for the Z80, bus events included, if ../shared/z80 is there. Each result is
 * printed in the form of the file of expected results, and compared as text. */
#include "core/buffer.h"
#include "unit/common/z80_rig.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { VECTORS = 1356, NAME_SIZE = 32 };

static FILE *open_vectors(const char *name) {
    const char *folder = getenv("Z80_VECTORS");
    char path[1024];
    snprintf(path, sizeof path, "%s/%s", folder ? folder : SOURCE_DIR "/../shared/z80", name);
    return fopen(path, "r");
}

static long read_number(FILE *file, int base) {
    char word[NAME_SIZE];
    assert_int_equal(fscanf(file, "%31s", word), 1);
    return strtol(word, NULL, base);
}

#define WORDS_OF(cpu)                                                                              \
    {                                                                                              \
        &(cpu)->af, &(cpu)->bc, &(cpu)->de, &(cpu)->hl, &(cpu)->af_alt, &(cpu)->bc_alt,            \
            &(cpu)->de_alt, &(cpu)->hl_alt, &(cpu)->ix, &(cpu)->iy, &(cpu)->sp, &(cpu)->pc,        \
            &(cpu)->memptr                                                                         \
    }

/* Returns how long to run. */
static uint64_t read_start(FILE *file, Rig *rig) {
    *rig = (Rig){.trap = RIG_NO_TRAP};
    for (size_t i = 0; i < sizeof rig->memory; i += 4)
        memcpy(rig->memory + i, "\xDE\xAD\xBE\xEF", 4);
    Z80 *cpu = &rig->cpu;
    uint16_t *words[] = WORDS_OF(cpu);
    for (size_t i = 0; i < COUNT_OF(words); i++) *words[i] = read_number(file, 16);
    cpu->i = read_number(file, 16);
    cpu->r = read_number(file, 16);
    cpu->iff1 = read_number(file, 10);
    cpu->iff2 = read_number(file, 10);
    cpu->im = read_number(file, 10);
    cpu->halted = read_number(file, 10);
    uint64_t time = read_number(file, 10);
    for (long address, byte; (address = read_number(file, 16)) >= 0;)
        while ((byte = read_number(file, 16)) >= 0) rig->memory[(uint16_t)address++] = byte;
    return time;
}

static void print_contention(Buffer *text, uint64_t time, char space, uint16_t address) {
    buffer_printf(text, "%5u %cC %04x\n", (unsigned)time, space, address);
}

static void print_access(Buffer *text, uint64_t time, const char *kind, const Cycle *cycle) {
    buffer_printf(text, "%5u %s %04x %02x\n", (unsigned)time, kind, cycle->address, cycle->value);
}

/* The vectors show where a 48K Spectrum could hold up a port's cycle. */
static void print_port_cycle(Buffer *text, const Cycle *cycle) {
    bool contended = (cycle->address & 0xC000) == 0x4000, even = cycle->address % 2 == 0;
    if (contended) print_contention(text, cycle->start, 'P', cycle->address);
    print_access(text, cycle->start + 1, cycle->kind == CYCLE_IN ? "PR" : "PW", cycle);
    for (unsigned i = 1; i <= (even ? 1U : contended ? 3 : 0); i++)
        print_contention(text, cycle->start + i, 'P', cycle->address);
}

/* Fuse does not look at the distance of a relative jump that is not taken, so shows no read. */
static bool is_unused_distance(const Rig *rig, size_t index) {
    const Cycle *cycle = &rig->cycles[index], *fetch = cycle - 1;
    if (index + 1 < rig->cycle_count && cycle[1].kind == CYCLE_IDLE) return false;
    if (fetch->kind == CYCLE_IDLE) return fetch[-1].kind == CYCLE_FETCH && fetch[-1].value == 0x10;
    return fetch->kind == CYCLE_FETCH && (fetch->value & 0xE7) == 0x20;
}

static void print_cycle(Buffer *text, const Rig *rig, size_t index) {
    const Cycle *cycle = &rig->cycles[index];
    if (cycle->kind == CYCLE_IN || cycle->kind == CYCLE_OUT) {
        print_port_cycle(text, cycle);
        return;
    }
    print_contention(text, cycle->start, 'M', cycle->address);
    if (cycle->kind == CYCLE_FETCH) print_access(text, cycle->start + 4, "MR", cycle);
    if (cycle->kind == CYCLE_WRITE) print_access(text, cycle->start + 3, "MW", cycle);
    if (cycle->kind == CYCLE_READ && !is_unused_distance(rig, index))
        print_access(text, cycle->start + 3, "MR", cycle);
}

static void print_registers(Buffer *text, Z80 cpu, uint64_t now) {
    cpu.pc -= cpu.halted; /* Fuse stays at the HALT */
    uint16_t *words[] = WORDS_OF(&cpu);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        buffer_printf(text, i ? " %04x" : "%04x", *words[i]);
    buffer_printf(text, "\n%02x %02x %d %d %d %d %u\n", cpu.i, cpu.r, cpu.iff1, cpu.iff2, cpu.im,
                  cpu.halted, (unsigned)now);
}

static void print_changes(Buffer *text, const uint8_t *before, const uint8_t *after) {
    for (unsigned address = 0; address <= UINT16_MAX; address++) {
        if (before[address] == after[address]) continue;
        buffer_printf(text, "%04x ", address);
        for (; address <= UINT16_MAX && before[address] != after[address]; address++)
            buffer_printf(text, "%02x ", after[address]);
        buffer_add_text(text, "-1\n");
    }
}

static void run_vector(FILE *file, const char *name, Buffer *text) {
    static Rig start, rig;
    uint64_t until = read_start(file, &start);
    rig = start;
    while (rig.now < until || rig.cpu.boundary == Z80_AFTER_PREFIX) rig_run(&rig, until);
    buffer_printf(text, "%s\n", name);
    for (size_t i = 0; i < rig.cycle_count; i++) print_cycle(text, &rig, i);
    print_registers(text, rig.cpu, rig.now);
    print_changes(text, start.memory, rig.memory);
}

static void read_expected(FILE *file, Buffer *text) {
    char line[1024];
    while (fgets(line, sizeof line, file) && line[0] != '\n') buffer_add_text(text, line);
}

/* Five vectors stop a block instruction between two of its turns, and were made before it was
 * known that going back to repeat changes F and MEMPTR. The later values are those of the rule that
 * z80test 1.2a and the SingleStepTests check. */
static void bring_up_to_date(const char *name, Buffer *expected) {
    static const struct {
        const char *name, *old_af, *af, *old_memptr, *memptr;
    } CHANGES[] = {
        {"edb2_1", "\n8a0c", "\n8a00", "0a41\n", "0001\n"},
        {"edb3_1", "\n3417", "\n3403", "02e1\n", "0001\n"},
        {"edb9_2", "\nffa7", "\nffaf", "7a46\n", "7a46\n"},
        {"edba_1", "\n2500", "\n2500", "069e\n", "0001\n"},
        {"edbb_1", "\n0917", "\n0903", "033a\n", "0001\n"},
    };
    for (size_t i = 0; i < COUNT_OF(CHANGES); i++) {
        if (strcmp(name, CHANGES[i].name) != 0) continue;
        char *af = strstr((char *)expected->data, CHANGES[i].old_af);
        char *memptr = af ? strstr(af, CHANGES[i].old_memptr) : NULL;
        if (!memptr) return;
        memcpy(af, CHANGES[i].af, strlen(CHANGES[i].af));
        memcpy(memptr, CHANGES[i].memptr, strlen(CHANGES[i].memptr));
    }
}

static void every_vector_gives_its_result(void **state) {
    (void)state;
    FILE *inputs = open_vectors("tests.in");
    if (!inputs) skip();
    FILE *results = open_vectors("tests.expected");
    assert_non_null(results);
    unsigned passed = 0;
    for (char name[NAME_SIZE]; fscanf(inputs, "%31s", name) == 1;) {
        Buffer got = {0}, expected = {0};
        run_vector(inputs, name, &got);
        read_expected(results, &expected);
        if (!got.data || !expected.data) break;
        bring_up_to_date(name, &expected);
        if (strcmp((char *)got.data, (char *)expected.data) == 0)
            passed++;
        else
            printf("expected %s\ngot %s\n", expected.data, got.data);
        buffer_free(&got);
        buffer_free(&expected);
    }
    fclose(inputs);
    fclose(results);
    assert_int_equal(passed, VECTORS);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_vector_gives_its_result)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
