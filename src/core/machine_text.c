/* The stream of printed text, gathered so that the host is not called for every character. */
#include "core/machine.h"
#include "core/utf8.h"

void machine_print(Machine *machine, uint32_t character) {
    if (!machine->config.host.text) return;
    if (machine->text_pending_size + UTF8_MAX > TEXT_PENDING_MAX) machine_flush_text(machine);
    char *end = machine->text_pending + machine->text_pending_size;
    machine->text_pending_size += utf8_encode(character, end);
}

void machine_flush_text(Machine *machine) {
    const romless_host *host = &machine->config.host;
    if (!machine->text_pending_size) return;
    host->text(host->user, machine->text_pending, machine->text_pending_size);
    machine->text_pending_size = 0;
}
