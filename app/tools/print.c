#include "tools/print.h"

#include "cli/files.h"
#include "cli/messages.h"
#include "devices/printer_file.h"

bool wants_printout(const Options *options) {
    return options->tasword || options->poster || options->copy_scale.given ||
           wants_pages(options) || has_ending(options->files[1], "prn");
}

static romless_print_job job_for(const Options *options, const romless_file *file) {
    if (options->tasword) return ROMLESS_PRINT_TASWORD;
    if (options->poster) return ROMLESS_PRINT_POSTER;
    bool is_copy = romless_file_get_kind(file) == ROMLESS_FILE_SCREEN ||
                   (options->copy_scale.given && !wants_pages(options));
    return is_copy ? ROMLESS_PRINT_SCREEN : ROMLESS_PRINT_LISTING;
}

static bool check_paper(const Options *options, romless_print_job job) {
    const char *path = options->files[1];
    bool is_picture = has_ending(path, "png") || has_ending(path, "prn");
    if (job == ROMLESS_PRINT_SCREEN || job == ROMLESS_PRINT_POSTER)
        return (is_picture && !wants_pages(options)) ||
               complain("screens are printed to .png or .prn, with no page options");
    return is_picture || has_ending(path, "txt") || has_ending(path, "") ||
           complain("a printout goes to .txt, .png or .prn, not to \"%s\"", path);
}

static bool print(const Options *options, const romless_file *file) {
    romless_print_job job = job_for(options, file);
    romless_error error;
    PrinterFile paper = {0};
    bool printed = check_paper(options, job) &&
                   printer_file_open(&paper, options->files[1], options) &&
                   (romless_printer_file(paper.printer, file, job, &error) ||
                    report_error(options->files[0], &error)) &&
                   printer_file_flush(&paper);
    printer_file_close(&paper);
    return printed;
}

int convert_to_printout(const Options *options) {
    romless_file *file = open_guest_file(options->files[0], options->machine);
    bool printed = file && print(options, file);
    romless_file_close(file);
    return printed ? EXIT_ENDED : EXIT_BAD_INPUT;
}
