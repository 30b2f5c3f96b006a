/* The Z80, bound to a bus at compile time so that exact timing costs no calls.
 *
 * One source file for each machine defines the type Z80Bus, includes this header, and defines the
 * `bus_` functions that z80/cycles.h declares. It gets the `z80_` functions at the end of this
 * file. Each takes the machine's clock in `now`, and moves it on. */
#ifndef Z80_CORE_H
#define Z80_CORE_H

#include "z80/extended.h"
#include "z80/indexed.h"

/* One case for each value `n` of a field of the opcode, so that each is compiled on its own. */
#define CASE(first, stride, number, action)                                                        \
    case (first) + (stride) * (number): {                                                          \
        enum { n = (number) };                                                                     \
        action;                                                                                    \
        break;                                                                                     \
    }
#define EACH_OF_3(first, stride, action)                                                           \
    CASE(first, stride, 0, action) CASE(first, stride, 1, action) CASE(first, stride, 2, action)
#define EACH_OF_4(first, stride, action)                                                           \
    EACH_OF_3(first, stride, action) CASE(first, stride, 3, action)
#define EACH_REGISTER(first, stride, action)                                                       \
    EACH_OF_4(first, stride, action)                                                               \
    CASE(first, stride, 4, action) CASE(first, stride, 5, action) CASE(first, stride, 7, action)
#define EACH_OF_8(first, stride, action)                                                           \
    EACH_REGISTER(first, stride, action) CASE(first, stride, 6, action)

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

/* Runs the instruction whose first byte has been fetched. Returns as execute_indexed does. */
Z80_INLINE int execute(Z80Run *run, uint8_t opcode) {
    Z80 *cpu = run->cpu;
    /* clang-format off */
    switch (opcode) {
    /* Loads of bytes */
    EACH_REGISTER(0x40, 1, cpu->b = REGISTER)                           /* LD r,r */
    EACH_REGISTER(0x48, 1, cpu->c = REGISTER)
    EACH_REGISTER(0x50, 1, cpu->d = REGISTER)
    EACH_REGISTER(0x58, 1, cpu->e = REGISTER)
    EACH_REGISTER(0x60, 1, cpu->h = REGISTER)
    EACH_REGISTER(0x68, 1, cpu->l = REGISTER)
    EACH_REGISTER(0x78, 1, cpu->a = REGISTER)
    EACH_REGISTER(0x06, 8, REGISTER = next_byte(run))                   /* LD r,n */
    EACH_REGISTER(0x46, 8, REGISTER = read_byte(run, cpu->hl))          /* LD r,(HL) */
    EACH_REGISTER(0x70, 1, write_byte(run, cpu->hl, REGISTER))          /* LD (HL),r */
    case 0x36: write_byte(run, cpu->hl, next_byte(run)); break;         /* LD (HL),n */
    case 0x0A: load_accumulator(run, cpu->bc); break;                   /* LD A,(BC) */
    case 0x1A: load_accumulator(run, cpu->de); break;                   /* LD A,(DE) */
    case 0x3A: load_accumulator(run, next_word(run)); break;            /* LD A,(nn) */
    case 0x02: store_accumulator(run, cpu->bc); break;                  /* LD (BC),A */
    case 0x12: store_accumulator(run, cpu->de); break;                  /* LD (DE),A */
    case 0x32: store_accumulator(run, next_word(run)); break;           /* LD (nn),A */

    /* Loads of words, and exchanges */
    EACH_OF_4(0x01, 16, PAIR = next_word(run))                          /* LD rr,nn */
    case 0x2A: cpu->hl = load_word(run); break;                         /* LD HL,(nn) */
    case 0x22: store_word(run, cpu->hl); break;                         /* LD (nn),HL */
    case 0xF9: move_word(run, &cpu->sp, cpu->hl); break;                /* LD SP,HL */
    EACH_OF_3(0xC5, 16, push_pair(run, PAIR))                           /* PUSH rr */
    case 0xF5: push_pair(run, cpu->af); break;
    EACH_OF_3(0xC1, 16, PAIR = pop(run))                                /* POP rr */
    case 0xF1: cpu->af = pop(run); break;
    case 0x08: z80_swap(&cpu->af, &cpu->af_alt); break;                 /* EX AF,AF' */
    case 0xEB: z80_swap(&cpu->de, &cpu->hl); break;                     /* EX DE,HL */
    case 0xE3: exchange_with_stack(run, &cpu->hl); break;               /* EX (SP),HL */
    case 0xD9: z80_exx(cpu); break;                                     /* EXX */

    /* Arithmetic */
    EACH_REGISTER(0x80, 1, add(run, REGISTER, 0))                       /* ADD A,r */
    EACH_REGISTER(0x88, 1, add(run, REGISTER, carry(run)))              /* ADC A,r */
    EACH_REGISTER(0x90, 1, subtract(run, cpu->a, REGISTER, 0))          /* SUB r */
    EACH_REGISTER(0x98, 1, subtract(run, cpu->a, REGISTER, carry(run))) /* SBC A,r */
    EACH_REGISTER(0xA0, 1, logic(run, cpu->a & REGISTER, Z80_HALF_CARRY)) /* AND r */
    EACH_REGISTER(0xA8, 1, logic(run, cpu->a ^ REGISTER, 0))            /* XOR r */
    EACH_REGISTER(0xB0, 1, logic(run, cpu->a | REGISTER, 0))            /* OR r */
    EACH_REGISTER(0xB8, 1, compare(run, REGISTER))                      /* CP r */
    EACH_OF_8(0x86, 8, accumulate(run, n, read_byte(run, cpu->hl)))     /* those with (HL) */
    EACH_OF_8(0xC6, 8, accumulate(run, n, next_byte(run)))              /* and with n */
    EACH_REGISTER(0x04, 8, REGISTER = count(run, REGISTER, 1))          /* INC r */
    EACH_REGISTER(0x05, 8, REGISTER = count(run, REGISTER, -1))         /* DEC r */
    case 0x34: count_in_memory(run, cpu->hl, 1); break;                 /* INC (HL) */
    case 0x35: count_in_memory(run, cpu->hl, -1); break;                /* DEC (HL) */
    EACH_OF_4(0x03, 16, move_word(run, &PAIR, PAIR + 1))                /* INC rr */
    EACH_OF_4(0x0B, 16, move_word(run, &PAIR, PAIR - 1))                /* DEC rr */
    EACH_OF_4(0x09, 16, add_word(run, &cpu->hl, PAIR))                  /* ADD HL,rr */
    EACH_OF_4(0x07, 8, rotate_accumulator(run, n))                      /* RLCA to RRA */
    case 0x27: decimal_adjust(run); break;                              /* DAA */
    case 0x2F: complement(run); break;                                  /* CPL */
    case 0x37: set_carry(run, Z80_CARRY); break;                        /* SCF */
    case 0x3F: set_carry(run, carry(run) ? Z80_HALF_CARRY : Z80_CARRY); break; /* CCF */

    /* Jumps */
    case 0xC3: jump_if(run, true); break;                               /* JP nn */
    EACH_OF_8(0xC2, 8, jump_if(run, condition_holds(cpu, n)))           /* JP cc,nn */
    case 0xE9: run->pc = cpu->hl; break;                                /* JP (HL) */
    case 0x18: jump_relative_if(run, true); break;                      /* JR e */
    EACH_OF_4(0x20, 8, jump_relative_if(run, condition_holds(cpu, n)))  /* JR cc,e */
    case 0x10: decrement_and_jump(run); break;                          /* DJNZ e */
    case 0xCD: call_if(run, true); break;                               /* CALL nn */
    EACH_OF_8(0xC4, 8, call_if(run, condition_holds(cpu, n)))           /* CALL cc,nn */
    case 0xC9: jump_to(run, pop(run)); break;                           /* RET */
    EACH_OF_8(0xC0, 8, return_if(run, condition_holds(cpu, n)))         /* RET cc */
    EACH_OF_8(0xC7, 8, restart(run, n * 8))                             /* RST */

    /* Ports and control */
    case 0xDB: cpu->a = port_in(run, next_port(run)); break;            /* IN A,(n) */
    case 0xD3: output_accumulator(run); break;                          /* OUT (n),A */
    case 0xF3: cpu->iff1 = cpu->iff2 = false; break;                    /* DI */
    case 0xFB: enable_interrupts(run); break;                           /* EI */
    case OPCODE_HALT: halt(run); break;
    case 0x00: break;                                                   /* NOP */

    case PREFIX_BITS: execute_bits(run); break;
    case PREFIX_EXTENDED: execute_extended(run); break;
    case PREFIX_IX: case PREFIX_IY:
        return execute_indexed(run, opcode == PREFIX_IX ? &cpu->ix : &cpu->iy);
    }
    /* clang-format on */
    return NO_OPCODE;
}

/* Runs at least one instruction, whose first byte is `opcode` unless that is NO_OPCODE. Returns the
 * time at which it stopped. */
static NEVER_INLINE uint64_t run_instructions(Z80Bus *bus, uint64_t now, uint64_t until,
                                              int opcode) {
    Z80Run state = begin_run(bus, now, until);
    Z80Run *run = &state;
    run->cpu->boundary = Z80_AFTER_ORDINARY;
    if (opcode == NO_OPCODE) opcode = fetch_opcode(run);
    for (;;) {
        opcode = execute(run, (uint8_t)opcode);
        if (UNLIKELY(opcode != NO_OPCODE)) continue;
        if (UNLIKELY(run->now >= run->until || bus_traps(bus, run->pc))) return end_run(run);
        opcode = fetch_opcode(run);
    }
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
    uint16_t address = cpu->im == 2 ? (uint16_t)(cpu->i << 8 | data) : Z80_IM1_ADDRESS;
    *now = cpu->im ? call_handler(bus, *now + 1, address, cpu->im == 2)
                   : run_instructions(bus, *now, 0, data);
}

/* Takes a non-maskable interrupt; see z80_accepts_nmi. */
static inline void z80_nmi(Z80Bus *bus, uint64_t *now) {
    acknowledge(bus_cpu(bus), now, Z80_FETCH_TIME);
    *now = call_handler(bus, *now + 1, Z80_NMI_ADDRESS, false);
}

#endif
