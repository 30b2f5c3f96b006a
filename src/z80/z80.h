/* The Z80's state. The code that runs it is in z80/core.h, which each machine binds to its bus. */
#ifndef Z80_Z80_H
#define Z80_Z80_H

#include <stdbool.h>
#include <stdint.h>

enum {
    Z80_CARRY = 0x01,
    Z80_SUBTRACT = 0x02,
    Z80_PARITY = 0x04, /* or overflow */
    Z80_BIT_3 = 0x08,
    Z80_HALF_CARRY = 0x10,
    Z80_BIT_5 = 0x20,
    Z80_ZERO = 0x40,
    Z80_SIGN = 0x80
};

enum { Z80_IM1_ADDRESS = 0x0038, Z80_NMI_ADDRESS = 0x0066 };

/* A register pair, which can be named whole or by its halves. */
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define Z80_HALVES(high, low) low, high
#else
#define Z80_HALVES(high, low) high, low
#endif
#define Z80_PAIR(whole, high, low)                                                                 \
    union {                                                                                        \
        uint16_t whole;                                                                            \
        struct {                                                                                   \
            uint8_t Z80_HALVES(high, low);                                                         \
        };                                                                                         \
    }

/* What the last instruction means for an interrupt that falls just after it. */
typedef enum Z80Boundary {
    Z80_AFTER_ORDINARY,
    Z80_AFTER_EI,      /* a maskable interrupt must wait */
    Z80_AFTER_PREFIX,  /* in a run of DD and FD prefixes: any interrupt must wait */
    Z80_AFTER_IFF_READ /* LD A,I or LD A,R: an interrupt clears the parity flag */
} Z80Boundary;

typedef struct Z80 {
    Z80_PAIR(af, a, f);
    Z80_PAIR(bc, b, c);
    Z80_PAIR(de, d, e);
    Z80_PAIR(hl, h, l);
    Z80_PAIR(ix, ixh, ixl);
    Z80_PAIR(iy, iyh, iyl);
    uint16_t af_alt, bc_alt, de_alt, hl_alt;
    uint16_t sp, pc;
    uint16_t memptr; /* the hidden address latch, which shows in bits 3 and 5 after BIT n,(HL) */
    uint8_t i, r;
    uint8_t im;
    bool iff1, iff2;
    bool halted;        /* PC is then already past the HALT */
    bool flags_changed; /* by the last instruction ("Q"), which shows after SCF and CCF */
    Z80Boundary boundary;
    uint8_t prefix; /* the last one fetched, for Z80_AFTER_PREFIX */
} Z80;

static inline void z80_power_on(Z80 *cpu) {
    *cpu = (Z80){.af = 0xFFFF, .af_alt = 0xFFFF, .sp = 0xFFFF};
}

static inline bool z80_flag(const Z80 *cpu, uint8_t flag) {
    return (cpu->f & flag) != 0;
}

static inline void z80_set_flag(Z80 *cpu, uint8_t flag, bool on) {
    cpu->f = (uint8_t)(on ? cpu->f | flag : cpu->f & ~flag);
}

static inline void z80_swap(uint16_t *one, uint16_t *other) {
    uint16_t kept = *one;
    *one = *other;
    *other = kept;
}

static inline void z80_exx(Z80 *cpu) {
    z80_swap(&cpu->bc, &cpu->bc_alt);
    z80_swap(&cpu->de, &cpu->de_alt);
    z80_swap(&cpu->hl, &cpu->hl_alt);
}

/* R counts opcode fetches in its low seven bits. */
static inline void z80_refresh(Z80 *cpu, uint64_t fetches) {
    cpu->r = (uint8_t)((cpu->r & 0x80) | ((cpu->r + fetches) & 0x7F));
}

static inline bool z80_accepts_nmi(const Z80 *cpu) {
    return cpu->boundary != Z80_AFTER_PREFIX;
}

static inline bool z80_accepts_interrupt(const Z80 *cpu) {
    return cpu->iff1 && cpu->boundary != Z80_AFTER_EI && z80_accepts_nmi(cpu);
}

#endif
