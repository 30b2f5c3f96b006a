/* Text that the host types into the editor, and keywords that are spelled out. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_TYPING_H
#define ROMLESS_SINCLAIR_SYSTEM_TYPING_H

#include "sinclair/system/state.h"

/* Puts the next typed key in LAST_K, if there is one. With nobody at the machine it asks the host
 * for more first. */
void zx_offer_typed_key(Sinclair *zx);

/* Whether more typed keys wait at a machine that is watched, which need neither click nor show. */
bool zx_is_pasting(Sinclair *zx);

/* At ENTER: turns the keywords spelled out in the line being edited into tokens. */
void zx_tokenise_edited_line(Sinclair *zx);

#endif
