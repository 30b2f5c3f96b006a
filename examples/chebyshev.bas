REM Chebyshev series beside the built-in functions, at full speed
REM The Spectrum works out SIN, EXP, LN and ATN from series of this kind.
REM With t from -1 to 1 across the interval, f = c0+c1*T1(t)+c2*T2(t)+...
REM where Tn(t) = COS (n*ACS t). This program finds the c's from samples of f.
BORDER 0: PAPER 0: INK 7: BRIGHT 1: CLS
LET terms=11: LET samples=16: LET few=6: DIM c(terms): DIM f(samples): DIM e(121)
DEF FN x(t)=(low+high+t*(high-low))/2
LET choice=1

@function:
  RESTORE : FOR i=1 TO choice: READ token,low,high,example: NEXT i
  DATA 185,-1,1,.7,178,0,2,.7,184,1,2,1.7,183,0,1,.7
  LET f$=CHR$ token+"x"
  CLS : PRINT PAPER 1;" Chebyshev: ";f$;", ";low;" to ";high;TAB 31;" "
  GO SUB @fit: GO SUB @table: GO SUB @ripple
  PRINT #1;AT 1,0;"1 EXP  2 SIN  3 LN  4 ATN  0 end";
@key:
  PAUSE 0: LET choice=CODE INKEY$-CODE "0": IF choice<0 OR choice>4 THEN GO TO @key
  IF choice THEN GO TO @function
  STOP

@fit:
  REM The samples lie at the zeros of a higher T, where the T's are orthogonal
  FOR k=1 TO samples: LET x=FN x(COS (PI*(k-.5)/samples)): LET f(k)=VAL f$: NEXT k
  FOR n=1 TO terms: LET sum=0
    FOR k=1 TO samples: LET sum=sum+f(k)*COS ((n-1)*PI*(k-.5)/samples): NEXT k
    LET c(n)=sum*(1+(n>1))/samples
  NEXT n: RETURN

@series:
  REM The sum of the first n terms at t, by Clenshaw's recurrence
  LET sum=0: LET before=0
  FOR k=n TO 2 STEP -1: LET now=c(k)+2*t*sum-before: LET before=sum: LET sum=now: NEXT k
  LET sum=c(1)+t*sum-before: RETURN

@table:
  REM The digits that agree with the built-in function's are green
  LET x=example: LET t=(2*x-low-high)/(high-low)
  LET v=VAL f$: GO SUB @fixed: LET b$=v$
  PRINT INK 5;"  n  coefficient   sum at ";x
  FOR n=1 TO terms
    LET v=c(n): GO SUB @fixed: PRINT TAB 2-(n>10);n-1;TAB 5;v$;TAB 18;
    GO SUB @series: LET v=sum: GO SUB @fixed
    FOR k=1 TO LEN v$: IF v$(k)=b$(k) THEN NEXT k
    PRINT INK 4;v$( TO k-1); INK 2;v$(k TO )
  NEXT n
  PRINT INK 6;TAB 6;"built in";TAB 18;b$: RETURN
@fixed:
  REM v as v$, with seven decimals
  LET v$=STR$ INT (ABS v*1e7+.5): LET v$="00000000"(LEN v$+1 TO )+v$
  LET v$=" -"(1+(v<=-5e-8))+v$(1)+"."+v$(2 TO ): RETURN

@ripple:
  REM A short series errs in even waves: next to none of its length does better
  LET n=few: LET worst=0
  FOR i=1 TO 121: LET t=(i-61)/60: LET x=FN x(t): GO SUB @series
    LET e(i)=sum-VAL f$: IF ABS e(i)>worst THEN LET worst=ABS e(i)
  NEXT i
  LET v=worst: GO SUB @fixed: PRINT ' INK 5;" Error of ";few;" terms:";v$
  INK 5: FOR i=8 TO 248 STEP 4: PLOT i,23: NEXT i
  FOR i=1 TO 121: LET y=INT (23.5+21*e(i)/worst): IF i=1 THEN PLOT 6,y
    DRAW 2,y-PEEK 23678
  NEXT i: INK 7: RETURN
