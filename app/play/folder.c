#include "play/folder.h"

#include "cli/files.h"
#include "cli/messages.h"
#include "play/clock.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A program that saves in a loop must not fill the folder. */
enum { MAX_VERSIONS = 999 };

void make_stem(const char *name, char stem[STEM_SIZE]) {
    size_t length = strnlen(name, STEM_SIZE - 1);
    while (length && name[length - 1] == ' ') length--;
    for (size_t i = 0; i < length; i++) {
        bool plain = isascii(name[i]) && (isalnum(name[i]) || (i && name[i] == '-'));
        stem[i] = (char)(plain ? name[i] : '_');
    }
    snprintf(stem + length, STEM_SIZE - length, "%s", length ? "" : "untitled");
}

bool claim_path(FileFamily family, char path[PATH_MAX]) {
    for (unsigned version = 1; version <= MAX_VERSIONS; version++) {
        char infix[sizeof ".4294967295"] = "";
        if (version > 1) snprintf(infix, sizeof infix, ".%u", version);
        snprintf(path, PATH_MAX, "%s%s%s.%s", family.folder, family.stem, infix, family.ending);
        int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL, DEFFILEMODE);
        if (descriptor >= 0) return close(descriptor) == 0;
        if (errno != EEXIST) break;
    }
    complain("cannot write %s: %s", path, strerror(errno));
    path[0] = '\0';
    return false;
}

static bool belongs(FileFamily family, const char *name) {
    size_t length = strcspn(name, ".");
    if (!length || !has_ending(name, family.ending)) return false;
    return !family.stem || (strlen(family.stem) == length && !strncmp(name, family.stem, length));
}

bool find_newest(FileFamily family, int64_t *time, char path[PATH_MAX]) {
    DIR *folder = opendir(family.folder[0] ? family.folder : ".");
    if (!folder) return false;
    int64_t newest = INT64_MIN;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if (!belongs(family, entry->d_name) ||
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        int64_t written = nanoseconds(status.st_mtim);
        if (!S_ISREG(status.st_mode) || !status.st_size || written <= newest || written >= *time)
            continue;
        newest = written;
        snprintf(path, PATH_MAX, "%s%s", family.folder, entry->d_name);
    }
    closedir(folder);
    if (newest != INT64_MIN) *time = newest;
    return newest != INT64_MIN;
}
