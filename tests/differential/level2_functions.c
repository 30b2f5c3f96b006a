// Compares Level II's quick functions with the stepwise ones, which level2_arithmetic compares with
// the original. It needs no ROM, and by default takes every single that they accept.
//
//   level2_functions [STRIDE]
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "differential/common/level2_cases.h"

int main(int argc, char **argv) {
    uint32_t stride = argc > 1 ? (uint32_t)strtoul(argv[1], NULL, 0) : 1;
    if (argc > 2 || stride == 0) {
        fprintf(stderr, "usage: %s [STRIDE]\n", argv[0]);
        return 2;
    }
    uint64_t differences = 0;
    for (const Level2Function *function = level2_functions; function->name; function++) {
        Level2Sweep sweep = level2_sweep(function, stride);
        printf("%s %11" PRIu64 " arguments, %" PRIu64 " differences\n", function->name,
               sweep.arguments, sweep.differences);
        if (sweep.differences) printf("  the last at %08" PRIX32 "\n", sweep.last_difference);
        fflush(stdout);
        differences += sweep.differences;
    }
    return differences != 0;
}
