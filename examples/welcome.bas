10 REM Welcome: a ripple in 3D, at full speed
20 BORDER 1: PAPER 1: INK 7: BRIGHT 0: CLS
30 PRINT INK 6;" Romless: a Spectrum, no ROM"
40 PRINT " 1/2-.5 = ";1/2-.5
50 FOR x=0 TO 120
60 LET top=0: LET d=8*INT (SQR (14400-x*x)/8)
70 FOR y=-d TO d STEP 8
80 LET r=SQR (x*x+y*y)/11
90 LET h=INT (58+y/2.4+92*COS r/(1+r*r/7)/1.15)
100 IF h>top THEN LET top=h: PLOT 128+x,h: PLOT 128-x,h
110 NEXT y: NEXT x
