/* What a run leaves behind. */
#ifndef APP_RIG_RESULTS_H
#define APP_RIG_RESULTS_H

#include "rig/rig.h"

/* Finds the faults that can be found before a long run: a wrong ending, or an input overwritten. */
bool check_result_paths(const Options *options);

/* Writes each result that the options ask for, even if another fails. */
bool write_results(Rig *rig);

#endif
