#include "core/typist.h"

#include "core/machine.h"

/* In frames. */
enum {
    SHORTEST_PRESS = 3,
    TAP_LENGTH = 6,  /* longer than the pause between a terminal's repeats */
    GAME_GAP = 2,    /* between two presses of one key */
    ONE_KEY_GAP = 6, /* the Spectrum's editor takes a shorter gap for a bounce */
    /* After ENTER the editor is soon back, as a rule: text typed meanwhile waits for it. */
    EDITOR_GRACE = 15
};

static bool has_passed(const Machine *machine, uint64_t time, unsigned frames) {
    /* A budget of one frame may end a little early or late. */
    return machine->now + machine->frame_tstates / 2 >=
           time + (uint64_t)frames * machine->frame_tstates;
}

static bool takes_text(const Machine *machine, uint32_t key) {
    bool one_key = machine->model->family == ROMLESS_SPECTRUM && !machine->config.spelled_keywords;
    bool is_text =
        key != ROMLESS_KEY_SHIFT && key != ROMLESS_KEY_SYMBOL && key < ROMLESS_KEY_JOY_LEFT;
    return is_text && !one_key;
}

static void let_go(Machine *machine, uint32_t key) {
    Typist *typist = &machine->typist;
    unsigned held = machine->held_key_count;
    machine_key(machine, key, false);
    if (key == typist->tapped) typist->tapped = 0;
    if (machine->held_key_count == held) return;
    typist->released = key;
    typist->release_time = machine->now;
}

/* This and the functions below return false if the keystroke must wait. */
static bool release(Machine *machine, uint32_t key) {
    const Typist *typist = &machine->typist;
    if (key == typist->pressed && !has_passed(machine, typist->press_time, SHORTEST_PRESS))
        return false;
    let_go(machine, key);
    return true;
}

static bool press(Machine *machine, uint32_t key) {
    Typist *typist = &machine->typist;
    unsigned gap = machine->wants_text ? ONE_KEY_GAP : GAME_GAP;
    if (key == typist->released && !has_passed(machine, typist->release_time, gap)) return false;
    machine_key(machine, key, true);
    typist->pressed = key;
    typist->press_time = machine->now;
    return true;
}

/* The same key again is a held key to a game, and a second letter to the editor. */
static bool tap(Machine *machine, uint32_t key) {
    Typist *typist = &machine->typist;
    bool still_held = key == typist->tapped && !machine->wants_text;
    if (!still_held && typist->tapped && !release(machine, typist->tapped)) return false;
    if (!still_held && !press(machine, key)) return false;
    typist->tapped = key;
    typist->tap_end = machine->now + (uint64_t)TAP_LENGTH * machine->frame_tstates;
    return true;
}

static bool deliver(Machine *machine, Keystroke next) {
    if (next.stroke == ROMLESS_RELEASE) return release(machine, next.key);
    if (takes_text(machine, next.key)) {
        if (machine->wants_text) return machine_type(machine, next.key);
        bool editor_expected = !has_passed(machine, machine->typist.editor_seen, EDITOR_GRACE);
        if (editor_expected && next.key != ROMLESS_KEY_BREAK) return false;
    }
    if (next.stroke == ROMLESS_REPEAT) return true;
    return next.stroke == ROMLESS_TAP ? tap(machine, next.key) : press(machine, next.key);
}

static Keystroke take_first(Typist *typist) {
    Keystroke first = typist->queue[typist->first];
    typist->first = (typist->first + 1) % TYPIST_QUEUE_SIZE;
    typist->count--;
    return first;
}

/* A release is never lost, or its key would stick. */
static void drop_first(Machine *machine) {
    Keystroke first = take_first(&machine->typist);
    if (first.stroke == ROMLESS_RELEASE) let_go(machine, first.key);
}

void typist_work(Machine *machine) {
    Typist *typist = &machine->typist;
    if (machine->wants_text) typist->editor_seen = machine->now;
    if (typist->tapped && machine->now >= typist->tap_end) let_go(machine, typist->tapped);
    while (typist->count && deliver(machine, typist->queue[typist->first])) take_first(typist);
}

void typist_add(Machine *machine, uint32_t key, romless_stroke stroke) {
    Typist *typist = &machine->typist;
    if (key == ROMLESS_KEY_BREAK && stroke != ROMLESS_RELEASE && !machine->wants_text) {
        while (typist->count) drop_first(machine);
        machine_drop_typed(machine);
    }
    if (typist->count == TYPIST_QUEUE_SIZE) drop_first(machine);
    typist->queue[(typist->first + typist->count++) % TYPIST_QUEUE_SIZE] = (Keystroke){key, stroke};
    typist_work(machine);
}
