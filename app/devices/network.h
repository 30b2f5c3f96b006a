/* The network: the machines that share a private folder.
 *
 * A machine that listens for a file keeps a datagram socket there, its mailbox, named TO-FROM.PID.
 * It takes the name away at the file's end, so a sender waits for a listener as on the real wire.
 * The kernel's queue keeps the packets in order, and holds a sender back when it is full. */
#ifndef APP_DEVICES_NETWORK_H
#define APP_DEVICES_NETWORK_H

#include "romless_interface1.h"

#include <sys/un.h>

typedef struct Mailbox {
    bool open;
    int socket;
    uint8_t to;
    struct sockaddr_un address;
} Mailbox;

/* A zeroed one is closed. */
typedef struct Network {
    const char *folder;
    Mailbox mailboxes[UINT8_MAX + 1]; /* by sender; 0 for broadcasts */
} Network;

/* Makes the folder if need be, and refuses one that another user could enter. */
bool network_open(Network *network, const char *folder);
void network_close(Network *network);

/* Each waits for about `patience` milliseconds at most. */
romless_io network_send(const Network *network, const romless_packet *packet, int patience);
romless_io network_receive(Network *network, romless_packet *packet, int patience);

#endif
