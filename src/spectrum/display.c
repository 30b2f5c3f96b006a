/* The picture. It is drawn whole when the host asks for it, unless it is to follow the beam: then
 * each change to the screen or the border first draws what the beam has passed.
 *
 * The unit is the strip: eight pixels of a line, which the beam crosses in four T-states. */
#include "spectrum/hardware.h"

#include <stdlib.h>
#include <string.h>

enum {
    BORDER_STRIPS = 4,
    BORDER_LINES = 24,
    STRIPS_PER_LINE = SPECTRUM_COLUMNS + 2 * BORDER_STRIPS,
    WIDTH = STRIPS_PER_LINE * 8,
    HEIGHT = SPECTRUM_LINES + 2 * BORDER_LINES,
    STRIPS = STRIPS_PER_LINE * HEIGHT,
    STRIP_TIME = 4,
    FLASH_FRAMES = 16
};

enum { ATTRIBUTE_BRIGHT = 0x40, ATTRIBUTE_FLASH = 0x80, BRIGHT_COLOURS = 8 };

const uint32_t SPECTRUM_PALETTE[SPECTRUM_COLOURS] = {
    0x000000, 0x0000D7, 0xD70000, 0xD700D7, 0x00D700, 0x00D7D7, 0xD7D700, 0xD7D7D7,
    0x000000, 0x0000FF, 0xFF0000, 0xFF00FF, 0x00FF00, 0x00FFFF, 0xFFFF00, 0xFFFFFF};

struct Display {
    uint64_t frame_start; /* of the frame that the beam is drawing */
    unsigned strips_drawn;
    unsigned back; /* which of the two it draws on; the other is the last whole frame */
    uint8_t pixels[2][WIDTH * HEIGHT];
};

const uint8_t *spectrum_shown_screen(Spectrum *spectrum) {
    bool second = spectrum->paging.port_7ffd & PAGING_SECOND_SCREEN;
    return spectrum_bank(spectrum, second ? BANK_SECOND_SCREEN : BANK_SCREEN);
}

/* The bits of an attribute that take effect in the frame that starts at that time. */
static uint8_t attribute_mask(const Spectrum *spectrum, uint64_t frame_start) {
    bool flashed = frame_start / spectrum->machine.frame_tstates / FLASH_FRAMES % 2;
    return (uint8_t) ~((flashed ? 0 : ATTRIBUTE_FLASH) |
                       (spectrum->variant->no_bright ? ATTRIBUTE_BRIGHT : 0));
}

static CellColours colours_of(unsigned attribute) {
    unsigned bright = attribute & ATTRIBUTE_BRIGHT ? BRIGHT_COLOURS : 0;
    uint8_t ink = (uint8_t)((attribute & 7) | bright);
    uint8_t paper = (uint8_t)((attribute >> 3 & 7) | bright);
    return attribute & ATTRIBUTE_FLASH ? (CellColours){paper, ink} : (CellColours){ink, paper};
}

CellColours spectrum_cell_colours(Spectrum *spectrum, uint8_t attribute) {
    spectrum_frame_time(spectrum);
    return colours_of(attribute & attribute_mask(spectrum, spectrum->frame_start));
}

/* All eight pixels at once, one in each byte of a word. */
static void draw_paper_strip(uint8_t *pixels, uint8_t bits, CellColours colours) {
    static const uint64_t EACH = 0x0101010101010101;
    static const union {
        uint8_t bytes[8];
        uint64_t word;
    } OWN_BIT = {{0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01}};
    uint64_t inked = ((bits * EACH & OWN_BIT.word) + 0x7F * EACH) >> 7 & EACH;
    uint64_t strip = colours.paper * EACH ^ inked * (uint8_t)(colours.ink ^ colours.paper);
    memcpy(pixels, &strip, sizeof strip);
}

/* Draws the strips from `first` to before `end`, which lie in one line. */
static void draw_in_line(Spectrum *spectrum, Display *display, unsigned first, unsigned end) {
    uint8_t *pixels = display->pixels[display->back];
    unsigned line = first / STRIPS_PER_LINE, y = line - BORDER_LINES;
    memset(pixels + first * 8, spectrum->ula & ULA_BORDER, (end - first) * 8);
    if (y >= SPECTRUM_LINES) return;
    const uint8_t *screen = spectrum_shown_screen(spectrum);
    const uint8_t *bits = screen + spectrum_line_offset(y);
    const uint8_t *attributes = screen + spectrum_attribute_offset(y);
    uint8_t mask = attribute_mask(spectrum, display->frame_start);
    unsigned left = line * STRIPS_PER_LINE + BORDER_STRIPS;
    for (unsigned strip = MAX(first, left); strip < MIN(end, left + SPECTRUM_COLUMNS); strip++)
        draw_paper_strip(pixels + strip * 8, bits[strip - left],
                         colours_of(attributes[strip - left] & mask));
}

/* Draws the back picture on, up to a strip. */
static void draw_until(Spectrum *spectrum, Display *display, unsigned end) {
    while (display->strips_drawn < end) {
        unsigned first = display->strips_drawn;
        display->strips_drawn = MIN(end, (first / STRIPS_PER_LINE + 1) * STRIPS_PER_LINE);
        draw_in_line(spectrum, display, first, display->strips_drawn);
    }
}

static void finish_frame(Spectrum *spectrum, Display *display) {
    draw_until(spectrum, display, STRIPS);
    display->back ^= 1;
    display->strips_drawn = 0;
}

/* Draws the whole picture from memory as it is. */
static void redraw(Spectrum *spectrum, Display *display) {
    spectrum_frame_time(spectrum);
    display->frame_start = spectrum->frame_start;
    display->strips_drawn = 0;
    finish_frame(spectrum, display);
}

static unsigned strips_passed(const SpectrumTiming *timing, uint32_t frame_time) {
    uint32_t paper_start = timing->first_pixel * timing->ula_line / timing->line;
    uint32_t start = paper_start - BORDER_LINES * timing->ula_line - BORDER_STRIPS * STRIP_TIME;
    uint32_t time = frame_time * timing->ula_line / timing->line;
    if (time < start) return 0;
    unsigned y = (time - start) / timing->ula_line, x = (time - start) % timing->ula_line;
    return MIN(y * STRIPS_PER_LINE + MIN(x / STRIP_TIME, STRIPS_PER_LINE), STRIPS);
}

static Display *get_display(Spectrum *spectrum) {
    if (spectrum->display) return spectrum->display;
    spectrum->display = calloc(1, sizeof(Display));
    if (spectrum->display && spectrum->machine.config.exact_picture)
        redraw(spectrum, spectrum->display);
    return spectrum->display;
}

void spectrum_follow_beam(Spectrum *spectrum) {
    Display *display = get_display(spectrum);
    if (!display) return;
    uint32_t frame_time = spectrum_frame_time(spectrum);
    uint64_t frame_start = spectrum->frame_start;
    if (frame_start != display->frame_start) {
        uint64_t last_start = frame_start - spectrum->machine.frame_tstates;
        if (display->frame_start != last_start) display->strips_drawn = 0;
        display->frame_start = last_start;
        finish_frame(spectrum, display);
        display->frame_start = frame_start;
    }
    draw_until(spectrum, display, strips_passed(spectrum->variant->timing, frame_time));
}

romless_picture spectrum_picture(Machine *machine) {
    Spectrum *spectrum = (Spectrum *)machine;
    romless_picture picture = {WIDTH, HEIGHT, 1, NULL, SPECTRUM_PALETTE, SPECTRUM_COLOURS};
    Display *display = get_display(spectrum);
    if (!display) return picture;
    /* The last whole frame of a program that has stopped would lack what it did last. */
    bool running = machine->state == ROMLESS_RUNNING || machine->state == ROMLESS_LIMIT;
    if (machine->config.exact_picture && running)
        spectrum_follow_beam(spectrum);
    else
        redraw(spectrum, display);
    picture.pixels = display->pixels[display->back ^ 1];
    return picture;
}
