/* The ports: cassette and speaker, and on the HT-1080Z the printer, the recorders and the AY. */
#include "core/utf8.h"
#include "model1/model1.h"

enum { NOBODY_ANSWERS = 0xFF, CASSETTE_LATCH = 0x80, SECOND_RECORDER = 0x10 };

static int32_t speaker_level(const Model1 *model1) {
    if (model1->variant->is_ht && model1->cassette_port & MODEL1_MOTOR) return 0;
    switch (model1->cassette_port & MODEL1_LEVEL_BITS) {
    case MODEL1_LEVEL_HIGH: return SOUND_FULL_LEVEL / 2;
    case MODEL1_LEVEL_LOW: return -SOUND_FULL_LEVEL / 2;
    default: return 0;
    }
}

static bool is_high(uint8_t port_value) {
    return (port_value & MODEL1_LEVEL_BITS) == MODEL1_LEVEL_HIGH;
}

static void write_cassette_port(Model1 *model1, uint8_t value) {
    Machine *machine = &model1->machine;
    bool rises = is_high(value) && !is_high(model1->cassette_port);
    model1->cassette_port = value;
    cassette_set_motor(&model1->cassette, machine, value & MODEL1_MOTOR);
    cassette_clear_latch(&model1->cassette, machine->now);
    if (rises) cassette_write_pulse(&model1->cassette, machine->now);

    int32_t level = speaker_level(model1);
    if (machine->sound && level != model1->speaker_level)
        sound_step(machine->sound, machine->now, level - model1->speaker_level);
    model1->speaker_level = level;
}

static uint8_t read_cassette_port(Model1 *model1) {
    if (!model1->cassette.motor_on || cassette_read_latch(&model1->cassette, &model1->machine))
        return NOBODY_ANSWERS;
    return NOBODY_ANSWERS & ~CASSETTE_LATCH;
}

/* The sources differ on the port at which the AY is read, so both answer. */
uint8_t model1_in(Model1 *model1, uint8_t port) {
    if (port == MODEL1_PORT_CASSETTE) return read_cassette_port(model1);
    if (!model1->variant->is_ht) return NOBODY_ANSWERS;
    switch (port) {
    case MODEL1_PORT_PRINTER: return MODEL1_PRINTER_READY;
    case MODEL1_PORT_AY_DATA:
    case MODEL1_PORT_AY_SELECT: return ay_read(&model1->ay);
    default: return NOBODY_ANSWERS;
    }
}

void model1_out(Model1 *model1, uint8_t port, uint8_t value) {
    if (port == MODEL1_PORT_CASSETTE) write_cassette_port(model1, value);
    if (!model1->variant->is_ht) return;
    switch (port) {
    case MODEL1_PORT_AY_SELECT: model1->ay.selected = value; break;
    case MODEL1_PORT_AY_DATA: ay_write(&model1->ay, model1->machine.now, value); break;
    case MODEL1_PORT_PRINTER: model1_print(model1, value); break;
    case MODEL1_PORT_RECORDER: model1->cassette.selected = (value & SECOND_RECORDER) != 0; break;
    default: break;
    }
}

/* A printer of the time fed a line at each carriage return. Returns 0 for what leaves no mark. */
static uint32_t printed_character(Model1 *model1, uint8_t byte) {
    Model1Printer *printer = &model1->printer;
    bool after_return = printer->after_return;
    printer->after_return = byte == '\r';
    if (byte == '\n') return after_return ? 0 : '\n';
    if (byte == '\r') return '\n';
    if (byte == '\t' || byte == '\f') return byte;
    if (byte < ' ') return 0;
    return model1_next_character(model1->variant->letters, byte, &printer->after_prefix);
}

void model1_print(Model1 *model1, uint8_t byte) {
    const romless_host *host = &model1->machine.config.host;
    uint32_t character = printed_character(model1, byte);
    if (!character || !host->printer_text) return;
    char text[UTF8_MAX];
    machine_flush_text(&model1->machine);
    host->printer_text(host->user, text, utf8_encode(character, text));
}
