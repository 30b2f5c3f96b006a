/* The cassette recorders.
 *
 * The tape waits for its reader: a bit's pulses begin when the port is first read after the last
 * bit has ended. So a loader may take its time between bytes, and nothing passes unread. */
#include "model1/cassette.h"

#include "core/error.h"

#include <string.h>

enum {
    DATA_PULSE_TSTATES = CASSETTE_BIT_TSTATES / 2,
    LATEST_DATA_PULSE = CASSETTE_BIT_TSTATES * 3 / 4,
    /* A glance at the port is not a wish for a tape. */
    READS_BEFORE_ASKING = 1000,
    /* Three bytes of leader and the sync byte, which a sound effect is unlikely to spell. */
    SYNC_BITS = 32
};

static Model1Deck *selected_deck(Cassette *cassette) {
    return &cassette->decks[cassette->selected];
}

static bool has_bit(const Model1Deck *deck) {
    return deck->next_bit < deck->tape.size * 8;
}

bool cassette_insert(Cassette *cassette, romless_span tape) {
    bool copied = true;
    for (Model1Deck *deck = cassette->decks; deck < cassette->decks + CASSETTE_DECKS; deck++) {
        buffer_free(&deck->tape);
        buffer_add(&deck->tape, tape.data, tape.size);
        deck->next_bit = 0;
        copied &= !deck->tape.failed;
    }
    cassette->reported_end = false;
    return copied;
}

void cassette_free(Cassette *cassette) {
    for (unsigned i = 0; i < CASSETTE_DECKS; i++) buffer_free(&cassette->decks[i].tape);
    buffer_free(&cassette->recorder.bytes);
}

void cassette_power_on(Cassette *cassette) {
    Cassette fresh = {0};
    memcpy(fresh.decks, cassette->decks, sizeof fresh.decks);
    buffer_free(&cassette->recorder.bytes);
    *cassette = fresh;
}

void cassette_status(const Cassette *cassette, romless_status *status) {
    const Model1Deck *deck = &cassette->decks[cassette->selected];
    bool reading = cassette->playing && has_bit(deck);
    status->tape_moving = cassette->motor_on && (reading || cassette->recorder.bit_count);
    status->tape_percent =
        deck->tape.size ? (unsigned)((uint64_t)deck->next_bit / 8 * 100 / deck->tape.size) : 0;
}

/* ---- Playing ---- */

static void report_end_of_tape(Cassette *cassette, Machine *machine) {
    if (cassette->wanted[0])
        error_set(&machine->report, "the tape has run out with no \"%s\" on it", cassette->wanted);
    else
        error_set(&machine->report, "the program reads the tape, which has run out");
    cassette->reported_end = true;
    machine_suspend(machine, ROMLESS_NEEDS_TAPE);
}

bool cassette_has_tape(Cassette *cassette, Machine *machine) {
    const romless_host *host = &machine->config.host;
    const Model1Deck *deck = selected_deck(cassette);
    if (has_bit(deck)) return true;
    /* Somebody who has been told may still bring a tape: ask once a second. */
    bool told = cassette->reported_end && machine->config.interactive;
    if (told && machine->now < cassette->asked_at + machine->clock_hz) return false;
    cassette->asked_at = machine->now;
    if (host->tape_wanted) host->tape_wanted(host->user, cassette->wanted);
    if (!has_bit(deck) && !told) report_end_of_tape(cassette, machine);
    return has_bit(deck);
}

bool cassette_read_bit(Cassette *cassette, Machine *machine) {
    Model1Deck *deck = selected_deck(cassette);
    size_t bit = deck->next_bit++;
    if (cassette->playing)
        machine->now = MAX(machine->now, cassette->play_start + CASSETTE_BIT_TSTATES);
    cassette->play_start = machine->now;
    cassette->playing = cassette->latch = true;
    cassette->playing_one = deck->tape.data[bit / 8] >> (7 - bit % 8) & 1;
    return cassette->playing_one;
}

static void play_next_bit(Cassette *cassette, Machine *machine) {
    if (!has_bit(selected_deck(cassette)) && ++cassette->idle_reads < READS_BEFORE_ASKING) return;
    cassette->idle_reads = 0;
    if (cassette_has_tape(cassette, machine)) cassette_read_bit(cassette, machine);
}

bool cassette_read_latch(Cassette *cassette, Machine *machine) {
    uint64_t data_pulse = cassette->play_start + DATA_PULSE_TSTATES;
    if (cassette->playing && cassette->playing_one)
        cassette->latch |= cassette->latch_cleared < data_pulse && data_pulse <= machine->now;
    if (!cassette->playing || machine->now >= cassette->play_start + CASSETTE_BIT_TSTATES)
        play_next_bit(cassette, machine);
    return cassette->latch;
}

void cassette_clear_latch(Cassette *cassette, uint64_t time) {
    cassette->latch = false;
    cassette->latch_cleared = time;
}

/* ---- Recording ---- */

void cassette_write_bit(Cassette *cassette, bool bit) {
    Recorder *recorder = &cassette->recorder;
    if (!cassette->motor_on) return;
    recorder->shifter = recorder->shifter << 1 | bit;
    recorder->bit_count++;
    if (recorder->bytes.size) {
        if (recorder->bit_count % 8 == 0 && recorder->bytes.size <= CASSETTE_MAX_SIZE)
            buffer_add_byte(&recorder->bytes, (uint8_t)recorder->shifter);
    } else if (recorder->shifter == CASSETTE_SYNC && recorder->bit_count >= SYNC_BITS) {
        buffer_extend(&recorder->bytes, MIN(recorder->bit_count / 8 - 1, CASSETTE_LEADER_BYTES));
        buffer_add_byte(&recorder->bytes, CASSETTE_SYNC);
        recorder->data_start = recorder->bytes.size;
        recorder->bit_count = 0;
    }
}

static void end_cell(Cassette *cassette) {
    Recorder *recorder = &cassette->recorder;
    if (recorder->in_cell) cassette_write_bit(cassette, recorder->cell_is_one);
    recorder->in_cell = recorder->cell_is_one = false;
}

void cassette_write_pulse(Cassette *cassette, uint64_t time) {
    Recorder *recorder = &cassette->recorder;
    if (!cassette->motor_on) return;
    if (recorder->in_cell && time - recorder->cell_start < LATEST_DATA_PULSE) {
        recorder->cell_is_one = true;
        return;
    }
    end_cell(cassette);
    recorder->in_cell = true;
    recorder->cell_start = time;
}

static void hand_to_host(Recorder *recorder, const romless_host *host) {
    Model1Program header = {0};
    romless_span content = {recorder->bytes.data + recorder->data_start,
                            recorder->bytes.size - recorder->data_start};
    model1_read_header(content, &header);
    bool is_data = header.kind == MODEL1_DATA;
    const char *name = !is_data ? header.name : recorder->after_data ? NULL : "data";
    recorder->after_data = is_data;
    if (host->tape_saved) host->tape_saved(host->user, name, buffer_span(&recorder->bytes));
}

static void keep_recording(Cassette *cassette, Machine *machine) {
    Recorder *recorder = &cassette->recorder;
    Buffer *tape = &selected_deck(cassette)->tape;
    bool fits = tape->size + recorder->bytes.size <= CASSETTE_MAX_SIZE;
    if (fits) buffer_add(tape, recorder->bytes.data, recorder->bytes.size);
    if (!fits || tape->failed || recorder->bytes.failed) {
        error_set(&machine->report, "the tape is full");
        machine_stop(machine, ROMLESS_HALTED);
    }
    hand_to_host(recorder, &machine->config.host);
}

void cassette_end_recording(Cassette *cassette, Machine *machine) {
    Recorder *recorder = &cassette->recorder;
    end_cell(cassette);
    if (recorder->bytes.size) {
        while (recorder->bit_count % 8) cassette_write_bit(cassette, false);
        keep_recording(cassette, machine);
    }
    buffer_truncate(&recorder->bytes, 0);
    recorder->bit_count = recorder->shifter = 0;
}

void cassette_set_motor(Cassette *cassette, Machine *machine, bool on) {
    if (on == cassette->motor_on) return;
    cassette_end_recording(cassette, machine);
    cassette->motor_on = on;
    cassette->playing = cassette->reported_end = false;
    cassette->idle_reads = 0;
    if (!on) cassette->wanted[0] = '\0';
}
