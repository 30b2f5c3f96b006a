#include "sinclair/system/transcript.h"

#include "sinclair/text/charset.h"

void zx_transcribe_break(ZxTranscript *transcript, Machine *machine) {
    if (transcript->line_open) machine_print(machine, '\n');
    transcript->line_open = false;
    transcript->spaces = 0;
}

/* The two parts of the screen never share a line. */
static void turn_to(ZxTranscript *transcript, Machine *machine, bool lower) {
    if (transcript->line_open && transcript->lower != lower) {
        machine_print(machine, '\n');
        transcript->line_open = false;
    }
    transcript->lower = lower;
}

void zx_transcribe(ZxTranscript *transcript, Machine *machine, bool lower, uint8_t code) {
    if (transcript->muted) return;
    /* Spaces that only lay out the answers to an INPUT are no text. */
    if (lower && code == ' ' && !(transcript->lower && transcript->line_open)) return;
    turn_to(transcript, machine, lower);
    for (; transcript->spaces; transcript->spaces--) machine_print(machine, ' ');
    machine_print(machine, zx_char_to_unicode(code));
    transcript->line_open = true;
}

void zx_transcribe_enter(ZxTranscript *transcript, Machine *machine, bool lower) {
    if (transcript->muted) return;
    turn_to(transcript, machine, lower);
    transcript->line_open = true;
    zx_transcribe_break(transcript, machine);
}

void zx_transcribe_move(ZxTranscript *transcript, Machine *machine, ZxPlace from, ZxPlace to) {
    if (transcript->muted) return;
    if (to.row == from.row && to.column >= from.column) {
        transcript->spaces += to.column - from.column;
    } else {
        zx_transcribe_break(transcript, machine);
        transcript->spaces = to.column;
    }
}
