#include "devices/microdrive.h"

#include "cli/files.h"
#include "cli/messages.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { LARGEST_IMAGE = ROMLESS_MAX_SECTORS * ROMLESS_SECTOR_SIZE + 1 };

static romless_io failure(int number) {
    return number == ENOSPC || number == EDQUOT || number == EFBIG ? ROMLESS_IO_FULL
                                                                   : ROMLESS_IO_FAILED;
}

bool microdrive_open(Microdrive *drive, const char *path) {
    *drive = (Microdrive){.path = path, .folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    if (drive->folder >= 0) {
        drive->medium = ROMLESS_FOLDER;
        return true;
    }
    if (!has_ending(path, "mdr"))
        return complain("a Microdrive is a folder or an .mdr file, and %s is neither: %s", path,
                        strerror(errno));
    drive->medium = ROMLESS_CARTRIDGE;
    drive->image = malloc(LARGEST_IMAGE);
    return drive->image || complain("out of memory");
}

void microdrive_close(Microdrive *drive) {
    if (drive->medium == ROMLESS_FOLDER) close(drive->folder);
    free(drive->image);
}

/* ---- A cartridge ---- */

static void make_cartridge(Microdrive *drive) {
    const char *name = basename(drive->path);
    char title[NAME_MAX];
    snprintf(title, sizeof title, "%.*s", (int)strcspn(name, "."), name);
    drive->sectors = ROMLESS_MAX_SECTORS;
    romless_format_cartridge(drive->image, drive->sectors, title);
}

/* A file that is no cartridge leaves the drive empty, so that not even FORMAT can harm it. */
static void read_cartridge(Microdrive *drive) {
    romless_bytes content = {0};
    if (S_ISREG(drive->file.st_mode) && !read_file(drive->path, &content)) return;
    drive->sectors = romless_cartridge_sectors(content.size);
    if (content.data && drive->sectors) {
        memcpy(drive->image, content.data, content.size);
        drive->tab_removed = content.size % ROMLESS_SECTOR_SIZE && content.data[content.size - 1];
    } else {
        complain("%s is not a cartridge: its %zu bytes are not 1 to %d sectors of %d", drive->path,
                 content.size, ROMLESS_MAX_SECTORS, ROMLESS_SECTOR_SIZE);
    }
    romless_bytes_free(&content);
}

static bool is_unchanged(const struct stat *old, const struct stat *now) {
    return old->st_ino == now->st_ino && old->st_size == now->st_size &&
           old->st_mtim.tv_sec == now->st_mtim.tv_sec &&
           old->st_mtim.tv_nsec == now->st_mtim.tv_nsec;
}

static romless_drive look_at_cartridge(Microdrive *drive) {
    struct stat file = {0};
    bool exists = stat(drive->path, &file) == 0;
    if (!drive->current || !is_unchanged(&drive->file, &file)) {
        drive->current = true;
        drive->file = file;
        drive->sectors = 0;
        drive->tab_removed = false;
        (exists ? read_cartridge : make_cartridge)(drive);
    }
    return (romless_drive){.medium = drive->sectors ? ROMLESS_CARTRIDGE : ROMLESS_NO_MEDIUM,
                           .read_only = drive->tab_removed || drive->kept_from_change ||
                                        (exists && access(drive->path, W_OK) != 0),
                           .image = drive->image,
                           .sectors = drive->sectors};
}

/* Whether the write succeeds or not, the file is what counts. */
romless_io microdrive_keep(Microdrive *drive) {
    size_t size = (size_t)drive->sectors * ROMLESS_SECTOR_SIZE;
    drive->image[size] = 0; /* not protected */
    drive->current = false;
    return write_file(drive->path, (romless_span){drive->image, size + 1}) ? ROMLESS_IO_DONE
                                                                           : failure(errno);
}

romless_drive microdrive_look(Microdrive *drive) {
    if (drive->medium == ROMLESS_CARTRIDGE) return look_at_cartridge(drive);
    if (drive->medium != ROMLESS_FOLDER) return (romless_drive){.medium = ROMLESS_NO_MEDIUM};
    struct statvfs space = {0};
    fstatvfs(drive->folder, &space);
    return (romless_drive){.medium = ROMLESS_FOLDER,
                           .read_only = faccessat(drive->folder, ".", W_OK, 0) != 0,
                           .free_bytes = (uint64_t)space.f_bavail * space.f_frsize};
}

/* ---- A folder ---- */

static bool is_regular(const Microdrive *drive, const char *name) {
    struct stat file;
    return fstatat(drive->folder, name, &file, AT_SYMLINK_NOFOLLOW) == 0 && S_ISREG(file.st_mode);
}

static int open_regular(const Microdrive *drive, const char *name, int mode) {
    if (!is_regular(drive, name)) return -1;
    return openat(drive->folder, name, mode | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
}

romless_io microdrive_read(const Microdrive *drive, const char *name, uint64_t offset,
                           uint8_t *bytes, size_t *size) {
    int file = open_regular(drive, name, O_RDONLY);
    if (file < 0) return ROMLESS_IO_END;
    ssize_t got = pread(file, bytes, *size, (off_t)offset);
    close(file);
    if (got < 0) return ROMLESS_IO_FAILED;
    *size = (size_t)got;
    return ROMLESS_IO_DONE;
}

/* These three return 0 or an errno. This one closes the file. */
static int finish_file(int file, uint64_t offset, romless_span bytes) {
    ssize_t written = pwrite(file, bytes.data, bytes.size, (off_t)offset);
    int fault = written < 0 ? errno : (size_t)written < bytes.size ? ENOSPC : 0;
    return close(file) == 0 || fault ? fault : errno;
}

/* The file appears whole or not at all, and never in place of anything. */
static int create_file(const Microdrive *drive, const char *name, romless_span bytes) {
    char temporary[NAME_MAX];
    snprintf(temporary, sizeof temporary, ".romless-%d", getpid());
    unlinkat(drive->folder, temporary, 0);
    int file =
        openat(drive->folder, temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
    if (file < 0) return errno;
    int fault = finish_file(file, 0, bytes);
    if (!fault && renameat2(drive->folder, temporary, drive->folder, name, RENAME_NOREPLACE) != 0 &&
        linkat(drive->folder, temporary, drive->folder, name, 0) != 0)
        fault = errno;
    unlinkat(drive->folder, temporary, 0);
    return fault;
}

/* A file with a second hard link may also lie outside the folder. */
static int extend_file(const Microdrive *drive, const char *name, uint64_t offset,
                       romless_span bytes) {
    struct stat old;
    int file = open_regular(drive, name, O_WRONLY);
    if (file < 0) return EACCES;
    if (fstat(file, &old) == 0 && old.st_nlink == 1 && (uint64_t)old.st_size == offset)
        return finish_file(file, offset, bytes);
    close(file);
    return ESTALE;
}

static romless_io result_of(const Microdrive *drive, const char *name, int fault) {
    if (!fault) return ROMLESS_IO_DONE;
    complain("cannot change %s/%s: %s", drive->path, name, strerror(fault));
    return failure(fault);
}

romless_io microdrive_write(const Microdrive *drive, const char *name, uint64_t offset,
                            romless_span bytes) {
    return result_of(drive, name,
                     offset ? extend_file(drive, name, offset, bytes)
                            : create_file(drive, name, bytes));
}

romless_io microdrive_erase(const Microdrive *drive, const char *name) {
    return result_of(drive, name, unlinkat(drive->folder, name, 0) == 0 ? 0 : errno);
}

void microdrive_list(const Microdrive *drive, romless_file_visitor *visit, void *context) {
    int descriptor = openat(drive->folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder) return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (is_regular(drive, entry->d_name)) visit(context, entry->d_name);
    closedir(folder);
}
