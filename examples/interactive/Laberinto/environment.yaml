# An invented work, and an invented test.
collective: Taller de ejemplo
created: 1991
tested: 2026-05-14

application:
  name: GW-BASIC
  version: 3.23
  origin: Microsoft
operating system:
  name: MS-DOS
  version: 3.30
  origin: Microsoft
  characteristic: minimum
emulator:
  name: DOSBox
  version: 0.74-3
  note: Set to 3000 cycles
  download: https://www.dosbox.com/
