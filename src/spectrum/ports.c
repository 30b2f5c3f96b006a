/* The ports: which device answers which address, and the ULA's own. */
#include "spectrum/hardware.h"

enum { IDLE_BUS = 0xFF, ULA_EAR = 0x40 };

/* A device looks at only some of the address lines. */
typedef struct PortDecode {
    uint16_t mask, value;
} PortDecode;

static const PortDecode ULA = {0x0001, 0x0000};
static const PortDecode KEMPSTON = {0x00E0, 0x0000};
static const PortDecode PRINTER = {0x0004, 0x0000};
static const PortDecode PAGING_80K = {0x00FF, 0x00FD};
static const PortDecode PAGING_128 = {0x8002, 0x0000};
static const PortDecode PLUS3_7FFD = {0xC002, 0x4000};
static const PortDecode PLUS3_1FFD = {0xF002, 0x1000};
static const PortDecode AY_SELECT = {0xC002, 0xC000};
static const PortDecode AY_DATA = {0xC002, 0x8000};

static bool selects(uint16_t port, PortDecode device) {
    return (port & device.mask) == device.value;
}

static bool has_printer(const Spectrum *spectrum) {
    const romless_host *host = &spectrum->machine.config.host;
    return host->printer_dots || host->printer_text;
}

/* With no tape playing, the EAR input hears the machine's own output. */
static bool ear_is_high(Spectrum *spectrum) {
    deck_listen(spectrum);
    if (spectrum->deck.moving) return spectrum->deck.level;
    if (spectrum->variant->memory == SPECTRUM_PLUS3) return false;
    return spectrum->ula & (spectrum->machine.config.issue2 ? ULA_SPEAKER | ULA_MIC : ULA_SPEAKER);
}

static uint8_t read_ula(Spectrum *spectrum, uint16_t port) {
    unsigned low = ear_is_high(spectrum) ? 0 : ULA_EAR;
    for (unsigned row = 0; row < SPECTRUM_KEY_ROWS; row++)
        if (!(port >> 8 >> row & 1)) low |= spectrum->key_rows[row];
    return (uint8_t)~low;
}

static void write_ula(Spectrum *spectrum, uint8_t value) {
    enum { MIC_LEVEL = SOUND_FULL_LEVEL / 16, SPEAKER_LEVEL = SOUND_FULL_LEVEL - MIC_LEVEL };
    Machine *machine = &spectrum->machine;
    if ((spectrum->ula ^ value) & ULA_BORDER) spectrum_screen_changing(spectrum);
    spectrum->ula = value;
    int32_t level = (value & ULA_SPEAKER ? SPEAKER_LEVEL : 0) + (value & ULA_MIC ? MIC_LEVEL : 0);
    if (machine->sound && level != spectrum->speaker_level)
        sound_step(machine->sound, machine->now, level - spectrum->speaker_level);
    spectrum->speaker_level = level;
}

/* A port that nothing answers shows what the ULA is fetching: in every eight T-states of the
 * paper, the pixels and the attribute of two cells. */
static uint8_t read_floating_bus(Spectrum *spectrum) {
    enum { FIRST_FETCH = 2 };
    const SpectrumTiming *timing = spectrum->variant->timing;
    if (spectrum->variant->contention != CONTENTION_ULA) return IDLE_BUS;
    uint32_t time = spectrum_frame_time(spectrum) - timing->first_pixel - FIRST_FETCH;
    unsigned y = time / timing->line, x = time % timing->line;
    unsigned column = x / 8 * 2 + x % 8 / 2;
    if (y >= SPECTRUM_LINES || x % 8 >= 4 || column >= SPECTRUM_COLUMNS) return IDLE_BUS;
    unsigned offset = x % 2 ? spectrum_attribute_offset(y) : spectrum_line_offset(y);
    return spectrum_shown_screen(spectrum)[offset + column];
}

static void write_paging(Spectrum *spectrum, uint16_t port, uint8_t value) {
    const Paging *paging = &spectrum->paging;
    SpectrumMemory memory = spectrum->variant->memory;
    if (paging->port_7ffd & PAGING_LOCKED) return;
    if (memory == SPECTRUM_80K && selects(port, PAGING_80K))
        spectrum_page_80k(spectrum, value & 1);
    else if (memory == SPECTRUM_128K && selects(port, PAGING_128))
        spectrum_page(spectrum, value, 0);
    else if (memory == SPECTRUM_PLUS3 && selects(port, PLUS3_7FFD))
        spectrum_page(spectrum, value, paging->port_1ffd);
    else if (memory == SPECTRUM_PLUS3 && selects(port, PLUS3_1FFD))
        spectrum_page(spectrum, paging->port_7ffd, value);
}

static uint8_t read_device(Spectrum *spectrum, uint16_t port) {
    const SpectrumVariant *variant = spectrum->variant;
    if (selects(port, ULA)) return read_ula(spectrum, port);
    if (selects(port, KEMPSTON)) return spectrum->joystick;
    if (selects(port, PRINTER) && has_printer(spectrum)) return zx_printer_read(spectrum);
    if (selects(port, AY_SELECT) && spectrum_is_128(variant)) return ay_read(&spectrum->ay);
    if (selects(port, AY_DATA) && variant->memory == SPECTRUM_PLUS3) return ay_read(&spectrum->ay);
    return read_floating_bus(spectrum);
}

uint8_t spectrum_in(Spectrum *spectrum, uint16_t port) {
    uint8_t value = read_device(spectrum, port);
    /* The 128's paging latch does not tell a read from a write. */
    if (spectrum->variant->memory == SPECTRUM_128K) write_paging(spectrum, port, value);
    return value;
}

void spectrum_out(Spectrum *spectrum, uint16_t port, uint8_t value) {
    if (selects(port, ULA)) write_ula(spectrum, value);
    if (selects(port, PRINTER) && has_printer(spectrum)) zx_printer_write(spectrum, value);
    write_paging(spectrum, port, value);
    if (!spectrum_is_128(spectrum->variant)) return;
    if (selects(port, AY_SELECT)) spectrum->ay.selected = value;
    if (selects(port, AY_DATA)) ay_write(&spectrum->ay, spectrum->machine.now, value);
}
