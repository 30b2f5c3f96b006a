REM Cave flight: a game with machine code
REM Every cell holds the same diamond, and its colours make it rock, a gem
REM or nothing. So the machine code moves the cave by moving the colours alone.
CLEAR 31999: BORDER 0: PAPER 0: INK 7: BRIGHT 0: CLS : RANDOMIZE
LET roof=32000: LET gap=32001: LET gem=32002: LET ship=32003: LET rock=32004
LET fly=32005: LET tile=32085
FOR i=0 TO 15: READ byte: POKE USR "a"+i,byte: NEXT i
DATA 0,24,60,126,126,60,24,0,192,112,124,63,63,124,112,192
FOR i=0 TO 100: READ byte: POKE fly+i,byte: NEXT i
LET best=0

@game:
  LET score=0: LET y=11: LET top=7: LET height=9: LET drift=0: LET level=0
  INK 0: CLS : INK 7: LET hit=USR tile: INPUT ""
  PRINT AT 0,0; INK 5;"CAVE FLIGHT"; INK 7;"  GEMS 0    BEST ";best;TAB 31;" ";AT y,6;"\b"
  POKE ship,y: POKE gap,height: POKE rock,16
  FOR i=1 TO 32: POKE roof,CODE "67778888888777665554444444555666"(i)-47
    POKE gem,8+i/6 AND (i=18 OR i=24 OR i=30): LET hit=USR fly
  NEXT i
  PRINT #1;AT 1,0;"Q up, A down. Any key to launch";: PAUSE 0: INPUT ""

@stretch:
  REM Each stretch has its own colour, and is narrower than the last
  FOR i=1 TO 80
    LET move=(INKEY$="a")-(INKEY$="q")
    IF move THEN PRINT AT y,6; INK 0;"\a";AT y+move,6; PAPER 8; BRIGHT 8; INK 8;"\b": LET y=y+move: POKE ship,y
    LET luck=RND: IF luck<.3 THEN LET drift=INT (luck*10)-1
    IF top+drift<2 OR top+drift+height>21 THEN LET drift=0
    LET top=top+drift: POKE roof,top: POKE gem,top+(luck-.8)*5*(height-1) AND luck>.8
    LET hit=USR fly: IF NOT hit THEN NEXT i: GO TO @deeper
    IF hit<>70 THEN GO TO @crash
    LET score=score+1: PRINT AT 0,18;score: BEEP .01,30
  NEXT i
@deeper:
  LET level=level+1: LET height=height-(height>4)
  POKE gap,height: POKE rock,8*VAL "21345"(1+level-5*INT (level/5)): GO TO @stretch

@crash:
  FOR i=12 TO 0 STEP -1: PRINT AT y,6; INK 2+4*(i/2=INT (i/2));"*": BEEP .03,i-20: NEXT i
  IF score>best THEN LET best=score
  PRINT #1;AT 1,0;"Crashed! Gems: ";score;". Again? Y/N";
@again:
  PAUSE 0: IF INKEY$="y" THEN INPUT "": GO TO @game
  IF INKEY$<>"n" THEN GO TO @again
  STOP

REM The machine code. USR fly gives the colours of the cell that the ship flew into.
REM         org 32005
REM fly:    halt            ; wait for the frame
REM         ld hl,22561     ; rows 1 to 21 go left
REM         ld de,22560
REM         ld bc,671
REM         ldir
REM         ld ix,32000     ; roof, gap, gem, ship, rock
REM         ld hl,22591     ; the new column, at row b
REM         ld de,32
REM         ld b,1
REM cell:   ld c,(ix+4)
REM         ld a,b
REM         sub (ix+0)      ; rows below the roof
REM         cp 255
REM         jr z,rim
REM         cp (ix+1)
REM         jr c,air
REM         jr nz,paint
REM rim:    ld a,c          ; the rock's face is bright and studded
REM         or 71
REM         ld c,a
REM         jr paint
REM air:    ld c,d          ; black on black
REM         ld a,b
REM         cp (ix+2)
REM         jr nz,paint
REM         ld c,70         ; a gem is bright yellow
REM paint:  ld (hl),c
REM         add hl,de
REM         inc b
REM         ld a,b
REM         cp 22
REM         jr nz,cell
REM         ld hl,22533     ; column 5 of the ship's row
REM         ld b,(ix+3)
REM down:   add hl,de
REM         djnz down
REM         ld (hl),d       ; its colours have drifted here
REM         inc hl
REM         ld c,(hl)
REM         ld (hl),69      ; the ship is bright cyan
REM         ret
REM tile:   ld hl,16384     ; fills the screen with the diamond
REM fill:   ld a,h
REM         and 7           ; the line within the cell
REM         ld de,(23675)   ; UDG
REM         add a,e
REM         ld e,a
REM         ld a,(de)
REM         ld (hl),a
REM         inc hl
REM         ld a,h
REM         cp 88
REM         jr nz,fill
REM         ret
DATA 118,33,33,88,17,32,88,1,159,2,237,176,221,33,0,125,33,63,88,17
DATA 32,0,6,1,221,78,4,120,221,150,0,254,255,40,7,221,190,1,56,8
DATA 32,15,121,246,71,79,24,9,74,120,221,190,2,32,2,14,70,113,25,4
DATA 120,254,22,32,215,33,5,88,221,70,3,25,16,253,114,35,78,54,69,201
DATA 33,0,64,124,230,7,237,91,123,92,131,95,26,119,35,124,254,88,32,239
DATA 201
