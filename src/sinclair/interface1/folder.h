/* A drive that is a folder of the host's. What SAVE * writes is a tape file, NAME.tap. What PRINT #
 * writes is a plain file, NAME, with newlines for ENTERs. */
#ifndef SINCLAIR_INTERFACE1_FOLDER_H
#define SINCLAIR_INTERFACE1_FOLDER_H

#include "sinclair/interface1/drive.h"

typedef void If1NameVisitor(void *context, const If1Name *name);

/* Passes over the files whose names the machine could not give. */
void folder_list(Drive drive, If1NameVisitor *visit, void *context);
bool folder_has(Drive drive, const If1Name *name);
romless_io folder_erase(Drive drive, const If1Name *name);

/* Plain files. */
bool folder_read(Drive drive, If1Record *record);
romless_io folder_write(Drive drive, const If1Record *record);

/* Tape files, of which the first header and its data count. False also for a damaged one. */
bool folder_load(Drive drive, const If1Name *name, If1File *file);
romless_io folder_save(Drive drive, const If1Name *name, const If1File *file);

#endif
