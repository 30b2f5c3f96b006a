<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-spectrum-tap">
    <comment>ZX Spectrum tape</comment>
    <glob pattern="*.tap"/>
  </mime-type>
  <mime-type type="application/x-spectrum-tzx">
    <comment>ZX Spectrum TZX tape</comment>
    <glob pattern="*.tzx"/>
  </mime-type>
  <mime-type type="application/x-spectrum-pzx">
    <comment>ZX Spectrum PZX tape</comment>
    <glob pattern="*.pzx"/>
  </mime-type>
  <mime-type type="application/x-spectrum-sna">
    <comment>ZX Spectrum SNA snapshot</comment>
    <glob pattern="*.sna"/>
  </mime-type>
  <mime-type type="application/x-spectrum-z80">
    <comment>ZX Spectrum Z80 snapshot</comment>
    <glob pattern="*.z80"/>
  </mime-type>
  <mime-type type="application/x-spectrum-szx">
    <comment>ZX Spectrum SZX snapshot</comment>
    <glob pattern="*.szx"/>
  </mime-type>
  <mime-type type="application/x-trs80-cas">
    <comment>TRS-80 or HT-1080Z cassette</comment>
    <glob pattern="*.cas"/>
  </mime-type>
  <mime-type type="application/x-romless-m1s">
    <comment>TRS-80 or HT-1080Z snapshot</comment>
    <glob pattern="*.m1s"/>
  </mime-type>
</mime-info>
