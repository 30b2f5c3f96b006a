/* The chip is stepped at an eighth of its clock, the rate at which a tone can change. */
#include "core/ay.h"

#include "core/compiler.h"

enum {
    TONE_PERIOD = 0, /* two registers a channel */
    NOISE_PERIOD = 6,
    MIXER = 7,
    VOLUME = 8, /* one a channel */
    ENVELOPE_PERIOD = 11,
    ENVELOPE_SHAPE = 13,
    PORT_A = 14
};
enum { HOLD = 1, ALTERNATE = 2, ATTACK = 4, CONTINUE = 8 }; /* the bits of ENVELOPE_SHAPE */
enum { CLOCKS_A_TICK = 8, USE_ENVELOPE = 0x10, LOUDEST = 15, RAMP = 16, PORT_A_IS_OUTPUT = 0x40 };

static const uint8_t REGISTER_BITS[AY_REGISTERS] = {0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF,
                                                    0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF};

/* The data sheet's converter: 3 dB a step. */
static const int16_t LEVELS[RAMP] = {0,   47,  66,   94,   133,  188,  265,  375,
                                     530, 750, 1061, 1500, 2121, 3000, 4243, 6000};

void ay_reset(Ay *ay, Sound *sound, unsigned divider, uint64_t time) {
    if (ay->sound) sound_step(ay->sound, time, -ay->level);
    *ay = (Ay){
        .sound = sound, .tick_tstates = CLOCKS_A_TICK * divider, .time = time, .noise_shifter = 1};
}

static uint32_t period_at(const Ay *ay, unsigned first_register) {
    return ay->registers[first_register] | (uint32_t)ay->registers[first_register + 1] << 8;
}

static bool count_expires(uint32_t *count, uint32_t period) {
    if (++*count < period) return false;
    *count = 0;
    return true;
}

static void tick(Ay *ay) {
    for (unsigned channel = 0; channel < AY_CHANNELS; channel++)
        if (count_expires(&ay->tone_count[channel], period_at(ay, TONE_PERIOD + 2 * channel)))
            ay->tones_high ^= (uint8_t)(1 << channel);
    if (count_expires(&ay->noise_count, 2u * MAX(ay->registers[NOISE_PERIOD], 1u))) {
        uint32_t feedback = (ay->noise_shifter ^ ay->noise_shifter >> 3) & 1;
        ay->noise_shifter = ay->noise_shifter >> 1 | feedback << 16;
    }
    /* After the first ramp the shape repeats every two. */
    if (count_expires(&ay->envelope_count, 2 * period_at(ay, ENVELOPE_PERIOD)) &&
        ++ay->envelope_step == 3 * RAMP)
        ay->envelope_step = RAMP;
}

static unsigned envelope_volume(const Ay *ay) {
    unsigned shape = ay->registers[ENVELOPE_SHAPE], ramp = ay->envelope_step / RAMP;
    bool attack = shape & ATTACK, alternate = shape & ALTERNATE;
    if (ramp > 0 && !(shape & CONTINUE)) return 0;
    if (ramp > 0 && (shape & HOLD)) return attack != alternate ? LOUDEST : 0;
    bool rising = attack != (alternate && ramp % 2);
    return rising ? ay->envelope_step % RAMP : LOUDEST - ay->envelope_step % RAMP;
}

static int32_t output_level(const Ay *ay) {
    unsigned mixer = ay->registers[MIXER], noise_high = ay->noise_shifter & 1 ? 7 : 0;
    unsigned high = (ay->tones_high | mixer) & (noise_high | mixer >> AY_CHANNELS);
    int32_t level = 0;
    for (unsigned channel = 0; channel < AY_CHANNELS; channel++) {
        unsigned volume = ay->registers[VOLUME + channel];
        if (high >> channel & 1)
            level += LEVELS[volume & USE_ENVELOPE ? envelope_volume(ay) : volume & LOUDEST];
    }
    return level;
}

void ay_run(Ay *ay, uint64_t time) {
    if (!ay->sound) return;
    for (; ay->time < time; ay->time += ay->tick_tstates) {
        tick(ay);
        int32_t level = output_level(ay);
        if (level != ay->level) sound_step(ay->sound, ay->time, level - ay->level);
        ay->level = level;
    }
}

void ay_write(Ay *ay, uint64_t time, uint8_t value) {
    if (ay->selected >= AY_REGISTERS) return;
    ay_run(ay, time);
    ay->registers[ay->selected] = value & REGISTER_BITS[ay->selected];
    if (ay->selected == ENVELOPE_SHAPE) ay->envelope_step = ay->envelope_count = 0;
}

uint8_t ay_read(const Ay *ay) {
    enum { NOTHING_CONNECTED = 0xFF };
    if (ay->selected >= AY_REGISTERS) return NOTHING_CONNECTED;
    bool is_input = ay->selected >= PORT_A &&
                    !(ay->registers[MIXER] & PORT_A_IS_OUTPUT << (ay->selected - PORT_A));
    return is_input ? NOTHING_CONNECTED : ay->registers[ay->selected];
}
