/* What the window and the terminal share: the machine, its pace, and all that the function keys
 * do. A front end feeds it keys and shows what it holds. */
#ifndef APP_PLAY_PLAYER_H
#define APP_PLAY_PLAYER_H

#include "play/draft.h"
#include "play/host_keys.h"
#include "play/notice.h"
#include "play/saves.h"
#include "rig/rig.h"

typedef struct Player Player;

/* Each front end puts one of these first in a struct of its own. */
typedef struct FrontEnd {
    void (*read_input)(struct FrontEnd *front, Player *player);
    void (*show)(struct FrontEnd *front, Player *player);
    void (*close)(struct FrontEnd *front);
    /* NULL where there is no sound. */
    void (*play_sound)(struct FrontEnd *front, const int16_t *samples, size_t count);
    /* How much longer than by the wall clock a frame should last, to keep step with the sound. */
    double stretch;
} FrontEnd;

typedef enum Panel { PANEL_NONE, PANEL_HELP, PANEL_KEYBOARD } Panel;

struct Player {
    Rig rig;
    FrontEnd *front;
    romless_status status; /* after the latest run */
    char path[PATH_MAX];   /* of the file that was loaded last, or empty */

    double speed;
    uint64_t due; /* the machine's time at the end of this frame */
    bool full_speed, hurrying, paused, stuck;
    bool full_screen, quit;
    int exit_status;
    unsigned video_cut;
    Panel panel;

    Notice notice;
    HostKeys keys;
    Saves saves;
    Draft draft;
};

static inline bool player_is_spectrum(const Player *player) {
    return player->rig.model->family == ROMLESS_SPECTRUM;
}

static inline bool player_uses_one_key(const Player *player) {
    return player_is_spectrum(player) && !player->rig.config.spelled_keywords;
}

static inline const char *player_tape_ending(const Player *player) {
    return player_is_spectrum(player) ? "tap" : "cas";
}

/* Loads and runs a file; with NULL, switches the machine off and on. */
bool player_load(Player *player, const char *path);

/* Runs the machine for one frame of the wall clock, which ends at `frame_end`. */
void player_advance(Player *player, int64_t frame_end);

void player_paste(Player *player, const char *text, size_t size);

#endif
