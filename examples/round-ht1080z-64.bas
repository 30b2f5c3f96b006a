10 REM János bácsi: a round in three voices on the AY
20 DEFINT A-E,G-Z: DIM V,I,S,T,X,N(127),L(127),HI(8,2),LO(8,2)
30 A=31: D=30: REM The AY's ports: a register's address, and its data
40 CLS: PRINT "JÁNOS BÁCSI";TAB(42);"kánon három szólamban"
50 FOR V=0 TO 2: PRINT @ 128+256*V,CHR$(49+V);". szólam";: NEXT V
60 PRINT @ 896,"   János bácsi, János bácsi, keljen fel, keljen fel!"
70 PRINT "   Húzza a harangot, húzza a harangot: bimm-bamm-bumm!";
100 REM The periods of the notes 0 to 8, G to A. The voices are an octave apart
110 FOR S=0 TO 8: READ F: F=1777417/16/F
120 FOR V=0 TO 2: P=F+.5: HI(S,V)=P/256: LO(S,V)=P AND 255: F=F*2: NEXT V,S
130 DATA 392,440,493.9,523.3,587.3,659.3,698.5,784,880
200 REM The tune in quavers, between rests: note N, loudness L. A - holds a note
210 FOR T=32 TO 80 STEP 16: READ B$
220 FOR I=T TO T+7: C$=MID$(B$,I-T+1,1)
230 IF C$="-" THEN L=L-2 ELSE S=VAL(C$): L=14
240 N(I)=S: L(I)=L: N(I+8)=S: L(I+8)=L: NEXT I,T
250 DATA "3-4-5-3-","5-6-7---","78765-3-","3-0-3---"
300 REM Tones on, noise off. Each voice comes in two bars after the last
310 OUT A,7: OUT D,56
320 FOR T=32 TO 127: FOR V=0 TO 2: I=T-16*V: S=N(I)
330 OUT A,V+V: OUT D,LO(S,V): OUT A,V+V+1: OUT D,HI(S,V): OUT A,8+V: OUT D,L(I)
340 NEXT
350 GOSUB 500: NEXT
360 FOR V=8 TO 10: OUT A,V: OUT D,0: NEXT V
370 PRINT @ 0,;: END
500 REM Draws this quaver. Rests take as long as notes, to keep the beat even
510 X=T-6: FOR V=0 TO 2: I=T-16*V
520 IF L(I) THEN SET(X,12*V+13-N(I)) ELSE RESET(X,12*V+13-N(I))
530 NEXT: RETURN
