/* The two ways in: keys held down on the keyboard, and text queued for the line editor. */
#include "core/error.h"
#include "core/machine.h"

#include <string.h>

void machine_key(Machine *machine, uint32_t key, bool down) {
    if (key == ROMLESS_KEY_NMI) {
        machine->nmi_requested |= down;
        return;
    }
    unsigned index = 0;
    while (index < machine->held_key_count && machine->held_keys[index] != key) index++;
    bool held = index < machine->held_key_count;
    if (held == down || index == MAX_HELD_KEYS) return;
    if (machine->firmware->keys_changing) machine->firmware->keys_changing(machine);
    if (down)
        machine->held_keys[machine->held_key_count++] = key;
    else
        machine->held_keys[index] = machine->held_keys[--machine->held_key_count];
    machine->hardware->keys_changed(machine);
}

static void schedule_after(Machine *machine, uint64_t time) {
    const KeyEvent *event = key_script_peek(&machine->key_script);
    machine->next_key_time = event ? time + (uint64_t)event->delay * machine->frame_tstates : NEVER;
}

void machine_schedule_keys(Machine *machine) {
    enum { LEAD_IN_FRAMES = 10 }; /* RUN clears the screen before a program can look */
    schedule_after(machine, machine->now + (uint64_t)LEAD_IN_FRAMES * machine->frame_tstates);
}

void machine_play_keys(Machine *machine) {
    while (machine->now >= machine->next_key_time) {
        const KeyEvent *event = key_script_peek(&machine->key_script);
        if (event->key) machine_key(machine, event->key, event->down);
        machine->key_script.next++;
        schedule_after(machine, machine->next_key_time);
    }
}

bool machine_script_keys(Machine *machine, const char *text, romless_error *error) {
    if (!key_script_parse(&machine->key_script, text, error)) return false;
    if (machine->started && machine->next_key_time == NEVER) machine_schedule_keys(machine);
    return true;
}

bool machine_keys_expected(const Machine *machine) {
    return machine->held_key_count || key_script_peek(&machine->key_script);
}

bool machine_type(Machine *machine, uint32_t key) {
    buffer_add(&machine->typed, &key, sizeof key);
    return !machine->typed.failed;
}

void machine_drop_typed(Machine *machine) {
    buffer_truncate(&machine->typed, 0);
    machine->typed_next = 0;
}

bool machine_take_typed(Machine *machine, uint32_t *key) {
    if (machine->typed_next == machine->typed.size) return false;
    memcpy(key, machine->typed.data + machine->typed_next, sizeof *key);
    machine->typed_next += sizeof *key;
    if (machine->typed_next == machine->typed.size) machine_drop_typed(machine);
    return true;
}

bool machine_next_typed(Machine *machine, uint32_t *key) {
    while (!machine_take_typed(machine, key)) {
        if (machine->config.interactive || machine_keys_expected(machine)) return false;
        error_set(&machine->report, "the program waits for input, and there is no more");
        machine_suspend(machine, ROMLESS_NEEDS_INPUT);
    }
    return true;
}
