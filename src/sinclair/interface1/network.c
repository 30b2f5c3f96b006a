#include "sinclair/interface1/network.h"

#include "sinclair/interface1/channels.h"
#include "sinclair/system/interrupt.h"

/* The channel's record. */
enum {
    NCIRIS = 11, /* the other station */
    NCSELF = 12,
    NCNUMB = 13,
    NCTYPE = 15, /* 1 once the last packet has passed */
    NCOBL = 16,  /* how many bytes wait to be sent */
    NCCUR = 19,  /* how many have been read... */
    NCIBL = 20,  /* ...of these */
    NCB = 21,
    CHANNEL_LENGTH = NCB + ROMLESS_PACKET_SIZE,
};

enum { T_PACKET = 12000, T_BYTE = 470, BROADCAST = 0 };

/* ---- Packets ---- */

static bool is_done(Sinclair *zx, romless_io result, const romless_packet *packet) {
    if (result == ROMLESS_IO_WAIT) return false;
    if (result != ROMLESS_IO_DONE) zx_raise(zx, ZX_REPORT_INVALID_DEVICE);
    zx_charge(zx, T_PACKET + packet->size * (unsigned)T_BYTE);
    zx_poll(zx);
    return true;
}

static const romless_interface1 *connected_host(Sinclair *zx) {
    const romless_interface1 *host = if1_host(zx);
    if (!host->network_send || !host->network_receive) zx_raise(zx, ZX_REPORT_INVALID_DEVICE);
    return host;
}

static void send(Sinclair *zx, const romless_packet *packet) {
    const romless_interface1 *host = connected_host(zx);
    for (unsigned waited = 0; !is_done(zx, host->network_send(host->user, packet), packet);
         waited++)
        if1_wait(zx, waited);
}

static void record_header(Sinclair *zx, const romless_packet *packet) {
    const uint8_t header[] = {
        packet->to,   packet->from, (uint8_t)packet->block, (uint8_t)(packet->block >> 8),
        packet->last, packet->size};
    if1_put(zx, IF1_NTDEST, header, sizeof header);
}

/* Packets out of turn are what is left of a file that was broken off, and are passed over. */
static bool receive(Sinclair *zx, uint8_t station, uint8_t self, uint16_t block,
                    romless_packet *packet) {
    const romless_interface1 *host = connected_host(zx);
    do {
        *packet = (romless_packet){.to = station == BROADCAST ? BROADCAST : self, .from = station};
        if (!is_done(zx, host->network_receive(host->user, packet), packet)) return false;
    } while (packet->block != block);
    record_header(zx, packet);
    return true;
}

/* ---- Whole files ---- */

void if1_send_file(Sinclair *zx, uint8_t station, const If1File *file) {
    romless_packet packet = {.to = station, .from = zx_peek(zx, IF1_NTSTAT)};
    for (size_t sent = 0, size = if1_file_size(file); sent < size; packet.block++) {
        packet.size = (uint8_t)MIN(size - sent, ROMLESS_PACKET_SIZE);
        memcpy(packet.data, file->bytes + sent, packet.size);
        sent += packet.size;
        packet.last = sent == size;
        send(zx, &packet);
    }
}

void if1_receive_file(Sinclair *zx, uint8_t station, If1File *file) {
    uint8_t self = zx_peek(zx, IF1_NTSTAT);
    size_t size = 0;
    for (uint16_t block = 0; !if1_file_is_whole(file, size); block++) {
        romless_packet packet;
        for (unsigned waited = 0; !receive(zx, station, self, block, &packet); waited++)
            if1_wait(zx, waited);
        size = if1_add_part(file, size, packet.data, packet.size);
        if (packet.last && !if1_file_is_whole(file, size)) if1_raise(zx, IF1_WRONG_FILE_TYPE);
    }
}

/* ---- The channel ---- */

uint16_t if1_open_network(Sinclair *zx, uint8_t station) {
    uint16_t channel = if1_add_channel(
        zx, (If1ChannelKind){'N', IF1_NETWORK_OUTPUT, IF1_NETWORK_INPUT, CHANNEL_LENGTH});
    zx_poke(zx, channel + NCIRIS, station);
    zx_poke(zx, channel + NCSELF, zx_peek(zx, IF1_NTSTAT));
    zx_set_word(zx, ZX_CURCHL, channel);
    return channel;
}

static void count_packet(Sinclair *zx, uint16_t channel, const romless_packet *packet) {
    zx_poke_word(zx, channel + NCNUMB, packet->block + 1);
    zx_poke(zx, channel + NCTYPE, packet->last);
}

void if1_send_packet(Sinclair *zx, uint16_t channel, bool last) {
    romless_packet packet = {.block = zx_peek_word(zx, channel + NCNUMB),
                             .to = zx_peek(zx, channel + NCIRIS),
                             .from = zx_peek(zx, channel + NCSELF),
                             .last = last,
                             .size = zx_peek(zx, channel + NCOBL)};
    if1_get(zx, channel + NCB, packet.data, packet.size);
    send(zx, &packet);
    count_packet(zx, channel, &packet);
}

bool if1_receive_packet(Sinclair *zx, uint16_t channel) {
    romless_packet packet;
    if (!receive(zx, zx_peek(zx, channel + NCIRIS), zx_peek(zx, channel + NCSELF),
                 zx_peek_word(zx, channel + NCNUMB), &packet))
        return false;
    if1_put(zx, channel + NCB, packet.data, packet.size);
    zx_poke(zx, channel + NCIBL, packet.size);
    zx_poke(zx, channel + NCCUR, 0);
    count_packet(zx, channel, &packet);
    return true;
}

void if1_network_put(Sinclair *zx, uint16_t channel, uint8_t byte) {
    if (zx_peek(zx, channel + NCIBL)) if1_raise(zx, IF1_WRITING_READ_FILE);
    uint8_t count = zx_peek(zx, channel + NCOBL);
    if (count == ROMLESS_PACKET_SIZE) {
        if1_send_packet(zx, channel, false);
        count = 0;
    }
    zx_poke(zx, (uint16_t)(channel + NCB + count), byte);
    zx_poke(zx, channel + NCOBL, count + 1);
}

/* Even INKEY$ waits for a broadcast, since that does not wait for its listeners. */
int if1_network_get(Sinclair *zx, uint16_t channel) {
    if (zx_peek(zx, channel + NCOBL)) if1_raise(zx, IF1_READING_WRITE_FILE);
    for (unsigned waited = 0; zx_peek(zx, channel + NCCUR) >= zx_peek(zx, channel + NCIBL);) {
        if (zx_peek(zx, channel + NCTYPE)) return ZX_END_OF_FILE;
        if (if1_receive_packet(zx, channel)) continue;
        if (zx_peek(zx, channel + NCIRIS) != BROADCAST) return ZX_NO_KEY;
        if1_wait(zx, waited++);
    }
    uint8_t taken = zx_peek(zx, channel + NCCUR);
    zx_poke(zx, channel + NCCUR, taken + 1);
    return zx_peek(zx, (uint16_t)(channel + NCB + taken));
}

void if1_finish_network(Sinclair *zx, uint16_t channel) {
    if (zx_peek(zx, channel + NCOBL)) if1_send_packet(zx, channel, true);
}
