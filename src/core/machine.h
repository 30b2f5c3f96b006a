/* What every machine shares: the virtual clock, the fiber, stops, limits, keys and typed text.
 *
 * A Machine is the first member of a hardware struct, which is the first member of a firmware
 * struct, so one pointer serves all three. The API allocates the whole, zeroed. */
#ifndef CORE_MACHINE_H
#define CORE_MACHINE_H

#include "core/buffer.h"
#include "core/fiber.h"
#include "core/key_script.h"
#include "core/listing.h"
#include "core/sound.h"
#include "core/typist.h"

typedef struct romless_machine Machine;

#define NEVER UINT64_MAX

/* All of these are called from outside the fiber unless they say otherwise. */
typedef struct HardwareOps {
    /* Once: checks `config`, and sets `memory`, `clock_hz` and `frame_tstates`. */
    bool (*init)(Machine *machine, romless_error *error);
    /* Frees what the hardware holds; also after a failed `init`, or none. */
    void (*destroy)(Machine *machine);
    /* Puts everything but the tape in its power-on state. `now` runs on; it is not reset. */
    void (*power_on)(Machine *machine);
    /* Brings lazy work (the AY, the beam) up to `now`. Inside the fiber, before each suspension. */
    void (*settle)(Machine *machine);
    /* `held_keys` has changed: rebuild the matrix. From either side of the fiber. */
    void (*keys_changed)(Machine *machine);
    void (*poke)(Machine *machine, uint16_t address, uint8_t value);
    romless_picture (*picture)(Machine *machine);
    void (*screen)(Machine *machine, romless_screen *screen);
    void (*tape_status)(Machine *machine, romless_status *status);
} HardwareOps;

/* Native firmware, or the supervisor of a ROM image. Those after `main` may be NULL. */
typedef struct FirmwareOps {
    size_t size; /* of the outermost struct */
    /* After the hardware's `power_on`: fills the ROM's addresses, sets traps, drops caches.
     * False if `config.rom` does not suit. A loader may then overwrite RAM and the registers. */
    bool (*power_on)(Machine *machine, romless_error *error);
    /* Inside the fiber: does what `start` says, and never returns. */
    void (*main)(Machine *machine);
    void (*destroy)(Machine *machine);
    /* Makes memory true (FRAMES, say). Inside the fiber, before each suspension. It must not
     * change the course of the run. */
    void (*settle)(Machine *machine);
    /* `held_keys` is about to change: catch up on what saw the old keys. From either side. */
    void (*keys_changing)(Machine *machine);
    /* Makes the registers and stack a state from which the original would go on. May run the
     * machine a little, with machine_run. */
    bool (*prepare_snapshot)(Machine *machine, romless_error *error);
    bool (*variable)(Machine *machine, const char *name, Buffer *text);
} FirmwareOps;

typedef enum MachineStart {
    START_BARE,    /* start up and wait at the editor */
    START_LISTING, /* start up, type `listing` in, and run it */
    START_TAPE,    /* start up, load the tape's first program, and run it */
    START_PROGRAM, /* start up, then put in and run the binary program that the hardware holds */
    START_SNAPSHOT /* go on from the memory and registers as they are */
} MachineStart;

enum { MAX_HELD_KEYS = 16, TEXT_PENDING_MAX = 1024 };

struct romless_machine {
    uint64_t now;      /* T-states since the machine was made */
    uint64_t deadline; /* once `now` reaches it, call machine_service */
    uint64_t statements;
    uint64_t max_statements; /* NEVER if there is no limit */

    const HardwareOps *hardware;
    const FirmwareOps *firmware;
    const romless_model *model;
    romless_config config; /* its `machine` is never NULL */
    uint8_t *memory;       /* the 64K as the processor sees it */
    uint32_t clock_hz, frame_tstates;
    Sound *sound; /* NULL if nobody listens; there from `power_on` */
    unsigned video_cut;

    MachineStart start;
    Listing listing;
    bool started;        /* the program has started */
    uint64_t start_time; /* and when */
    bool wants_text;     /* set while the line editor has the keyboard, even if it is busy */
    bool missed_interface1;

    uint32_t held_keys[MAX_HELD_KEYS]; /* characters and romless_key_codes */
    unsigned held_key_count;
    bool nmi_requested; /* the hardware clears it */

    /* The rest is the core's own. */
    Fiber *fiber;
    uint64_t budget_end, frame_limit_time, next_key_time;
    romless_state state;
    romless_error report;
    KeyScript key_script;
    Typist typist;
    Buffer typed; /* of uint32_t */
    size_t typed_next;
    size_t text_pending_size;
    char text_pending[TEXT_PENDING_MAX];
};

/* ---- For the API (machine.c) ---- */

/* Readies a machine whose ops, model and config are set. */
bool machine_init(Machine *machine, romless_error *error);
void machine_release(Machine *machine);
bool machine_power_on(Machine *machine, romless_error *error);
romless_state machine_run(Machine *machine, uint64_t budget);

/* ---- For firmware and hardware, inside the fiber (machine.c) ---- */

/* Does what is due: scripted keys, the frame limit, the end of the budget. It may suspend the
 * fiber, and the host may then press keys or write to memory. Leaves `deadline` after `now`. */
void machine_service(Machine *machine);

static inline void machine_poll(Machine *machine) {
    if (UNLIKELY(machine->now >= machine->deadline)) machine_service(machine);
}

/* Lets time pass until `time`, or until something happens if that is sooner; for a loop that
 * waits for a key. `time` may be NEVER. */
void machine_idle(Machine *machine, uint64_t time);

/* RUN is about to be entered (or LOAD, for a tape; call it again for a RUN that follows): counts,
 * limits and the key script start here. An interactive START_BARE calls it at the first prompt. */
void machine_mark_start(Machine *machine);

/* Reports a stop to the host, with the text that the caller has set in `report`. Returns if the
 * host runs on, which makes sense for the NEEDS_ states and for an interactive machine. */
void machine_suspend(Machine *machine, romless_state state);

/* Likewise, for good. */
_Noreturn void machine_stop(Machine *machine, romless_state state);

/* Sets `report` to the machine's own words for an end in a BASIC line (0 for none). */
void machine_set_report(Machine *machine, unsigned basic_line, const char *text);

/* Call when `statements` has reached `max_statements` and another is about to begin. */
_Noreturn void machine_stop_at_statement_limit(Machine *machine);

/* What RANDOMIZE or RANDOM takes in place of the `natural` FRAMES or R. */
static inline uint16_t machine_seed(const Machine *machine, uint16_t natural) {
    return (uint16_t)(machine->config.seed + (machine->config.seeded ? 0 : natural));
}

static inline bool machine_stack_is_low(const Machine *machine) {
    return fiber_stack_is_low(machine->fiber);
}

/* ---- The stream of printed text (machine_text.c) ---- */

/* Adds a Unicode character to the stream; nothing happens if the host takes no text. */
void machine_print(Machine *machine, uint32_t character);
void machine_flush_text(Machine *machine);

/* ---- Keys and typed text (machine_input.c) ---- */

void machine_key(Machine *machine, uint32_t key, bool down);
bool machine_script_keys(Machine *machine, const char *text, romless_error *error);
void machine_schedule_keys(Machine *machine);
void machine_play_keys(Machine *machine);
bool machine_type(Machine *machine, uint32_t key);
void machine_drop_typed(Machine *machine);

/* Whether a key is down or a scripted one is still to come: if not, and nobody sits at the
 * machine, a wait for a key is ROMLESS_NEEDS_KEY. */
bool machine_keys_expected(const Machine *machine);

/* Takes the next typed key, if there is one: a Unicode character, a control code, a raw byte
 * (utf8_is_raw_byte), or a romless_key_code. A newline comes as ROMLESS_KEY_ENTER. */
bool machine_take_typed(Machine *machine, uint32_t *key);

/* Likewise for a line editor that cannot go on without a key. With nobody at the machine and no
 * key expected, it asks the host for text (ROMLESS_NEEDS_INPUT) first. On false, read the
 * keyboard, let some time pass, and ask again. */
bool machine_next_typed(Machine *machine, uint32_t *key);

#endif
