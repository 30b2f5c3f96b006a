#include "romless.h"

#include <stdio.h>

int main(void) {
    puts("romless " ROMLESS_VERSION);
    return 0;
}
