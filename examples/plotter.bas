REM A function plotter that scales itself, at full speed
BORDER 7: PAPER 7: INK 0: CLS
LET samples=150: DIM y(samples)
LET right=250: LET bottom=10: LET top=158
LET f$="10*sin(3*x)/(1+x*x/4)+x": LET from=-6: LET till=10
DEF FN x(x)=INT (left+(right-left)*(x-from)/(till-from)+.5)
DEF FN y(y)=INT (bottom+(top-bottom)*(y-low)/(high-low)+.5)
REM Figures of 3 by 5 dots: each octal digit is a row, from the top
LET c$="0123456789-.+E"
LET g$="75557 26227 71747 71717 55711 74717 74757 71222 75757 75717 00700 00002 02720 74747"

@chart:
  GO SUB @keywords: GO SUB @sample: GO SUB @scales
  CLS : PRINT PAPER 1; INK 7;(" y="+f$+"                              ")( TO 32)
  GO SUB @axes: GO SUB @curve
  INPUT "y="; LINE f$: IF f$="" THEN STOP
@interval:
  INPUT "x from ";from;" to ";till: IF till<=from THEN GO TO @interval
  GO TO @chart

@keywords:
  REM VAL needs keywords, so e$ is f$ with one for each spelled name
  LET e$=f$+" ": RESTORE @names
  FOR n=1 TO 13: READ n$,token
    FOR i=LEN e$-LEN n$+1 TO 1 STEP -1
      IF e$(i TO i+LEN n$-1)=n$ THEN LET e$=e$( TO i-1)+CHR$ token+e$(i+LEN n$ TO ): LET i=i-LEN n$+1
    NEXT i
  NEXT n
  REM BASIC's power refuses a negative base, so x^2 to x^9 become products
  FOR i=LEN e$-3 TO 1 STEP -1: LET n$=e$(i+3): LET n=CODE e$(i+2)-CODE "0"
    IF e$(i TO i+1)="x^" AND n>1 AND n<10 AND (n$<"0" OR n$>"9") AND n$<>"." THEN LET e$=e$( TO i-1)+"(x*x*x*x*x*x*x*x*x"( TO 2*n)+")"+e$(i+3 TO )
  NEXT i: RETURN
@names:
  DATA "asin",181,"acos",182,"atan",183,"sin",178,"cos",179,"tan",180,"ln",184
  DATA "exp",185,"int",186,"sqrt",187,"sgn",188,"abs",189,"pi",167

@sample:
  REM In the middle of each strip, which misses the pole of 1/x or ln(x)
  LET strip=(till-from)/samples: LET low=1e38: LET high=-low
  FOR i=1 TO samples
    LET x=from+(i-.5)*strip: LET y(i)=VAL e$
    IF y(i)<low THEN LET low=y(i)
    IF y(i)>high THEN LET high=y(i)
  NEXT i
  IF high-low<=ABS high/1e6 THEN LET high=high+1+ABS high/2: LET low=low-1-ABS low/2
  RETURN

@scales:
  LET span=till-from: GO SUB @round: LET xtick=tick
  LET span=high-low: GO SUB @round: LET ytick=tick
  LET first=INT (low/ytick): LET last=-INT (-high/ytick)
  LET low=first*ytick: LET high=last*ytick
  REM The margin makes room for the longest label
  LET left=0
  FOR k=first TO last: LET t$=STR$ (k*ytick)
    IF 4*LEN t$+6>left THEN LET left=4*LEN t$+6
  NEXT k
  LET left=8*INT ((left+7)/8): RETURN

@round:
  REM The tick is 1, 2 or 5 times a power of ten, and cuts the span in 8 at most
  LET power=VAL ("1e"+STR$ INT (LN (span/8)/LN 10))
  LET ratio=span/8/power
  LET tick=power*(1+(ratio>1.01)+3*(ratio>2.01)+5*(ratio>5.01)): RETURN

@axes:
  INK 1: PLOT left,bottom: DRAW right-left,0: DRAW 0,top-bottom: DRAW left-right,0: DRAW 0,bottom-top
  FOR k=first TO last: LET level=FN y(k*ytick)
    FOR i=left TO right STEP 1+3*(k<>0): PLOT i,level: NEXT i
    LET t$=STR$ (k*ytick): LET across=left-4*LEN t$-2: LET up=level+2: GO SUB @label
  NEXT k
  FOR k=-INT (.001-from/xtick) TO INT (till/xtick+.001): LET column=FN x(k*xtick)
    FOR i=bottom TO top STEP 1+3*(k<>0): PLOT column,i: NEXT i
    LET t$=STR$ (k*xtick): LET across=column-2*LEN t$+1: LET up=6: GO SUB @label
  NEXT k: RETURN

@label:
  REM Writes t$ in small figures, from its top left corner (across,up)
  IF across<0 THEN LET across=0
  IF across>256-4*LEN t$ THEN LET across=256-4*LEN t$
  FOR i=1 TO LEN t$
    FOR g=1 TO LEN c$: IF c$(g)<>t$(i) THEN NEXT g
    FOR r=0 TO 4: LET dots=VAL g$(6*g-5+r)
      FOR c=0 TO 2
        IF dots>3 THEN PLOT INK 2;across+c,up-r: LET dots=dots-4
        LET dots=2*dots
      NEXT c
    NEXT r: LET across=across+4
  NEXT i: RETURN

@curve:
  REM Twice, a dot apart, to stand out from the grid
  FOR t=0 TO 1: FOR i=1 TO samples
    LET across=FN x(from+(i-.5)*strip)+t: LET up=FN y(y(i))
    IF i=1 THEN PLOT across,up
    DRAW across-PEEK 23677,up-PEEK 23678
  NEXT i: NEXT t: INK 0: RETURN
