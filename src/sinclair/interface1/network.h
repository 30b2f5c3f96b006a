/* The network: files and streams travel in numbered packets, to one station or, as 0, to all. */
#ifndef SINCLAIR_INTERFACE1_NETWORK_H
#define SINCLAIR_INTERFACE1_NETWORK_H

#include "sinclair/interface1/file.h"
#include "sinclair/interface1/shadow.h"

void if1_send_file(Sinclair *zx, uint8_t station, const If1File *file);
void if1_receive_file(Sinclair *zx, uint8_t station, If1File *file);

/* Makes a temporary channel, and makes it the current one. Its first use decides its direction. */
uint16_t if1_open_network(Sinclair *zx, uint8_t station);
void if1_network_put(Sinclair *zx, uint16_t channel, uint8_t byte);
int if1_network_get(Sinclair *zx, uint16_t channel); /* a code, ZX_NO_KEY or ZX_END_OF_FILE */
void if1_finish_network(Sinclair *zx, uint16_t channel);

/* Sends the channel's buffer, and waits for that. */
void if1_send_packet(Sinclair *zx, uint16_t channel, bool last);
/* Tries once to fill it. */
bool if1_receive_packet(Sinclair *zx, uint16_t channel);

#endif
