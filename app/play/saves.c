#include "play/saves.h"

#include "cli/messages.h"
#include "play/folder.h"
#include "play/player.h"

static TapeFile *recording_file(Player *player) {
    return player->rig.options->tape ? &player->rig.tape : &player->saves.file;
}

static bool write_recording(TapeFile *file) {
    if (!file->unwritten || !tape_file_flush(file, true)) return false;
    say("Saved in %s", file->path);
    return true;
}

static void begin_file(Player *player, const char *name) {
    Saves *saves = &player->saves;
    char stem[STEM_SIZE];
    make_stem(name, stem);
    write_recording(&saves->file);
    tape_file_close(&saves->file);
    if (claim_path((FileFamily){"", stem, player_tape_ending(player)}, saves->path))
        saves->file.path = saves->path;
}

void saves_record(void *user, const char *name, romless_span bytes) {
    Player *player = user;
    TapeFile *file = recording_file(player);
    if (!player->rig.options->tape && (name || !file->path)) begin_file(player, name ? name : "");
    if (name) player->saves.start = file->content.size;
    if (file->path) tape_file_append(file, bytes);
}

void saves_find(void *user, const char *name) {
    Player *player = user;
    Saves *saves = &player->saves;
    if (saves->offered) return;
    saves->offered = true;
    saves->offered_at_statement = player->status.statements;

    char stem[STEM_SIZE], path[PATH_MAX];
    make_stem(name, stem);
    FileFamily family = {"", name[0] ? stem : NULL, player_tape_ending(player)};
    int64_t before = INT64_MAX;
    if (!find_newest(family, &before, path)) {
        say("There is no %s.%s in this folder; Escape gives up", name[0] ? stem : "*",
            family.ending);
        return;
    }
    TapeFile file;
    if (tape_file_open(&file, path) &&
        tape_file_insert(&file, player->rig.machine, player->rig.model))
        say("Loading from %s", path);
    tape_file_close(&file);
}

void saves_tend(Player *player) {
    Saves *saves = &player->saves;
    TapeFile *file = recording_file(player);
    if (player->status.wants_text || player->status.statements != saves->offered_at_statement)
        saves->offered = false;
    if (!write_recording(file)) return;
    draft_note_saved(player, (romless_span){file->content.data + saves->start,
                                            file->content.size - saves->start});
    /* So that LOAD and VERIFY meet this recording, not an older one of its name. */
    if (file == &saves->file && saves->deck_is_free)
        tape_file_insert(file, player->rig.machine, player->rig.model);
}
