/* The memory map: paging, and the writes that need more than a store. */
#include "spectrum/hardware.h"

#include <string.h>

enum { PAGES_PER_SLOT = SPECTRUM_PAGES / SPECTRUM_SLOTS, NO_SLOT = SPECTRUM_SLOTS };

static uint8_t *slot_memory(Spectrum *spectrum, unsigned slot) {
    return spectrum->memory + slot * SPECTRUM_BANK_SIZE;
}

static uint8_t *stored_bank(Spectrum *spectrum, unsigned bank) {
    return spectrum->paging.banks + bank * SPECTRUM_BANK_SIZE;
}

/* The lowest slot but `except` that holds the bank, or NO_SLOT. */
static unsigned find_slot(const Paging *paging, unsigned bank, unsigned except) {
    unsigned slot = 0;
    while (slot < SPECTRUM_SLOTS && (slot == except || paging->slots[slot] != bank)) slot++;
    return slot;
}

uint8_t *spectrum_bank(Spectrum *spectrum, unsigned bank) {
    unsigned slot = find_slot(&spectrum->paging, bank, NO_SLOT);
    return slot == NO_SLOT ? stored_bank(spectrum, bank) : slot_memory(spectrum, slot);
}

/* ---- Page flags ---- */

static unsigned contention_flags(const SpectrumVariant *variant, unsigned bank) {
    static const uint8_t FLAGS[] = {
        [CONTENTION_ULA] = PAGE_SLOW_READ | PAGE_SLOW_WRITE | PAGE_SLOW_IDLE,
        [CONTENTION_GATE_ARRAY] = PAGE_SLOW_READ | PAGE_SLOW_WRITE,
        [CONTENTION_WRITES] = PAGE_SLOW_WRITE,
    };
    bool shared = variant->memory == SPECTRUM_PLUS3 ? bank >= 4 : bank % 2;
    return shared ? FLAGS[variant->contention] : 0;
}

static unsigned slot_flags(const Spectrum *spectrum, unsigned slot) {
    unsigned bank = spectrum->paging.slots[slot];
    if (bank >= BANK_FIRST_ROM) /* firmware in RAM is guarded all the same, for its traps */
        return PAGE_READ_ONLY;
    if (slot * SPECTRUM_BANK_SIZE > spectrum_ram_top(spectrum)) return PAGE_READ_ONLY;
    bool mirrored = find_slot(&spectrum->paging, bank, slot) != NO_SLOT;
    return contention_flags(spectrum->variant, bank) | (mirrored ? PAGE_MIRRORED : 0);
}

static void set_slot_flags(Spectrum *spectrum, unsigned slot) {
    uint8_t *pages = spectrum->page_flags + slot * PAGES_PER_SLOT;
    unsigned bank = spectrum->paging.slots[slot];
    unsigned flags = slot_flags(spectrum, slot);
    if ((flags ^ pages[0]) & PAGE_SLOW_READ) {
        uint8_t *addresses = spectrum->address_flags + slot * SPECTRUM_BANK_SIZE;
        for (unsigned i = 0; i < SPECTRUM_BANK_SIZE; i++) addresses[i] ^= ADDRESS_SLOW_READ;
    }
    for (unsigned i = 0; i < PAGES_PER_SLOT; i++)
        pages[i] = (uint8_t)((pages[i] & PAGE_WATCHED) | flags);
    if (!spectrum->machine.config.exact_picture) return;
    if (bank == BANK_SCREEN || bank == BANK_SECOND_SCREEN)
        for (unsigned i = 0; i < SPECTRUM_SCREEN_SIZE / 256; i++) pages[i] |= PAGE_DISPLAYED;
}

static void set_all_flags(Spectrum *spectrum) {
    for (unsigned slot = 0; slot < SPECTRUM_SLOTS; slot++) set_slot_flags(spectrum, slot);
}

static bool slot_is_watched(const Spectrum *spectrum, unsigned slot) {
    unsigned flags = 0;
    for (unsigned i = 0; i < PAGES_PER_SLOT; i++)
        flags |= spectrum->page_flags[slot * PAGES_PER_SLOT + i];
    return flags & PAGE_WATCHED;
}

void spectrum_watch(Spectrum *spectrum, uint16_t first, uint16_t last, bool watched) {
    for (unsigned page = first >> 8; page <= last >> 8U; page++) {
        uint8_t others = spectrum->page_flags[page] & (uint8_t)~PAGE_WATCHED;
        spectrum->page_flags[page] = watched ? others | PAGE_WATCHED : others;
    }
}

/* ---- Writes ---- */

static void store(Spectrum *spectrum, uint16_t address, uint8_t value) {
    if (spectrum->memory[address] == value) return;
    spectrum->memory[address] = value;
    if (spectrum->page_flags[address >> 8] & PAGE_WATCHED)
        spectrum->on_watched_write(spectrum, address);
}

static uint16_t mirror_of(const Paging *paging, uint16_t address) {
    unsigned slot = address / SPECTRUM_BANK_SIZE;
    unsigned other = find_slot(paging, paging->slots[slot], slot);
    return (uint16_t)(other * SPECTRUM_BANK_SIZE + address % SPECTRUM_BANK_SIZE);
}

void spectrum_write_guarded(Spectrum *spectrum, uint16_t address, uint8_t value) {
    uint8_t flags = spectrum->page_flags[address >> 8];
    if (flags & PAGE_READ_ONLY) {
        if (!spectrum->variant->firmware_in_ram) return;
        spectrum_set_traps(spectrum, address, address, false); /* what is written there runs */
    }
    if (flags & PAGE_DISPLAYED && spectrum->memory[address] != value)
        spectrum_follow_beam(spectrum);
    store(spectrum, address, value);
    if (flags & PAGE_MIRRORED) store(spectrum, mirror_of(&spectrum->paging, address), value);
}

/* ---- Paging ---- */

static void set_slots(Spectrum *spectrum, const uint8_t banks[SPECTRUM_SLOTS]) {
    uint8_t *slots = spectrum->paging.slots;
    if (memcmp(slots, banks, SPECTRUM_SLOTS) == 0) return;
    bool watched = false;
    for (unsigned slot = 0; slot < SPECTRUM_SLOTS; slot++) {
        if (slots[slot] == banks[slot]) continue;
        if (find_slot(&spectrum->paging, slots[slot], slot) == NO_SLOT)
            memcpy(stored_bank(spectrum, slots[slot]), slot_memory(spectrum, slot),
                   SPECTRUM_BANK_SIZE);
        memcpy(slot_memory(spectrum, slot), spectrum_bank(spectrum, banks[slot]),
               SPECTRUM_BANK_SIZE);
        slots[slot] = banks[slot];
        watched |= slot_is_watched(spectrum, slot);
    }
    set_all_flags(spectrum);
    if (watched && spectrum->on_watched_paging) spectrum->on_watched_paging(spectrum);
}

void spectrum_paged_banks(uint8_t port_7ffd, uint8_t port_1ffd, unsigned rom_count,
                          uint8_t banks[SPECTRUM_SLOTS]) {
    static const uint8_t ALL_RAM[][SPECTRUM_SLOTS] = {
        {0, 1, 2, 3}, {4, 5, 6, 7}, {4, 5, 6, 3}, {4, 7, 6, 3}};
    unsigned rom = (port_7ffd & PAGING_ROM ? 1U : 0) | (port_1ffd & PLUS3_HIGH_ROM ? 2U : 0);
    const uint8_t usual[] = {(uint8_t)(BANK_FIRST_ROM + rom % rom_count), BANK_SCREEN, 2,
                             port_7ffd & PAGING_BANK};
    memcpy(banks, port_1ffd & PLUS3_ALL_RAM ? ALL_RAM[port_1ffd >> 1 & 3] : usual, SPECTRUM_SLOTS);
}

void spectrum_page(Spectrum *spectrum, uint8_t port_7ffd, uint8_t port_1ffd) {
    Paging *paging = &spectrum->paging;
    uint8_t banks[SPECTRUM_SLOTS];
    if ((paging->port_7ffd ^ port_7ffd) & PAGING_SECOND_SCREEN) spectrum_screen_changing(spectrum);
    paging->port_7ffd = port_7ffd;
    paging->port_1ffd = port_1ffd;
    spectrum_paged_banks(port_7ffd, port_1ffd, paging->rom_count, banks);
    set_slots(spectrum, banks);
}

void spectrum_page_80k(Spectrum *spectrum, bool second_page) {
    static const uint8_t PAGES[][SPECTRUM_SLOTS] = {{BANK_FIRST_ROM, BANK_SCREEN, 2, 0},
                                                    {BANK_FIRST_ROM, BANK_SCREEN, 4, 6}};
    set_slots(spectrum, PAGES[second_page]);
}

void spectrum_reset_memory(Spectrum *spectrum) {
    uint8_t *banks = spectrum->paging.banks;
    size_t ram_end = (size_t)spectrum_ram_top(spectrum) + 1;
    memset(spectrum->memory, 0, ram_end);
    memset(spectrum->memory + ram_end, 0xFF, sizeof spectrum->memory - ram_end);
    if (banks) memset(banks, 0, (size_t)BANK_FIRST_ROM * SPECTRUM_BANK_SIZE);
    spectrum->paging = (Paging){.banks = banks,
                                .slots = {BANK_FIRST_ROM, BANK_SCREEN, 2, 0},
                                .rom_count = 1,
                                .port_7ffd = PAGING_ROM};
    if (spectrum->variant->memory == SPECTRUM_PLUS3) spectrum->paging.port_1ffd = PLUS3_HIGH_ROM;
    memset(spectrum->page_flags, 0, sizeof spectrum->page_flags);
    memset(spectrum->address_flags, 0, sizeof spectrum->address_flags);
    set_all_flags(spectrum);
}

void spectrum_insert_roms(Spectrum *spectrum, romless_span image) {
    Paging *paging = &spectrum->paging;
    memcpy(spectrum->memory, image.data, SPECTRUM_ROM_SIZE);
    if (image.size == SPECTRUM_ROM_SIZE) return;
    memcpy(stored_bank(spectrum, BANK_FIRST_ROM), image.data, image.size);
    paging->rom_count = (uint8_t)(image.size / SPECTRUM_ROM_SIZE);
    paging->port_7ffd = paging->port_1ffd = 0;
}
