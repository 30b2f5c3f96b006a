#include "sinclair/system/paging.h"

#include "sinclair/firmware.h"

enum { PAGING_PORT = 0x7FFD, PLUS3_PORT = 0x1FFD, BANKM = 0x5B5C };
enum { BANK_AND_SCREEN = 0x0F, ROM_48 = 0x10, PLUS3_ROM_48 = 0x04 };

void zx_start_paging(Sinclair *zx) {
    Spectrum *spectrum = &zx->spectrum;
    if (!spectrum_is_128(spectrum->variant)) return;
    if (spectrum->variant->memory == SPECTRUM_PLUS3)
        spectrum_out(spectrum, PLUS3_PORT, PLUS3_ROM_48);
    spectrum_out(spectrum, PAGING_PORT, ROM_48);
    zx_set(zx, BANKM, ROM_48);
    zx->system.last_bank_request = ROM_48;
}

bool zx_editor_rom_is_in(const Sinclair *zx) {
    return spectrum_is_128(zx->spectrum.variant) && !(zx->spectrum.paging.port_7ffd & ROM_48);
}

/* BANKM lies in the printer's buffer, so only a likely value is taken for a request. */
void zx_obey_bank_request(Sinclair *zx) {
    uint8_t request = zx_peek(zx, BANKM);
    if (!spectrum_is_128(zx->spectrum.variant) || request == zx->system.last_bank_request) return;
    zx->system.last_bank_request = request;
    if ((request & ~BANK_AND_SCREEN) == ROM_48) spectrum_out(&zx->spectrum, PAGING_PORT, request);
}
