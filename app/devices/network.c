#include "devices/network.h"

#include "cli/messages.h"

#include <dirent.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

/* A listener that leaves a broadcast untaken for this long has stopped listening. */
enum { BROADCAST_PATIENCE_MS = 2000 };

enum { NAME_SIZE = sizeof "255-255.2147483647", HEADER_SIZE = offsetof(romless_packet, data) };

static romless_io fail(const Network *network) {
    complain("the network in %s: %s", network->folder, strerror(errno));
    return ROMLESS_IO_FAILED;
}

bool network_open(Network *network, const char *folder) {
    struct stat status;
    size_t longest = sizeof network->mailboxes->address.sun_path - NAME_SIZE - 1;
    if (strlen(folder) > longest)
        return complain("--network takes a path of %zu bytes at most, for its sockets", longest);
    if ((mkdir(folder, S_IRWXU) != 0 && errno != EEXIST) || lstat(folder, &status) != 0)
        return complain("cannot make %s: %s", folder, strerror(errno));
    if (!S_ISDIR(status.st_mode) || status.st_uid != geteuid() ||
        status.st_mode & (S_IRWXG | S_IRWXO))
        return complain("--network needs a folder of your own with mode 700, and %s is not one",
                        folder);
    network->folder = folder;
    return true;
}

static void close_mailbox(Mailbox *box) {
    if (!box->open) return;
    unlink(box->address.sun_path);
    close(box->socket);
    box->open = false;
}

void network_close(Network *network) {
    for (size_t i = 0; i < COUNT_OF(network->mailboxes); i++) close_mailbox(&network->mailboxes[i]);
}

/* The mailbox that a process would have for the packet. */
static struct sockaddr_un address_of(const Network *network, const romless_packet *packet,
                                     int process) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s/%u-%u.%d", network->folder, packet->to,
             packet->to ? packet->from : 0U, process);
    return address;
}

static int new_socket(void) {
    return socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

/* ---- Sending ---- */

/* Clears away the mailbox of a machine that has died, or that holds up a broadcast. */
static bool deliver(const struct sockaddr_un *address, const romless_packet *packet, int patience) {
    int sender = new_socket();
    if (sender < 0) return false;
    bool connected = connect(sender, (const struct sockaddr *)address, sizeof *address) == 0;
    bool dead = !connected && errno == ECONNREFUSED;
    bool deaf =
        connected && poll(&(struct pollfd){.fd = sender, .events = POLLOUT}, 1, patience) == 0;
    bool sent = connected && send(sender, packet, HEADER_SIZE + packet->size, MSG_NOSIGNAL) > 0;
    close(sender);
    if (dead || (deaf && !packet->to)) unlink(address->sun_path);
    return sent;
}

/* Finds the next mailbox for the packet that is not our own. */
static bool next_listener(const Network *network, DIR *folder, const romless_packet *packet,
                          struct sockaddr_un *address) {
    enum { DECIMAL = 10 };
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *dot = strchr(entry->d_name, '.');
        int process = dot ? (int)strtol(dot + 1, NULL, DECIMAL) : getpid();
        struct stat status;
        *address = address_of(network, packet, process);
        if (process != getpid() && strcmp(basename(address->sun_path), entry->d_name) == 0 &&
            lstat(address->sun_path, &status) == 0 && S_ISSOCK(status.st_mode))
            return true;
    }
    return false;
}

romless_io network_send(const Network *network, const romless_packet *packet, int patience) {
    DIR *folder = opendir(network->folder);
    if (!folder) return fail(network);
    bool broadcast = !packet->to, found = false, sent = false;
    struct sockaddr_un address;
    while ((broadcast || !sent) && next_listener(network, folder, packet, &address)) {
        found = true;
        sent = deliver(&address, packet, broadcast ? BROADCAST_PATIENCE_MS : patience);
    }
    closedir(folder);
    if (broadcast || sent) return ROMLESS_IO_DONE;
    if (!found) poll(NULL, 0, patience);
    return ROMLESS_IO_WAIT;
}

/* ---- Receiving ---- */

static bool open_mailbox(const Network *network, Mailbox *box, const romless_packet *packet) {
    close_mailbox(box);
    *box = (Mailbox){
        .socket = new_socket(), .to = packet->to, .address = address_of(network, packet, getpid())};
    box->open = box->socket >= 0;
    unlink(box->address.sun_path);
    return box->open &&
           bind(box->socket, (struct sockaddr *)&box->address, sizeof box->address) == 0;
}

static bool take_packet(const Mailbox *box, romless_packet *packet, int patience) {
    romless_packet taken = {0};
    poll(&(struct pollfd){.fd = box->socket, .events = POLLIN}, 1, patience);
    ssize_t size = recv(box->socket, &taken, sizeof taken, 0);
    if (size != HEADER_SIZE + taken.size) return false;
    *packet = taken;
    if (taken.last) unlink(box->address.sun_path);
    return true;
}

/* A mailbox that has lost its name may still hold the start of the next file. Before it is given
 * up, it is shut to a sender that had already found it, and emptied. */
romless_io network_receive(Network *network, romless_packet *packet, int patience) {
    Mailbox *box = &network->mailboxes[packet->from];
    bool suits = box->open && box->to == packet->to;
    if (suits && access(box->address.sun_path, F_OK) != 0) {
        shutdown(box->socket, SHUT_RD);
        if (take_packet(box, packet, 0)) return ROMLESS_IO_DONE;
        suits = false;
    }
    if (!suits && !open_mailbox(network, box, packet)) return fail(network);
    return take_packet(box, packet, patience) ? ROMLESS_IO_DONE : ROMLESS_IO_WAIT;
}
