#include "play/terminal/keys.h"

#include "cli/messages.h"
#include "play/grid.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

enum { ESCAPE = 0x1B, RUB_OUT = 0x7F, PASTE_START = 200, PASTE_END = 201 };
enum { WITH_SHIFT = 1, WITH_ALT = 2, WITH_CONTROL = 4 };
enum { EVENT_RELEASE = 3 };

/* ESC [ code ; modifiers : event ; text final */
typedef struct Sequence {
    uint32_t code, modifiers, event, text;
    char final;
} Sequence;

#define F(number) (HOST_KEY_F1 + (number)-1)

/* A letter stands alone; '~' and 'u' go with a code. */
static const struct {
    char final;
    uint32_t code, key;
} SEQUENCES[] = {
    {'A', 0, ROMLESS_KEY_UP},
    {'B', 0, ROMLESS_KEY_DOWN},
    {'C', 0, ROMLESS_KEY_RIGHT},
    {'D', 0, ROMLESS_KEY_LEFT},
    {'H', 0, HOST_KEY_HOME},
    {'F', 0, HOST_KEY_END},
    {'P', 0, F(1)},
    {'Q', 0, F(2)},
    {'R', 0, F(3)},
    {'S', 0, F(4)},
    {'~', 1, HOST_KEY_HOME},
    {'~', 2, HOST_KEY_INSERT},
    {'~', 3, ROMLESS_KEY_DELETE},
    {'~', 4, HOST_KEY_END},
    {'~', 5, HOST_KEY_PAGE_UP},
    {'~', 6, HOST_KEY_PAGE_DOWN},
    {'~', 7, HOST_KEY_HOME},
    {'~', 8, HOST_KEY_END},
    {'~', 11, F(1)},
    {'~', 12, F(2)},
    {'~', 13, F(3)},
    {'~', 14, F(4)},
    {'~', 15, F(5)},
    {'~', 17, F(6)},
    {'~', 18, F(7)},
    {'~', 19, F(8)},
    {'~', 20, F(9)},
    {'~', 21, F(10)},
    {'~', 23, F(11)},
    {'~', 24, F(12)},
    {'u', 57414, ROMLESS_KEY_ENTER},
    {'u', 57441, ROMLESS_KEY_SHIFT},
    {'u', 57447, ROMLESS_KEY_SHIFT},
    {'u', 57442, ROMLESS_KEY_SYMBOL},
    {'u', 57448, ROMLESS_KEY_SYMBOL},
};

/* 0 for a character that is no key. */
static uint32_t key_of_character(uint32_t character) {
    enum { PRIVATE_USE = 0xE000 }; /* where kitty numbers the keys that have no character */
    switch (character) {
    case '\r':
    case '\n': return ROMLESS_KEY_ENTER;
    case '\t': return HOST_KEY_TAB;
    case '\b':
    case RUB_OUT: return ROMLESS_KEY_DELETE;
    case ESCAPE: return ROMLESS_KEY_BREAK;
    default: return character >= ' ' && character < PRIVATE_USE ? character : 0;
    }
}

static uint32_t key_of_sequence(const Sequence *sequence) {
    for (size_t i = 0; i < COUNT_OF(SEQUENCES); i++)
        if (SEQUENCES[i].final == sequence->final &&
            (!SEQUENCES[i].code || SEQUENCES[i].code == sequence->code))
            return SEQUENCES[i].key;
    if (sequence->final != 'u') return 0;
    return key_of_character(sequence->text ? sequence->text : sequence->code);
}

/* Under the kitty protocol the terminal no longer makes signals of these. */
static bool raise_signal_for(const Sequence *sequence, const Player *player) {
    bool is_symbol_shift = player_uses_one_key(player);
    if (sequence->final != 'u' || !(sequence->modifiers & WITH_CONTROL) || is_symbol_shift)
        return false;
    if (sequence->code != 'c' && sequence->code != 'z') return false;
    return raise(sequence->code == 'c' ? SIGINT : SIGTSTP) == 0;
}

static void obey_sequence(KeyReader *reader, Player *player, const Sequence *sequence) {
    uint32_t key = key_of_sequence(sequence);
    uint32_t id = sequence->final == 'u' ? sequence->code : key;
    if (sequence->final == '~' && (sequence->code == PASTE_START || sequence->code == PASTE_END))
        reader->pasting = sequence->code == PASTE_START;
    else if (sequence->event == EVENT_RELEASE)
        host_key_up(player, id);
    else if (!key || reader->pasting || raise_signal_for(sequence, player))
        return;
    else if (reader->tells_releases)
        host_key_down(player, id, key);
    else
        host_key_tap(player, key, sequence->modifiers & WITH_SHIFT ? ROMLESS_KEY_SHIFT : 0);
}

/* Reads the number after `separator`, if that comes next; 0 otherwise. */
static uint32_t read_field(const char **text, char separator) {
    if (**text != separator) return 0;
    size_t digits = strspn(++*text, "0123456789");
    uint32_t value = digits ? (uint32_t)strtoul(*text, NULL, 10) : 0;
    *text += digits;
    return value;
}

/* This and the functions below return how many bytes they took: 0 if more must come first. */
static size_t take_sequence(KeyReader *reader, Player *player, const char *start) {
    const char *text = start + 1;
    Sequence sequence = {.code = read_field(&text, *text)};
    text += strspn(text, "0123456789:");
    uint32_t modifiers = read_field(&text, ';');
    sequence.modifiers = modifiers ? modifiers - 1 : 0;
    sequence.event = read_field(&text, ':');
    sequence.text = read_field(&text, ';');
    text += strspn(text, "0123456789:;?<=>");
    if (!(sequence.final = *text)) return 0;
    if (start[2] == '?')
        reader->tells_releases |= sequence.final == 'u';
    else
        obey_sequence(reader, player, &sequence);
    return (size_t)(text + 1 - start);
}

/* The Linux console's F1 to F5. */
static size_t take_console_key(Player *player, const char *text) {
    enum { SIZE = sizeof "\033[[A" - 1 };
    char letter = text[SIZE - 1];
    if (letter >= 'A' && letter <= 'E') host_key_tap(player, F(1) + (uint32_t)(letter - 'A'), 0);
    return letter ? SIZE : 0;
}

static size_t take_escape(KeyReader *reader, Player *player, const char *text) {
    if (!text[1]) return 0;
    if (text[1] == '[' && text[2] == '[') return take_console_key(player, text);
    if (text[1] == '[' || text[1] == 'O') return take_sequence(reader, player, text);
    bool is_alt = text[1] >= ' ' && text[1] < RUB_OUT && player_uses_one_key(player);
    if (is_alt)
        host_key_tap(player, (uint32_t)text[1], ROMLESS_KEY_SYMBOL);
    else
        host_key_tap(player, ROMLESS_KEY_BREAK, 0);
    return is_alt ? 2 : 1;
}

static size_t take_character(const KeyReader *reader, Player *player, const char *start) {
    if (mbrlen(start, strlen(start), &(mbstate_t){0}) == (size_t)-2) return 0;
    const char *text = start;
    uint32_t key = key_of_character(next_character(&text));
    size_t size = (size_t)(text - start);
    if (reader->pasting && *start == '\r' && *text != '\n')
        player_paste(player, "\n", 1);
    else if (reader->pasting && *start != '\r')
        player_paste(player, start, size);
    else if (!reader->pasting && key)
        host_key_tap(player, key, 0);
    return size;
}

static void take_bytes(KeyReader *reader, Player *player) {
    size_t taken = 0;
    for (size_t step = 1; step && taken < reader->size; taken += step) {
        const char *text = reader->bytes + taken;
        if (*text == ESCAPE)
            step = take_escape(reader, player, text);
        else
            step = *text ? take_character(reader, player, text) : 1;
    }
    reader->size -= taken;
    memmove(reader->bytes, reader->bytes + taken, reader->size + 1);
}

void read_terminal_keys(KeyReader *reader, Player *player) {
    size_t room = sizeof reader->bytes - 1 - reader->size;
    if (!room || poll(&(struct pollfd){reader->descriptor, POLLIN, 0}, 1, 0) <= 0) {
        /* A frame has passed and nothing has followed: it was the Escape key, or rubbish. */
        if (reader->size == 1 && reader->bytes[0] == ESCAPE)
            host_key_tap(player, ROMLESS_KEY_BREAK, 0);
        reader->size = 0;
        return;
    }
    ssize_t count = read(reader->descriptor, reader->bytes + reader->size, room);
    if (count <= 0) {
        player->quit |= count == 0 || errno != EINTR;
        return;
    }
    reader->size += (size_t)count;
    reader->bytes[reader->size] = '\0';
    take_bytes(reader, player);
}
