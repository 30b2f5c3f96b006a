/* The Z80, bound to a bus at compile time so that exact timing costs no calls.
 *
 * One source file for each machine defines the type Z80Bus, includes this header, and defines the
 * `bus_` functions that z80/cycles.h declares. It gets the `z80_` functions at the end of this
 * file. Each takes the machine's clock in `now`, and moves it on. */
#ifndef Z80_CORE_H
#define Z80_CORE_H

#include "z80/extended.h"
#include "z80/followers.h"
#include "z80/indexed.h"

/* The rows of z80/instructions.def. A row for several opcodes sees the field that varies as `n`. */
#define ONE(opcode, action) INSTRUCTION(opcode, 0, 0, action)
#define EACH_OF_3(first, stride, action)                                                           \
    INSTRUCTION(first, stride, 0, action)                                                          \
    INSTRUCTION(first, stride, 1, action) INSTRUCTION(first, stride, 2, action)
#define EACH_OF_4(first, stride, action)                                                           \
    EACH_OF_3(first, stride, action) INSTRUCTION(first, stride, 3, action)
#define EACH_REGISTER(first, stride, action)                                                       \
    EACH_OF_4(first, stride, action)                                                               \
    INSTRUCTION(first, stride, 4, action)                                                          \
    INSTRUCTION(first, stride, 5, action) INSTRUCTION(first, stride, 7, action)
#define EACH_OF_8(first, stride, action)                                                           \
    EACH_REGISTER(first, stride, action) INSTRUCTION(first, stride, 6, action)

#define REGISTER (*byte_register(cpu, n))
#define PAIR (*word_register(cpu, n))

Z80_INLINE void enable_interrupts(Z80Run *run) {
    run->cpu->iff1 = run->cpu->iff2 = true;
    stop_at_boundary(run, Z80_AFTER_EI);
}

Z80_INLINE void halt(Z80Run *run) {
    run->cpu->halted = true;
    stop_at_boundary(run, Z80_AFTER_ORDINARY);
}

/* With a constant, this is a compare and a direct jump, or nothing. */
#define TRY(follower)                                                                              \
    if ((follower) && opcode == (follower)) goto *HANDLERS[follower];
#define TRY_FOLLOWERS(list)                                                                        \
    TRY((list)[0]) TRY((list)[1]) TRY((list)[2]) TRY((list)[3]) TRY((list)[4]) TRY((list)[5])

#define DISPATCH_ANY(next)                                                                         \
    if ((opcode = (next)) != NO_OPCODE) goto *HANDLERS[opcode]

/* Runs at least one instruction, whose first byte is `opcode` unless that is NO_OPCODE. Returns the
 * time at which it stopped. Each handler ends with its own jump to the next, which the host
 * predicts far better than one shared jump. */
/* NOLINTNEXTLINE(readability-function-size): it is the table of instructions, expanded */
static NEVER_INLINE uint64_t run_instructions(Z80Bus *bus, uint64_t now, uint64_t until,
                                              int opcode) {
    static const void *const HANDLERS[] = {
#define INSTRUCTION(first, stride, number, action)                                                 \
    [(first) + (stride) * (number)] = &&at_##first##_##number,
#include "z80/instructions.def"
#undef INSTRUCTION
    };
    Z80Run state = begin_run(bus, now, until);
    Z80Run *run = &state;
    Z80 *cpu = run->cpu;
    cpu->boundary = Z80_AFTER_ORDINARY;
    goto *HANDLERS[opcode == NO_OPCODE ? fetch_opcode(run) : opcode];

#define INSTRUCTION(first, stride, number, action)                                                 \
    at_##first##_##number : {                                                                      \
        enum { n = (number) };                                                                     \
        action;                                                                                    \
        if (UNLIKELY(run->now >= run->until || bus_traps(bus, run->pc))) goto stop;                \
        opcode = fetch_opcode(run);                                                                \
        TRY_FOLLOWERS(FOLLOWERS[(first) + (stride) * (number)])                                    \
        goto *HANDLERS[opcode];                                                                    \
    }
#include "z80/instructions.def"
#undef INSTRUCTION

stop:
    return end_run(run);
}

/* A halted processor goes on fetching, and ignores what it gets. */
static inline uint64_t stay_halted(Z80Bus *bus, uint64_t now, uint64_t until) {
    Z80 *cpu = bus_cpu(bus);
    uint64_t fetches = 0;
    do {
        bus_fetch(bus, &now, cpu->pc);
        fetches++;
    } while (now < until);
    z80_refresh(cpu, fetches);
    return now;
}

/* The start of any interrupt: one refresh, and the wait for the device's byte. */
static inline void acknowledge(Z80 *cpu, uint64_t *now, unsigned time) {
    cpu->iff1 = cpu->halted = cpu->flags_changed = false;
    cpu->boundary = Z80_AFTER_ORDINARY;
    z80_refresh(cpu, 1);
    *now += time;
}

/* Calls the handler at `address`, or the one whose address is stored there. */
static inline uint64_t call_handler(Z80Bus *bus, uint64_t now, uint16_t address, bool indirect) {
    Z80Run run = begin_run(bus, now, 0);
    push(&run, run.pc);
    jump_to(&run, indirect ? read_word(&run, address) : address);
    return end_run(&run);
}

/* ---- For the machine ---- */

/* Whether the next thing that the processor would do is to begin a trapped instruction. */
static inline bool z80_is_trapped(Z80Bus *bus) {
    const Z80 *cpu = bus_cpu(bus);
    return !cpu->halted && cpu->boundary != Z80_AFTER_PREFIX && bus_traps(bus, cpu->pc);
}

/* Runs one instruction, trapped or not, and then others until the time `until` or a trap. It also
 * stops after HALT and at any boundary that is not ordinary. */
static inline void z80_resume(Z80Bus *bus, uint64_t *now, uint64_t until) {
    const Z80 *cpu = bus_cpu(bus);
    int opcode = cpu->boundary == Z80_AFTER_PREFIX ? cpu->prefix : NO_OPCODE;
    *now = cpu->halted ? stay_halted(bus, *now, until) : run_instructions(bus, *now, until, opcode);
}

/* Likewise, but a trap may stop it at once. Returns whether it stands at one. */
static inline bool z80_run(Z80Bus *bus, uint64_t *now, uint64_t until) {
    if (!z80_is_trapped(bus)) z80_resume(bus, now, until);
    return z80_is_trapped(bus);
}

static inline void z80_step(Z80Bus *bus, uint64_t *now) {
    z80_resume(bus, now, 0);
}

/* Takes a maskable interrupt; see z80_accepts_interrupt. `data` is the byte on the bus, which in
 * mode 0 is run as an instruction of one byte. */
static inline void z80_interrupt(Z80Bus *bus, uint64_t *now, uint8_t data) {
    enum { ACKNOWLEDGE_TIME = 6 };
    Z80 *cpu = bus_cpu(bus);
    if (cpu->boundary == Z80_AFTER_IFF_READ) z80_set_flag(cpu, Z80_PARITY, false);
    cpu->iff2 = false;
    acknowledge(cpu, now, ACKNOWLEDGE_TIME);
    uint16_t address = (uint16_t)(cpu->im == 2 ? cpu->i << 8 | data : Z80_IM1_ADDRESS);
    *now = cpu->im ? call_handler(bus, *now + 1, address, cpu->im == 2)
                   : run_instructions(bus, *now, 0, data);
}

/* Takes a non-maskable interrupt; see z80_accepts_nmi. */
static inline void z80_nmi(Z80Bus *bus, uint64_t *now) {
    acknowledge(bus_cpu(bus), now, Z80_FETCH_TIME);
    *now = call_handler(bus, *now + 1, Z80_NMI_ADDRESS, false);
}

#endif
