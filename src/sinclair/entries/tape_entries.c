/* The tape routines. A loader that starts before the pilot tone gets its block at once; one that
 * borrows the routines for edges and bytes gets the tape's real signal. */
#include "sinclair/entries/registers.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/tape.h"
#include "sinclair/system/tape_blocks.h"

enum {
    T_EDGE_DELAY_STEP = 16,
    T_BEFORE_SAMPLE = 27,
    T_AFTER_SAMPLE = 32,
    T_EDGE_FOUND = 50,
    T_SECOND_EDGE = 22,
    T_BIT = 58,
    T_BYTE = 110,
};

enum { END_OF_TRANSFER = 0x053F, SPACE_ROW_PORT = 0x7FFE, LAST_SAVED_LEVEL = 0x0E };

/* In C the loader keeps the level that it last saw, and the border's colour. */
enum { LEVEL_BIT = 0x20, EDGE_DELAY = 0x16 };

/* B counts samples: from the first value for a bit, and past the second for a 1. */
enum { BIT_TIMER = 0xB0, FIRST_BIT_TIMER = 0xB2, ONE_THRESHOLD = 0xCB };

/* ---- Whole blocks ---- */

static void save_bytes_and_return(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_disable_interrupts(zx);
    deck_save(&zx->spectrum, cpu->a, cpu->ix, cpu->de);
    cpu->ix = (uint16_t)(cpu->ix + cpu->de + 1);
    cpu->de = UINT16_MAX;
    cpu->bc = LAST_SAVED_LEVEL;
    cpu->hl = 0;
    cpu->a = 0;
    zx_set_carry_and_zero(zx, true, true);
}

static void save_bytes(Sinclair *zx) {
    save_bytes_and_return(zx);
    zx_end_transfer(zx);
}

static void load_bytes_and_return(Sinclair *zx) {
    zx_disable_interrupts(zx);
    while (!deck_load_by_registers(&zx->spectrum)) {
        if (!zx_space_is_pressed(zx)) continue;
        zx_set_carry_and_zero(zx, false, false);
        return;
    }
}

static void load_bytes(Sinclair *zx) {
    load_bytes_and_return(zx);
    zx_end_transfer(zx);
}

/* By now the flag byte and the choice of LOAD or VERIFY are in AF'. */
static void load_bytes_late(Sinclair *zx) {
    z80_swap(&zx_cpu(zx)->af, &zx_cpu(zx)->af_alt);
    load_bytes_and_return(zx);
}

static void load_bytes_late_and_end(Sinclair *zx) {
    load_bytes_late(zx);
    zx_end_transfer(zx);
}

/* The caller has chosen where the routine will return. */
static void load_bytes_then_hl(Sinclair *zx) {
    zx_cpu(zx)->pc = zx_cpu(zx)->hl;
    load_bytes_late(zx);
}

static void load_block(Sinclair *zx) {
    load_bytes(zx);
    if (!z80_flag(zx_cpu(zx), Z80_CARRY)) zx_raise(zx, ZX_REPORT_TAPE_LOADING_ERROR);
}

static void load_data_block(Sinclair *zx) {
    zx_cpu(zx)->a = TAPE_DATA_FLAG;
    load_block(zx);
}

/* ---- Edges ---- */

/* LD-SAMPLE: counts in B until the level changes. False at BREAK, or when B wraps round. */
static bool sample_until_edge(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_poll(zx);
    if (deck_next_edge(&zx->spectrum) == NEVER) {
        zx->spectrum.deck.silent_reads += UINT8_MAX + 1U - cpu->b;
        deck_check_starved(&zx->spectrum);
    }
    while (++cpu->b && !zx_space_is_pressed(zx)) {
        zx_charge(zx, T_BEFORE_SAMPLE);
        uint8_t level = spectrum_in(&zx->spectrum, SPACE_ROW_PORT) >> 1;
        zx_charge(zx, T_AFTER_SAMPLE);
        if (!((level ^ cpu->c) & LEVEL_BIT)) continue;
        cpu->c = (uint8_t)~cpu->c;
        cpu->a = (cpu->c & ULA_BORDER) | ULA_MIC;
        zx_charge(zx, T_EDGE_FOUND);
        spectrum_out(&zx->spectrum, ULA_PORT, cpu->a);
        zx_set_carry_and_zero(zx, true, false);
        return true;
    }
    zx_charge(zx, T_BEFORE_SAMPLE);
    zx_set_carry_and_zero(zx, false, !cpu->b);
    return false;
}

static bool find_edge(Sinclair *zx, unsigned delay) {
    zx_charge(zx, delay * T_EDGE_DELAY_STEP + 6);
    return sample_until_edge(zx);
}

static bool find_two_edges(Sinclair *zx) {
    zx_charge(zx, T_SECOND_EDGE);
    for (unsigned i = 0; i < 2; i++)
        if (!find_edge(zx, EDGE_DELAY)) return false;
    return true;
}

static void two_edges(Sinclair *zx) {
    find_two_edges(zx);
}

static void one_edge(Sinclair *zx) {
    find_edge(zx, EDGE_DELAY);
}

static void one_edge_after_delay_in_a(Sinclair *zx) {
    find_edge(zx, zx_cpu(zx)->a);
}

static void one_edge_at_once(Sinclair *zx) {
    sample_until_edge(zx);
}

/* ---- Bytes ---- */

/* Shifts bits into L until the marker in it falls out, and adds the byte to the parity in H. */
static bool read_byte(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    for (bool full = false; !full; cpu->b = BIT_TIMER) {
        if (!find_two_edges(zx)) return false;
        full = cpu->l > INT8_MAX;
        cpu->l = (uint8_t)(cpu->l << 1 | (cpu->b > ONE_THRESHOLD));
        zx_charge(zx, T_BIT);
    }
    cpu->h ^= cpu->l;
    return true;
}

/* AF' says what a byte is for: the flag in A' is still due unless Z' is set, and carry loads. */
static bool use_byte(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_BYTE);
    if (!(cpu->af_alt & Z80_ZERO)) {
        cpu->af_alt |= Z80_ZERO;
        return cpu->l == cpu->af_alt >> 8;
    }
    if (cpu->af_alt & Z80_CARRY)
        zx_poke(zx, cpu->ix, cpu->l);
    else if (zx_peek(zx, cpu->ix) != cpu->l)
        return false;
    cpu->ix++;
    cpu->de--;
    return true;
}

static void read_bytes_from_marker(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    while (read_byte(zx)) {
        if (!cpu->de || !use_byte(zx)) {
            cpu->a = cpu->h;
            zx_set_carry_and_zero(zx, !cpu->de && !cpu->h, false);
            return;
        }
        cpu->b = FIRST_BIT_TIMER;
        cpu->l = 1;
    }
}

static void read_bytes(Sinclair *zx) {
    zx_cpu(zx)->l = 1;
    read_bytes_from_marker(zx);
}

static void read_bytes_after_first(Sinclair *zx) {
    zx_cpu(zx)->b = FIRST_BIT_TIMER;
    if (use_byte(zx))
        read_bytes(zx);
    else
        zx_set_carry_and_zero(zx, false, false);
}

/* ---- Commands, with a header at IX and the data's address in HL ---- */

static void transfer(Sinclair *zx) {
    zx_tape_transfer(zx, zx_cpu(zx)->ix, zx_cpu(zx)->hl);
}

static void load_found(Sinclair *zx) {
    zx_tape_load_data(zx, ZX_TAPE_LOAD, zx_cpu(zx)->ix, zx_cpu(zx)->hl);
}

static void merge_found(Sinclair *zx) {
    zx_tape_load_data(zx, ZX_TAPE_MERGE, zx_cpu(zx)->ix, zx_cpu(zx)->hl);
}

static void save(Sinclair *zx) {
    zx_tape_save(zx, zx_cpu(zx)->ix, zx_cpu(zx)->hl);
}

static void save_without_prompt(Sinclair *zx) {
    zx_tape_save_at_once(zx, zx_cpu(zx)->ix, zx_pop(zx));
    zx_ret(zx);
}

static const ZxEntry ENTRIES[] = {
    {0x04C2, ZX_ROUTINE, save_bytes},
    {0x04C6, ZX_ROUTINE, save_bytes_and_return},
    {0x04D0, ZX_ROUTINE, save_bytes_and_return},
    {END_OF_TRANSFER, ZX_ROUTINE, zx_end_transfer},
    {0x0556, ZX_ROUTINE, load_bytes},
    {0x0559, ZX_ROUTINE, load_bytes_late_and_end},
    {0x055A, ZX_ROUTINE, load_bytes_late_and_end},
    {0x055C, ZX_ROUTINE, load_bytes_late_and_end},
    {0x055E, ZX_ROUTINE, load_bytes_late_and_end},
    {0x0561, ZX_FRAGMENT, load_bytes_then_hl},
    {0x0562, ZX_ROUTINE, load_bytes_late},
    {0x0563, ZX_ROUTINE, load_bytes_late},
    {0x0564, ZX_ROUTINE, load_bytes_late},
    {0x0565, ZX_ROUTINE, load_bytes_late},
    {0x0567, ZX_ROUTINE, load_bytes_late},
    {0x0569, ZX_ROUTINE, load_bytes_late},
    {0x056A, ZX_ROUTINE, load_bytes_late},
    {0x056B, ZX_ROUTINE, load_bytes_late},
    {0x056C, ZX_ROUTINE, load_bytes_late},
    {0x05A9, ZX_ROUTINE, read_bytes_after_first},
    {0x05C8, ZX_ROUTINE, read_bytes},
    {0x05CA, ZX_ROUTINE, read_bytes_from_marker},
    {0x05E3, ZX_ROUTINE, two_edges},
    {0x05E7, ZX_ROUTINE, one_edge},
    {0x05E9, ZX_ROUTINE, one_edge_after_delay_in_a},
    {0x05ED, ZX_ROUTINE, one_edge_at_once},
    {0x075A, ZX_ROUTINE, transfer},
    {0x0761, ZX_ROUTINE, transfer},
    {0x0800, ZX_ROUTINE, load_data_block},
    {0x0802, ZX_ROUTINE, load_block},
    {0x0808, ZX_ROUTINE, load_found},
    {0x0873, ZX_ROUTINE, load_found},
    {0x08B6, ZX_ROUTINE, merge_found},
    {0x0970, ZX_ROUTINE, save},
    {0x0984, ZX_FRAGMENT, save_without_prompt},
};

const ZxEntryTable ZX_TAPE_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
