"""What the tests of the window and of the terminal share."""
import os
import time

from support import CliTest

PATIENCE = 60  # seconds; only a failing test waits that long


class SittingTest(CliTest):
    def setUp(self):
        super().setUp()
        self.environment = {name: value for name, value in os.environ.items()
                            if name not in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "TMUX")}
        self.environment |= {"XDG_STATE_HOME": str(self.folder / "state"), "LC_ALL": "C.UTF-8"}

    def wait_for(self, condition, describe=lambda: ""):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            if time.monotonic() > deadline:
                self.fail(f"waited in vain\n{describe()}")
            time.sleep(0.05)
        return result

    def wait_for_file(self, name):
        path = self.folder / name
        self.wait_for(lambda: path.exists() and path.stat().st_size, lambda: os.listdir(self.folder))

    def drafts(self):
        return sorted(path.name for path in self.folder.glob("state/romless/*"))
