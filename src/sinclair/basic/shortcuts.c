#include "sinclair/basic/shortcuts.h"

void zx_add_shortcuts(ZxOp *ops) {
    (void)ops;
}
