10 REM Pitagorasz tétele: a lesson in Hungarian, at full speed
20 CLEAR 500: DEFINT I,J: CLS
30 GOSUB 1000: GOSUB 2000
100 REM Feladatok: két sor szöveg, a helyes válasz és a levezetése
110 FOR F=1 TO 3: READ A$,B$,HELYES,M$
120 PRINT @ 768,CHR$(31);CHR$(48+F);". ";A$: PRINT "   ";B$;
130 V=0: INPUT V: PRINT @ 896,CHR$(31);
140 IF V=HELYES THEN JO=JO+1: PRINT "Helyes! "; ELSE PRINT "Sajnos nem. ";
150 PRINT M$;: INPUT " Tovább";T$
160 NEXT F
170 PRINT @ 768,CHR$(31);"Három feladatból";JO;"sikerült. ";
180 IF JO=3 THEN PRINT "Kitűnő!" ELSE PRINT "Gyakorolj még!"
190 END
200 DATA "Egy derékszögű háromszög befogói 6 cm és 8 cm hosszúak."
210 DATA "Hány cm az átfogója",10,"36 + 64 = 100, ennek a négyzetgyöke 10."
220 DATA "Egy 13 m hosszú létra alja 5 m-re van a függőleges faltól."
230 DATA "Hány méter magasra ér fel",12,"169 - 25 = 144, ennek a négyzetgyöke 12."
240 DATA "Egy téglalap alakú udvar 15 m hosszú és 8 m széles."
250 DATA "Hány méter az átlója",17,"225 + 64 = 289, ennek a négyzetgyöke 17."
1000 REM Az ábra: a 3, 4, 5 oldalú háromszög oldalaira rajzolt négyzetek
1010 EX=6: EY=3: REM Ennyi képpont egy egység
1020 X=3: Y=7: DX=1: DY=0: N=4: GOSUB 1100
1030 X=3: Y=4: DX=0: DY=1: N=3: GOSUB 1100
1040 X=7: Y=7: DX=-.8: DY=-.6: N=5: GOSUB 1100
1050 PRINT @ 324,"9";: PRINT @ 590,"16";: PRINT @ 211,"25";
1060 RETURN
1100 REM Négyzet: az (X,Y) csúcsból indul, (DX,DY) irányban, oldala N
1110 FOR I=1 TO 4
1120 FOR J=1 TO N*EX
1130 SET(X*EX+.5,Y*EY+.5): X=X+DX/EX: Y=Y+DY/EX
1140 NEXT J
1150 D=DX: DX=-DY: DY=D: REM Fordulás derékszögben
1160 NEXT I: RETURN
2000 REM A tétel
2010 PRINT @ 34,"PITAGORASZ TÉTELE";: PRINT @ 98,STRING$(17,131);
2020 PRINT @ 162,"A derékszögű háromszög két";
2030 PRINT @ 226,"befogójára rajzolt négyzet";
2040 PRINT @ 290,"területének összege egyenlő";
2050 PRINT @ 354,"az átfogóra rajzolt négyzet";
2060 PRINT @ 418,"területével:";
2070 PRINT @ 548,"a*a + b*b = c*c";
2080 PRINT @ 612,"3*3 + 4*4 = 5*5";
2090 PRINT @ 676,"  9 +  16 =  25";
2100 RETURN
