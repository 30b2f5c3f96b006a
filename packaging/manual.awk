# Turns `romless --help` into the man page, so that the two cannot differ.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

NR == 1 {
    print ".TH ROMLESS 1 \"\" \"Romless " version "\""
    print ".SH NAME\nromless \\- a ZX Spectrum and an HT\\-1080Z (TRS\\-80 Model I) that need no ROM"
    print ".SH DESCRIPTION"
    print "Romless runs programs for both machines on firmware of its own, with the original's results."
    print "It also lists, checks and converts their listings, tapes and snapshots."
    print "Options may stand anywhere. FILE may be \\-, and is never written to."
    next
}

/:$/ { print ".SH " toupper(substr($0, 1, length - 1)); next }

# An entry is a term, two or more spaces, and its meaning.
match(substr($0, 3), /  +/) {
    print ".TP\n.B \"" roff(substr($0, 3, RSTART - 1)) "\"\n" roff(substr($0, RSTART + RLENGTH + 2))
}

END {
    print ".SH EXAMPLES\n.EX"
    print roff("romless game.tap")
    print roff("romless run plot.bas --screenshot plot.png")
    print roff("romless --machine ht1080z")
    print roff("romless convert game.bas game.tap")
    print ".EE\n.SH FILES\n.TP\n.I ~/.local/state/romless"
    print "Drafts of unsaved programs, unless XDG_STATE_HOME names another place."
    print ".SH SEE ALSO\nF1, in the window or the terminal, shows the keys."
    print "The manual is in\n.IR " manual " ."
}
