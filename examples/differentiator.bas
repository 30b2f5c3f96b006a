REM A symbolic differentiator, at full speed
REM A formula is a tree. Node n has the operator o$(n), and the branches l(n)
REM and r(n) or the number k(n). Equal formulas share a node, and branches
REM come before their node. ~ is negation, and a capital is a function.
REM Trees are built from a$, an agenda in postfix, where # and a code is a node.
BORDER 1: PAPER 1: INK 7: CLS
LET room=255: DIM o$(room): DIM l(room): DIM r(room): DIM k(room)
DIM d(room): DIM v(room): DIM s(room): REM derivatives, values, and a stack
DEF FN n$(n)="#"+CHR$ n
DEF FN p(c$)=5-4*(c$="+" OR c$="-")-3*(c$="*" OR c$="/")-2*(c$="~")-(c$="^")-5*(c$="(")
DEF FN b$(n,p)=("(" AND FN p(o$(n))<p)+FN n$(n)+(")" AND FN p(o$(n))<p)
REM Each function's letter, name, value, and derivative at a
LET known=9: DIM l$(known): DIM n$(known,4): DIM v$(known): DIM d$(known,9)
FOR i=1 TO known: READ l$(i),n$(i),token,d$(i): LET v$(i)=CHR$ token: NEXT i
DATA "S","sin",178,"aC","C","cos",179,"aS~","T","tan",180,"1aC2^/"
DATA "E","exp",185,"aE","L","ln",184,"1a/","R","sqrt",187,"12aR*/"
DATA "I","asin",181,"11a2^-R/","O","acos",182,"11a2^-R/~","A","atan",183,"11a2^+/"
LET f$="x^2/sin(x)": LET place=.3

@formula:
  LET nodes=0: LET top=0: LET m$=""
  FOR v=0 TO 2: GO SUB @number: NEXT v: LET zero=1: LET one=2
  LET c$="x": LET v=0: LET a=0: LET b=0: GO SUB @node: LET x=n
  GO SUB @parse: IF m$="" THEN GO SUB @build: LET root=n: GO SUB @derive
  CLS : PRINT PAPER 5; INK 0;" Differentiator";TAB 31;" "
  IF m$<>"" THEN PRINT 'f$''m$: GO TO @ask
  DIM u(room): LET u(root)=1: LET u(slope)=1: GO SUB @mark
  LET n=root: GO SUB @spell: PRINT ' INK 6;"f(x)=";w$
  LET n=slope: GO SUB @spell: PRINT ' INK 5;"f'(x)=";CHR$ 13 AND LEN w$>26;w$
  LET point=place: GO SUB @evaluate
  LET n=root: INK 6: PRINT '"f(";: GO SUB @result
  LET n=slope: INK 5: PRINT "f'(";: GO SUB @result
  REM The graphs, if the text has left room for them
  IF PEEK 23689>=13 THEN GO SUB @graph
@ask:
  INPUT "f(x)="; LINE f$: IF f$="" THEN STOP
  INPUT "at x=";place: GO TO @formula
@result:
  PRINT place;")=";
  IF v(n)=none THEN PRINT "undefined": INK 7: RETURN
  PRINT v(n): INK 7: RETURN

@parse:
  REM Turns f$ into the agenda. Operators wait in s$ until their operands are out
  LET a$="": LET s$="(": LET t$=f$+") ": LET due=1
@symbol:
  LET c$=t$(1): LET t$=t$(2 TO )
  IF t$="" AND s$="" THEN RETURN
  IF t$="" OR s$="" THEN LET m$="The brackets do not match": RETURN
  IF c$=" " THEN GO TO @symbol
  IF due THEN GO TO @operand
  LET rank=FN p(c$): IF c$=")" THEN LET rank=1
  IF rank=0 OR rank=3 OR rank=5 THEN LET m$="An operator is missing": RETURN
@release:
  IF FN p(s$(1))>=rank+(c$="^") THEN LET a$=a$+s$(1): LET s$=s$(2 TO ): GO TO @release
  IF c$=")" THEN LET s$=s$(2 TO ): GO TO @symbol
  LET s$=c$+s$: LET due=1: GO TO @symbol
@operand:
  IF c$="(" OR c$="-" THEN LET s$=("(" AND c$="(")+("~" AND c$="-")+s$: GO TO @symbol
  IF c$="x" THEN LET a$=a$+FN n$(x): LET due=0: GO TO @symbol
  IF c$>="0" AND c$<="9" OR c$="." THEN GO TO @digits
@letters:
  IF t$(1)>="a" AND t$(1)<="z" THEN LET c$=c$+t$(1): LET t$=t$(2 TO ): GO TO @letters
  FOR i=1 TO known
    IF LEN c$<5 AND n$(i)=(c$+"   ")( TO 4) THEN LET s$=l$(i)+s$: GO TO @symbol
  NEXT i: LET m$="Expected a number, x, or one of sin cos tan asin acos atan exp  ln sqrt": RETURN
@digits:
  IF t$(1)>="0" AND t$(1)<="9" OR t$(1)="." THEN LET c$=c$+t$(1): LET t$=t$(2 TO ): GO TO @digits
  LET v=VAL c$: GO SUB @number: LET a$=a$+FN n$(n): LET due=0: GO TO @symbol

@derive:
  REM The rules of calculus, for a node of a and b whose derivatives are p and q
  DIM u(room): LET u(root)=1: GO SUB @mark
  FOR j=1 TO root: IF NOT u(j) THEN GO TO @derived
    LET c$=o$(j): LET a=l(j): LET b=r(j): LET r$="0"
    IF a THEN LET p=d(a)
    IF b THEN LET q=d(b)
    IF c$="x" THEN LET r$="1"
    IF c$="~" THEN LET r$="p~"
    IF c$="+" OR c$="-" THEN LET r$="pq"+c$
    IF c$="*" THEN LET r$="pb*aq*+"
    IF c$="/" THEN LET r$="pb*aq*-b2^/": IF q=zero THEN LET r$="pb/"
    IF c$="^" THEN LET r$="jqaL*bp*a/+*": IF q=zero THEN LET r$="bab1-^*p*"
    FOR i=1 TO known: IF c$=l$(i) THEN LET r$="p"+d$(i)+"*"
    NEXT i: GO SUB @rewrite: LET d(j)=n
@derived:
  NEXT j: LET slope=d(root): RETURN
@mark:
  REM Spreads the marks in u() from nodes to their branches
  FOR i=nodes TO 1 STEP -1
    IF u(i) AND l(i) THEN LET u(l(i))=1: IF r(i) THEN LET u(r(i))=1
  NEXT i: RETURN

@rewrite:
  REM Puts r$ first on the agenda. Its small letters are variables that hold nodes
  FOR i=LEN r$ TO 1 STEP -1: LET c$=r$(i)
    IF c$>="a" AND c$<="z" THEN LET c$=FN n$(VAL c$)
    IF c$>="0" AND c$<="2" THEN LET c$=FN n$(zero+VAL c$)
    IF c$<>" " THEN LET a$=c$+a$
  NEXT i
@build:
  REM Works through the agenda, simplifying as it goes. The tree is n
  IF a$="" OR m$<>"" THEN LET n=s(1): LET top=0: RETURN
  LET c$=a$(1): LET a$=a$(2 TO )
  IF c$="#" THEN LET top=top+1: LET s(top)=CODE a$: LET a$=a$(2 TO ): GO TO @build
  LET b=0: IF c$<"A" OR c$="^" THEN LET b=s(top): LET top=top-1
  LET a=s(top): LET top=top-1: LET r$="": GO SUB @simplify
  IF r$="" THEN LET v=0: GO SUB @node: LET r$="n"
  GO TO @rewrite

@simplify:
  REM Sets r$ to a simpler form of a c$ b, if there is one. a has the branches
  REM c and d, and b has e and f. Also a is ka*s and s is g^h; b is kb*t and t is w^y
  LET c=l(a): LET d=r(a): LET p$=o$(a)
  IF NOT b THEN GO TO @unary
  LET n=a: GO SUB @factor: LET ka=times: LET s=n: LET g=base: LET h=power
  LET n=b: GO SUB @factor: LET kb=times: LET t=n: LET w=base: LET y=power
  LET e=l(b): LET f=r(b): LET q$=o$(b)
  IF c$="^" THEN GO TO @raise
  IF c$="*" OR c$="/" THEN GO TO @product
  LET i$="+-"(1+(c$="+")): REM the opposite sign
  IF b=zero THEN LET r$="a": RETURN
  IF a=zero THEN LET r$="b"+("~" AND c$="-"): RETURN
  IF q$="~" THEN LET r$="ae"+i$: RETURN
  IF p$="~" THEN LET r$="cb"+i$+"~": RETURN
  IF s=t THEN LET v=ka+kb*(1-2*(c$="-")): GO SUB @number: LET r$="ns*": RETURN
  IF FN p(q$)=1 THEN LET r$="ae"+c$+"f"+"-+"(1+(c$=q$)): RETURN
  IF FN p(p$)<>1 THEN RETURN
  IF c=b THEN LET r$="cb"+c$+"d"+p$: RETURN
  IF d=b OR t=one AND o$(d)="k" THEN LET r$="c0d"+p$+"b"+c$+"+"
  RETURN
@product:
  IF a=zero AND b<>zero OR b=one THEN LET r$="a": RETURN
  IF p$="~" THEN LET r$="cb"+c$+"~": RETURN
  IF q$="~" THEN LET r$="ae"+c$+"~": RETURN
  IF c$="/" THEN GO TO @quotient
  IF a=one OR b=zero THEN LET r$="b": RETURN
  IF p$="/" THEN LET r$="cb*d/": RETURN
  IF q$="/" THEN LET r$="ae*f/": RETURN
  IF kb<>1 OR ka<>1 AND s<>one THEN LET v=ka*kb: GO SUB @number: LET r$="nst**": IF s=one AND t=one THEN LET r$="n"
  IF r$="" AND g=w THEN LET r$="ghy+^"
  IF r$="" AND q$="*" THEN IF e=g OR o$(e)="^" AND l(e)=g THEN LET r$="ae*f*"
  IF r$="" AND w=x AND g<>x AND s<>one THEN LET r$="ba*"
  RETURN
@quotient:
  IF b=zero THEN RETURN
  IF p$="/" THEN LET r$="cdb*/": RETURN
  IF q$="/" THEN LET r$="af*e/": RETURN
  IF g=w AND s<>one THEN LET v=ka: GO SUB @number: LET z=n: LET v=kb: GO SUB @number: LET r$="zghy-^*n/": RETURN
  IF ka<>INT ka OR kb<>INT kb OR ka+kb>1e8 THEN RETURN
  LET common=ka: LET rest=kb
@euclid:
  IF rest>0 THEN LET v=common-rest*INT (common/rest): LET common=rest: LET rest=v: GO TO @euclid
  IF common>1 THEN LET v=INT (ka/common+.5): GO SUB @number: LET z=n: LET v=INT (kb/common+.5): GO SUB @number: LET r$="zs*nt*/"
  RETURN
@raise:
  IF b=zero OR a=one THEN LET r$="1": RETURN
  IF b=one OR a=zero AND q$<>"~" THEN LET r$="a": RETURN
  IF q$="~" THEN LET r$="1ae^/": RETURN
  IF t<>one OR kb<>INT kb THEN RETURN
  IF p$="^" THEN LET r$="cdb*^"
  IF s=one AND kb<9 AND ka<100 THEN LET r$="aab1-^*"
  RETURN
@unary:
  IF c$="~" AND p$="~" OR c$="L" AND p$="E" THEN LET r$="c"
  IF c$="~" AND p$="-" THEN LET r$="dc-"
  IF a=zero AND (c$="~" OR c$="S") OR a=one AND c$="L" THEN LET r$="0"
  IF a=zero AND (c$="C" OR c$="E") THEN LET r$="1"
  RETURN
@factor:
  REM Splits n into times*n, and what is left into base^power
  LET times=1
  IF o$(n)="k" THEN LET times=k(n): LET n=one
  IF o$(n)="*" THEN IF o$(l(n))="k" THEN LET times=k(l(n)): LET n=r(n)
  LET base=n: LET power=one
  IF o$(n)="^" THEN LET base=l(n): LET power=r(n)
  RETURN

@number:
  REM The node n for the number v
  LET c$="k": LET a=0: LET b=0: IF v>=0 THEN GO TO @node
  LET v=-v: GO SUB @node: LET c$="~": LET a=n: LET v=0
@node:
  REM Finds or makes the node n for c$, a, b and v
  FOR n=1 TO nodes: IF o$(n)=c$ THEN IF l(n)=a AND r(n)=b AND k(n)=v THEN RETURN
  NEXT n: IF n>room THEN LET m$="The formula is too long": LET n=one: RETURN
  LET nodes=n: LET o$(n)=c$: LET l(n)=a: LET r(n)=b: LET k(n)=v: RETURN

@spell:
  REM Writes the tree n as w$, with only the brackets that it needs
  LET w$="": LET t$=FN n$(n)
@piece:
  IF t$="" THEN RETURN
  IF t$(1)<>"#" THEN LET w$=w$+(t$(1) AND t$(1)<>" "): LET t$=t$(2 TO ): GO TO @piece
  LET n=CODE t$(2): LET c$=o$(n): LET rank=FN p(c$): LET r$=c$
  IF c$="k" THEN LET r$=STR$ k(n)
  IF c$="~" THEN LET r$="-"+FN b$(l(n),2)
  IF r(n) THEN LET r$=FN b$(l(n),rank+(c$="^"))+c$+FN b$(r(n),rank+(c$="-" OR c$="/"))
  FOR i=1 TO known: IF c$=l$(i) THEN LET r$=n$(i)+"("+FN n$(l(n))+")"
  NEXT i: LET t$=r$+t$(3 TO ): GO TO @piece

@evaluate:
  REM The value at point of each marked node, or none where it has none
  LET none=1e19
  FOR n=1 TO nodes: IF u(n) THEN GO SUB @value: LET v(n)=v: IF ABS v>none THEN LET v(n)=none
  NEXT n: IF v(root)=none THEN LET v(slope)=none
  RETURN
@value:
  LET c$=o$(n): IF NOT l(n) THEN LET v=k(n)+(point AND c$="x"): RETURN
  LET v=none: LET a=v(l(n)): LET b=0: IF r(n) THEN LET b=v(r(n))
  IF a=none OR b=none OR c$="/" AND ABS b<1/none THEN RETURN
  IF c$="~" THEN LET v=-a: RETURN
  IF c$<"A" THEN LET v=VAL ("a"+c$+"b"): RETURN
  IF c$="^" THEN GO TO @exponent
  IF c$="L" AND a<=0 OR c$="R" AND a<0 OR c$="E" AND ABS a>43 OR (c$="I" OR c$="O") AND ABS a>1 THEN RETURN
  IF c$="T" THEN IF COS a=0 THEN RETURN
  FOR i=1 TO known: IF c$<>l$(i) THEN NEXT i
  LET v=VAL (v$(i)+"a"): RETURN
@exponent:
  REM BASIC's own power refuses a negative base
  IF a=0 AND b>0 THEN LET v=0
  IF a=0 OR a<0 AND b<>INT b THEN RETURN
  IF b*LN ABS a<43 THEN LET v=ABS a^b: IF a<0 AND b/2<>INT (b/2) THEN LET v=-v
  RETURN

@graph:
  REM Side by side: x from -4 to 4, and y from -8 to 8
  DIM y(2): LET y(1)=none: LET y(2)=none
  FOR g=1 TO 2: INK 7-g: LET middle=128*g-64
    PLOT middle-56,44: DRAW 112,0: PLOT middle,3: DRAW 0,82
    FOR i=-4 TO 4: PLOT middle+14*i,43: DRAW 0,2: PLOT middle-1,44+10*i: DRAW 2,0: NEXT i
    PRINT AT 11,16*g-11;"f";"'" AND g=2;AT 11,16*g-7;8;AT 17,16*g-2;4
  NEXT g
  FOR j=-56 TO 56: LET point=j/14+1e-4: GO SUB @evaluate
    FOR g=1 TO 2: LET y=v((root AND g=1)+(slope AND g=2))
      IF ABS y<=8 AND ABS y(g)<=8 THEN INK 7-g: PLOT 128*g-65+j,INT (44.5+5*y(g)): DRAW 1,INT (44.5+5*y)-PEEK 23678
      LET y(g)=y
    NEXT g
  NEXT j: INK 7: RETURN
