/* The 50 Hz interrupt while native code runs. At full speed one falls every few statements, so
 * while it would only count FRAMES its work is put off until something looks. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_INTERRUPT_H
#define ROMLESS_SINCLAIR_SYSTEM_INTERRUPT_H

#include "sinclair/firmware.h"

/* Call this, in place of machine_service, when the clock has reached the machine's deadline. It
 * may suspend the fiber, and in IM 2 it runs the program's handler. While BREAK is held it leaves
 * the deadline due, so the statement loop need only test for BREAK after calling it. */
void zx_service(Sinclair *zx);

/* Likewise, where the system variables and the stack are as at STMT-RET (1B76), so that a snapshot
 * can be taken there. */
void zx_service_between_statements(Sinclair *zx);

static inline void zx_poll(Sinclair *zx) {
    if (UNLIKELY(zx_machine(zx)->now >= zx_machine(zx)->deadline)) zx_service(zx);
}

/* Brings FRAMES, KSTATE, LAST_K and the new-key bit of FLAGS up to date. Call it before reading or
 * writing a system variable for the program (PEEK, POKE, RANDOMIZE). Never runs the Z80. */
void zx_catch_up(Sinclair *zx);

/* Likewise, but an IM 2 handler runs too. */
void zx_take_interrupts(Sinclair *zx);

/* Likewise for the host's eyes: it leaves the clock alone, and so the course of the run. */
void zx_settle_interrupts(Sinclair *zx);

/* Brings the machine's deadline forward to when the interrupt next needs attention. */
void zx_schedule_interrupts(Sinclair *zx);

void zx_disable_interrupts(Sinclair *zx); /* DI */
void zx_enable_interrupts(Sinclair *zx);  /* EI */
/* HALT. `resume_address` is where a snapshot taken meanwhile can go on, or 0. */
void zx_wait_for_interrupt(Sinclair *zx, uint16_t resume_address);
/* Lets time pass, for code that has disabled interrupts. */
void zx_wait_until(Sinclair *zx, uint64_t time);

/* MASK-INT (0038): counts a frame and reads the keyboard. Returns the time for the caller to
 * charge. */
unsigned zx_frame_routine(Sinclair *zx);

#endif
