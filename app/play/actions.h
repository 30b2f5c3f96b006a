/* The function keys. */
#ifndef APP_PLAY_ACTIONS_H
#define APP_PLAY_ACTIONS_H

typedef struct Player Player;

enum { FUNCTION_KEYS = 12 };

typedef struct Action {
    void (*perform)(Player *player);
    const char *help;
    const char *model1_help; /* NULL if it is the same */
} Action;

extern const Action ACTIONS[FUNCTION_KEYS]; /* from F1 */

#endif
