/* What the keys of the host's keyboard mean. A front end names each key as a character, a
 * romless_key_code, or one of those below. */
#ifndef APP_PLAY_HOST_KEYS_H
#define APP_PLAY_HOST_KEYS_H

#include "romless.h"

typedef struct Player Player;

enum {
    HOST_KEY_TAB = 0x120000, /* past every romless_key_code */
    HOST_KEY_HOME,
    HOST_KEY_END,
    HOST_KEY_INSERT,
    HOST_KEY_PAGE_UP,
    HOST_KEY_PAGE_DOWN,
    HOST_KEY_F1 /* the other function keys follow */
};

enum { MAX_KEYS_DOWN = 16 };

typedef struct HostKeys {
    struct {
        uint32_t id, key;
    } down[MAX_KEYS_DOWN];
    size_t count;
} HostKeys;

/* `id` is the front end's own number for the physical key, whose character may have changed by
 * the time it comes up. A key that is down already is being repeated. */
void host_key_down(Player *player, uint32_t id, uint32_t key);
void host_key_up(Player *player, uint32_t id);
void host_keys_all_up(Player *player);

/* For a terminal that tells no releases. `modifier` is a shift that goes with it, or 0. */
void host_key_tap(Player *player, uint32_t key, uint32_t modifier);

#endif
