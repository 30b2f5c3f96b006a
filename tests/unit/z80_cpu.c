/* The Z80: random instruction streams beside libz80ex, and what that library does not model. */
#include "core/compiler.h"
#include "unit/common/z80_rig.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>
#include <z80ex/z80ex.h>

enum { STREAMS = 300, STREAM_LENGTH = 2000, UNDOCUMENTED = Z80_BIT_5 | Z80_BIT_3 };

static Rig rig;

/* ---- libz80ex, on a bus like the rig's ---- */

static uint8_t peer_memory[65536];

static Z80EX_BYTE peer_read(Z80EX_CONTEXT *peer, Z80EX_WORD address, int fetch, void *user) {
    (void)peer, (void)fetch, (void)user;
    return peer_memory[address];
}

static void peer_write(Z80EX_CONTEXT *peer, Z80EX_WORD address, Z80EX_BYTE value, void *user) {
    (void)peer, (void)user;
    peer_memory[address] = value;
}

static Z80EX_BYTE peer_in(Z80EX_CONTEXT *peer, Z80EX_WORD port, void *user) {
    (void)peer, (void)user;
    return port >> 8 ^ rig.port_mask;
}

static void peer_out(Z80EX_CONTEXT *peer, Z80EX_WORD port, Z80EX_BYTE value, void *user) {
    (void)peer, (void)user;
    const Cycle *cycle = rig.cycles;
    while (cycle < rig.cycles + rig.cycle_count && cycle->kind != CYCLE_OUT) cycle++;
    assert_true(cycle->kind == CYCLE_OUT && cycle->address == port && cycle->value == value);
}

static Z80EX_BYTE peer_vector(Z80EX_CONTEXT *peer, void *user) {
    (void)peer, (void)user;
    return 0xFF;
}

static const struct {
    Z80_REG_T name;
    uint16_t *ours;
} PAIRS[] = {
    {regAF, &rig.cpu.af},      {regBC, &rig.cpu.bc},      {regDE, &rig.cpu.de},
    {regHL, &rig.cpu.hl},      {regAF_, &rig.cpu.af_alt}, {regBC_, &rig.cpu.bc_alt},
    {regDE_, &rig.cpu.de_alt}, {regHL_, &rig.cpu.hl_alt}, {regIX, &rig.cpu.ix},
    {regIY, &rig.cpu.iy},      {regSP, &rig.cpu.sp},      {regPC, &rig.cpu.pc},
};

static uint32_t next_random(uint32_t *seed) {
    *seed = *seed * 1664525 + 1013904223;
    return *seed >> 16;
}

/* Prefixes are made common, so that the instructions behind them are too. */
static void start_stream(Z80EX_CONTEXT *peer, uint32_t *seed) {
    static const uint8_t PREFIXES[] = {0xCB, 0xDD, 0xED, 0xFD};
    rig = (Rig){.trap = RIG_NO_TRAP, .port_mask = next_random(seed)};
    for (size_t i = 0; i < sizeof rig.memory; i++) {
        uint32_t random = next_random(seed);
        rig.memory[i] = random % 5 ? random >> 8 : PREFIXES[random >> 14];
    }
    memcpy(peer_memory, rig.memory, sizeof peer_memory);
    z80ex_reset(peer);
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++)
        z80ex_set_reg(peer, PAIRS[i].name, *PAIRS[i].ours = next_random(seed));
}

/* The flags of the last instruction that libz80ex has no model for: Q, MEMPTR after a block
 * instruction or an input, and a block instruction that goes back to repeat. */
static unsigned unmodelled_flags(void) {
    uint8_t opcodes[2] = {0};
    for (const Cycle *cycle = rig.cycles; cycle < rig.cycles + rig.cycle_count; cycle++)
        if (cycle->kind == CYCLE_FETCH) opcodes[0] = opcodes[1], opcodes[1] = cycle->value;
    if (opcodes[0] == 0xCB) return (opcodes[1] & 0xC7) == 0x46 ? UNDOCUMENTED : 0;
    if (opcodes[0] != 0xED) return (opcodes[1] & 0xF7) == 0x37 ? UNDOCUMENTED : 0;
    if ((opcodes[1] & 0xF4) != 0xB0) return 0;
    return opcodes[1] & 2 ? UNDOCUMENTED | Z80_HALF_CARRY | Z80_PARITY : UNDOCUMENTED;
}

static void compare(Z80EX_CONTEXT *peer, unsigned peer_time) {
    unsigned af = z80ex_get_reg(peer, regAF), unmodelled = unmodelled_flags();
    z80ex_set_reg(peer, regAF, (af & ~unmodelled) | (rig.cpu.f & unmodelled));
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        unsigned stays = PAIRS[i].name == regPC && rig.cpu.halted; /* at the HALT */
        assert_int_equal(*PAIRS[i].ours, (uint16_t)(z80ex_get_reg(peer, PAIRS[i].name) + stays));
    }
    unsigned r = (z80ex_get_reg(peer, regR) & 0x7F) | (z80ex_get_reg(peer, regR7) & 0x80);
    assert_int_equal(rig.cpu.r, r);
    assert_int_equal(rig.cpu.i, z80ex_get_reg(peer, regI));
    assert_int_equal(rig.cpu.im, z80ex_get_reg(peer, regIM));
    assert_int_equal(rig.cpu.iff1, z80ex_get_reg(peer, regIFF1));
    assert_int_equal(rig.cpu.iff2, z80ex_get_reg(peer, regIFF2));
    assert_int_equal(rig.now, peer_time);
}

static unsigned step_both(Z80EX_CONTEXT *peer, uint32_t *seed) {
    bool disturbs = next_random(seed) % 16 == 0 && rig.cpu.boundary != Z80_AFTER_EI;
    if (disturbs && z80_accepts_interrupt(&rig.cpu)) {
        rig_interrupt(&rig, 0xFF);
        return z80ex_int(peer);
    }
    if (disturbs && rig.cpu.halted) {
        rig_nmi(&rig);
        return z80ex_nmi(peer);
    }
    unsigned time = 0;
    do rig_step(&rig);
    while (rig.cpu.boundary == Z80_AFTER_PREFIX);
    do time += z80ex_step(peer);
    while (z80ex_last_op_type(peer));
    return time;
}

static void random_streams_agree_with_z80ex(void **state) {
    (void)state;
    Z80EX_CONTEXT *peer = z80ex_create(peer_read, NULL, peer_write, NULL, peer_in, NULL, peer_out,
                                       NULL, peer_vector, NULL);
    for (uint32_t stream = 0, seed = 1; stream < STREAMS; stream++) {
        start_stream(peer, &seed);
        for (unsigned i = 0; i < STREAM_LENGTH; i++) {
            rig.now = rig.cycle_count = 0;
            compare(peer, step_both(peer, &seed));
        }
        assert_memory_equal(rig.memory, peer_memory, sizeof peer_memory);
    }
    z80ex_destroy(peer);
}

/* ---- The rest ---- */

#define START(code) start(code, sizeof(code) - 1)

static void start(const char *code, size_t size) {
    rig = (Rig){.trap = RIG_NO_TRAP, .cpu = {.sp = 0x8000, .im = 1}};
    memcpy(rig.memory, code, size);
}

static void scf_keeps_bits_5_and_3_unless_the_flags_just_changed(void **state) {
    (void)state;
    START("\xFE\x28\x37"); /* CP 28h; SCF */
    rig_run(&rig, 7 + 4);
    assert_int_equal(rig.cpu.f & UNDOCUMENTED, 0);
    START("\xFE\x28\x00\x37"); /* the same with a NOP between, and a stop after each */
    for (int i = 0; i < 3; i++) rig_step(&rig);
    assert_int_equal(rig.cpu.f & UNDOCUMENTED, UNDOCUMENTED);
}

static void bit_in_memory_shows_memptr(void **state) {
    (void)state;
    START("\x3A\xFF\x27\xCB\x46"); /* LD A,(27FFh); BIT 0,(HL) */
    rig_run(&rig, 13 + 12);
    assert_int_equal(rig.cpu.f & UNDOCUMENTED, UNDOCUMENTED);
}

static void a_repeating_ldir_shows_its_address(void **state) {
    (void)state;
    START("\xC3\x00\x28"); /* JP 2800h, where LDIR is */
    memcpy(rig.memory + 0x2800, "\xED\xB0", 2);
    rig.cpu.hl = rig.cpu.de = 0x9000;
    rig_run(&rig, 10 + 21);
    assert_int_equal(rig.cpu.pc, 0x2800);
    assert_int_equal(rig.cpu.f, UNDOCUMENTED | Z80_PARITY);
}

static void an_interrupt_waits_after_ei_and_among_prefixes(void **state) {
    (void)state;
    START("\xFB\xDD\xFD\x23"); /* EI; a stray prefix; INC IY */
    for (int stops = 0; stops < 2; stops++) {
        rig_run(&rig, 1000);
        assert_false(z80_accepts_interrupt(&rig.cpu));
    }
    assert_false(z80_accepts_nmi(&rig.cpu));
    rig_step(&rig);
    assert_true(z80_accepts_interrupt(&rig.cpu));
    assert_int_equal(rig.cpu.iy, 1);
}

static void an_interrupt_spoils_ld_a_i(void **state) {
    (void)state;
    START("\xED\x57");
    rig.cpu.iff1 = rig.cpu.iff2 = true;
    rig_step(&rig);
    assert_true(z80_flag(&rig.cpu, Z80_PARITY));
    rig_interrupt(&rig, 0xFF);
    assert_false(z80_flag(&rig.cpu, Z80_PARITY));
}

static void a_trap_stops_before_its_instruction(void **state) {
    (void)state;
    START("\x3C\x3C\x3C"); /* INC A */
    rig.trap = 2;
    assert_true(rig_run(&rig, 1000));
    assert_true(rig_run(&rig, 1000));
    assert_int_equal(rig.cpu.a, 2);
    rig_step(&rig);
    assert_int_equal(rig.cpu.a, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_streams_agree_with_z80ex),
        cmocka_unit_test(scf_keeps_bits_5_and_3_unless_the_flags_just_changed),
        cmocka_unit_test(bit_in_memory_shows_memptr),
        cmocka_unit_test(a_repeating_ldir_shows_its_address),
        cmocka_unit_test(an_interrupt_waits_after_ei_and_among_prefixes),
        cmocka_unit_test(an_interrupt_spoils_ld_a_i),
        cmocka_unit_test(a_trap_stops_before_its_instruction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
