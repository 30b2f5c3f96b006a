"""The conformance kit's list of known failures can only shrink."""
import shutil
import subprocess
import sys

from support import ROMLESS, ROOT, CliTest

KIT = ROOT / "tests" / "conformance"


class KnownFailures(CliTest):
    def check(self, listing, known):
        self.write("case.bas", listing)
        shutil.copy(self.case.with_suffix(".expect"), self.folder / "case.expect")
        return subprocess.run([sys.executable, KIT / "check", "--known-failures", self.write("known", known), ROMLESS,
                               self.folder], capture_output=True, text=True).returncode

    def test_a_listed_case_must_fail_and_no_other_may(self):
        self.case = min((KIT / "cases" / "zx48").glob("arith-*.bas"))
        right, wrong = self.case.read_text(), "10 STOP\n"
        self.assertEqual([self.check(listing, known) for listing in (right, wrong) for known in ("", "zx48/case.bas")],
                         [0, 1, 1, 0])
