/* Loads a program, runs it, presses a key, and reads the screen and a variable.
 * cc square.c $(pkg-config --cflags --libs romless) */
#include <romless.h>
#include <stdio.h>

static const uint8_t LISTING[] = "10 PRINT \"Press a digit\": PAUSE 0\n"
                                 "20 LET square=VAL INKEY$^2: PRINT \"Its square is \";square\n";

int main(void) {
    romless_error error = {.message = "the program did not end"};
    romless_span text = {LISTING, sizeof LISTING - 1};
    romless_file *file = romless_file_open(text, "square.bas", "zx48", &error);
    romless_machine *machine = file ? romless_create(NULL, &error) : NULL;
    romless_bytes screen = {0}, square = {0};
    bool done = machine && romless_load(machine, file, &error) &&
                romless_script_keys(machine, "{wait 10}7", &error) &&
                romless_run(machine, 10 * 3500000) == ROMLESS_ENDED && /* ten seconds at most */
                romless_screen_text(machine, &screen) &&
                romless_variable(machine, "square", &square);
    if (done)
        printf("%ssquare = %s\n", (char *)screen.data, (char *)square.data);
    else
        fprintf(stderr, "%s\n", error.message);

    romless_bytes_free(&screen);
    romless_bytes_free(&square);
    romless_destroy(machine);
    romless_file_close(file);
    return !done;
}
