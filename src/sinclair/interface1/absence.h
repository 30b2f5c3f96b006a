/* A Spectrum without the interface: noticing that it is wanted, so that the user can be told. */
#ifndef SINCLAIR_INTERFACE1_ABSENCE_H
#define SINCLAIR_INTERFACE1_ABSENCE_H

#include "sinclair/unwind.h"

/* A `ZxBasic.extension` that sets `missed_interface1`, and changes nothing that a program sees. */
void if1_notice_absence(Sinclair *zx, ZxReport report);

#endif
