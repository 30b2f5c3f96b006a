/* A machine's life, and the hand-over between the host and the fiber. */
#include "core/machine.h"

#include "core/error.h"

#include <inttypes.h>

enum { DEFAULT_SAMPLE_RATE = 44100 };

static uint64_t later_by(uint64_t time, uint64_t span) {
    return span > NEVER - time ? NEVER : time + span;
}

static void fiber_entry(void *argument) {
    Machine *machine = argument;
    machine->firmware->main(machine);
}

bool machine_init(Machine *machine, romless_error *error) {
    romless_config *config = &machine->config;
    machine->max_statements = config->limit_statements ? config->max_statements : NEVER;
    if (!config->sample_rate) config->sample_rate = DEFAULT_SAMPLE_RATE;
    if (!machine->hardware->init(machine, error)) return false;
    machine->fiber = fiber_create(fiber_entry, machine);
    if (config->host.sound)
        machine->sound = sound_create(machine->clock_hz, config->sample_rate, &config->host);
    if (!machine->fiber || (config->host.sound && !machine->sound))
        return error_out_of_memory(error);
    return machine_power_on(machine, error);
}

void machine_release(Machine *machine) {
    if (machine->firmware->destroy) machine->firmware->destroy(machine);
    machine->hardware->destroy(machine);
    fiber_destroy(machine->fiber);
    sound_destroy(machine->sound);
    listing_free(&machine->listing);
    buffer_free(&machine->key_script.events);
    buffer_free(&machine->typed);
}

static void start_counting(Machine *machine) {
    uint64_t frames = machine->config.max_frames;
    bool limited = frames && frames < NEVER / machine->frame_tstates;
    machine->start_time = machine->now;
    machine->statements = 0;
    machine->frame_limit_time =
        limited ? later_by(machine->now, frames * machine->frame_tstates) : NEVER;
}

bool machine_power_on(Machine *machine, romless_error *error) {
    fiber_restart(machine->fiber);
    listing_free(&machine->listing);
    machine_drop_typed(machine);
    machine->typist = (Typist){.editor_seen = machine->now};
    machine->held_key_count = 0;
    machine->start = START_BARE;
    machine->started = machine->wants_text = machine->nmi_requested = false;
    machine->missed_interface1 = false;
    machine->next_key_time = NEVER;
    machine->state = ROMLESS_RUNNING;
    machine->report = (romless_error){0};
    start_counting(machine);
    machine->hardware->power_on(machine);
    return machine->firmware->power_on(machine, error);
}

/* Before the program starts the frame limit only guards against a start-up that never ends. */
static uint64_t frame_limit(const Machine *machine) {
    enum { START_UP_FRAMES = 500000 };
    uint64_t grace = machine->started ? 0 : (uint64_t)START_UP_FRAMES * machine->frame_tstates;
    return later_by(machine->frame_limit_time, grace);
}

static void set_deadline(Machine *machine) {
    uint64_t event = MIN(frame_limit(machine), machine->next_key_time);
    /* The sources of sound must not drift apart by more than the mixer holds. */
    if (machine->sound) event = MIN(event, machine->now + machine->frame_tstates);
    machine->deadline = MIN(machine->budget_end, event);
}

romless_state machine_run(Machine *machine, uint64_t budget) {
    typist_work(machine);
    machine->budget_end = later_by(machine->now, MAX(budget, 1));
    set_deadline(machine);
    fiber_resume(machine->fiber);
    return machine->state;
}

static void settle_hardware(Machine *machine) {
    machine->hardware->settle(machine);
    if (machine->sound) sound_flush(machine->sound, machine->now);
}

void machine_suspend(Machine *machine, romless_state state) {
    if (machine->firmware->settle) machine->firmware->settle(machine);
    settle_hardware(machine);
    machine_flush_text(machine);
    machine->state = state;
    fiber_yield(machine->fiber);
}

void machine_stop(Machine *machine, romless_state state) {
    for (;;) machine_suspend(machine, state);
}

void machine_service(Machine *machine) {
    if (machine->now >= frame_limit(machine)) {
        error_set(&machine->report, "stopped after %" PRIu64 " frames", machine->config.max_frames);
        machine_stop(machine, ROMLESS_LIMIT);
    }
    if (machine->now >= machine->budget_end) machine_suspend(machine, ROMLESS_RUNNING);
    if (machine->sound) settle_hardware(machine);
    machine_play_keys(machine);
    set_deadline(machine);
}

void machine_idle(Machine *machine, uint64_t time) {
    machine->now = MAX(machine->now, MIN(time, machine->deadline));
    machine_poll(machine);
}

void machine_mark_start(Machine *machine) {
    start_counting(machine);
    if (!machine->started) {
        machine->started = true;
        machine_schedule_keys(machine);
    }
    set_deadline(machine);
}

void machine_set_report(Machine *machine, unsigned basic_line, const char *text) {
    const ListingLine *line = listing_find(&machine->listing, basic_line);
    error_set(&machine->report, "%s", text);
    if (line)
        error_place(&machine->report, line->source_line, 0, line->source);
    else if (!machine->listing.count)
        error_place(&machine->report, basic_line, 0, NULL);
}

void machine_stop_at_statement_limit(Machine *machine) {
    error_set(&machine->report, "stopped after %" PRIu64 " statements", machine->statements);
    machine_stop(machine, ROMLESS_LIMIT);
}
