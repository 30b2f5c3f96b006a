REM A 3D wire-frame modeller, at full speed
REM x runs to the right, y away and z up. The commands are:
REM   ring x,y,z,radius,sides   a level polygon, which becomes the outline
REM   oblong x,y,z,width,depth  a level rectangle, likewise
REM   extrude height,scale,twist   sweeps the outline up, to a new outline
REM   cone height               closes the outline to a point
REM   prism x,y,z,radius,sides,height   a ring, extruded straight
REM   view turn,tilt,distance   degrees, degrees, and radii of the model
REM   ink colour, new, and an empty line to stop
BORDER 0: PAPER 0: INK 7: BRIGHT 1: CLS
LET room=400: DIM x(room): DIM y(room): DIM z(room): DIM u(room): DIM v(room)
DIM a(2*room): DIM b(2*room): DIM c(2*room): REM each edge's ends and colour
LET points=0: LET edges=0: LET sides=0: LET colour=7: LET degree=PI/180

DIM v$(8,7): DIM n(8): DIM r(8): REM each command's word, count of numbers and routine
FOR i=1 TO 8: READ v$(i),n(i),r(i): NEXT i
DATA "ring",5,@ring,"oblong",5,@oblong,"extrude",3,@extrude,"cone",1,@cone
DATA "prism",6,@prism,"view",3,@view,"ink",1,@pen,"new",0,@empty

@scene:
  READ c$: IF c$<>"" THEN GO SUB @obey: GO TO @scene
  DATA "ink 6","prism -8,0,0,2.4,6,4.5","extrude 0,1.3,0","cone 4"
  DATA "ink 5","oblong 0,0,0,4.8,4.8","extrude 1.7,.88,14","extrude 1.7,.88,14"
  DATA "extrude 1.7,.88,14","extrude 1.7,.88,14","extrude 1.7,.88,14","cone 3"
  DATA "ink 4","ring 7.5,0,0,2,8","extrude .8,.2,0","extrude 2.4,1,0"
  DATA "extrude 1.4,5.5,0","extrude 3.4,1.2,0"
  DATA "view 12,22,3",""

@session:
  GO SUB @show
@ask:
  INPUT ">"; LINE c$: IF c$="" THEN STOP
  GO SUB @obey: IF m$="" THEN GO TO @session
  PRINT AT 21,0; INK 2;m$;TAB 31;" ": GO TO @ask

@obey:
  REM Splits c$ into the word w$ and the numbers p(). m$ is the complaint, if any
  LET m$="": LET w$="": LET n$="": LET given=0: DIM p(7): LET c$=c$+" "
  FOR i=1 TO LEN c$: LET k$=c$(i)
    IF k$>="a" AND k$<="z" THEN LET w$=w$+k$
    IF k$>="0" AND k$<="9" OR k$="." OR k$="-" THEN LET n$=n$+k$
    IF (k$=" " OR k$=",") AND n$<>"" AND given<7 THEN LET given=given+1: LET p(given)=VAL n$: LET n$=""
  NEXT i
  FOR i=1 TO 8: IF v$(i)<>(w$+"       ")( TO 7) THEN NEXT i: LET m$="No such command": RETURN
  IF given<>n(i) THEN LET m$="Numbers needed: "+STR$ n(i): RETURN
  GO TO r(i)

@pen:
  IF p(1)<1 OR p(1)>7 THEN LET m$="The inks are 1 to 7": RETURN
  LET colour=p(1): RETURN
@empty:
  LET points=0: LET edges=0: LET sides=0: RETURN
@view:
  IF p(3)<1.2 THEN LET m$="The least distance is 1.2": RETURN
  LET turn=p(1)*degree: LET tilt=p(2)*degree: LET distance=p(3): RETURN

@ring:
  LET need=INT p(5): GO SUB @reserve: IF m$<>"" THEN RETURN
  LET cx=p(1): LET cy=p(2): LET cz=p(3): LET sides=need
  FOR i=1 TO sides: LET angle=2*PI*i/sides
    LET x(points+i)=cx+p(4)*COS angle: LET y(points+i)=cy+p(4)*SIN angle
  NEXT i: GO TO @outline
@oblong:
  LET need=4: GO SUB @reserve: IF m$<>"" THEN RETURN
  LET cx=p(1): LET cy=p(2): LET cz=p(3): LET sides=4
  FOR i=1 TO 4
    LET x(points+i)=cx+p(4)*((i=2 OR i=3)-.5): LET y(points+i)=cy+p(5)*((i>2)-.5)
  NEXT i: GO TO @outline
@prism:
  GO SUB @ring: IF m$<>"" THEN RETURN
  LET p(1)=p(6): LET p(2)=1: LET p(3)=0
@extrude:
  LET need=sides: GO SUB @reserve: IF m$<>"" THEN RETURN
  LET cz=cz+p(1): LET c=p(2)*COS (p(3)*degree): LET s=p(2)*SIN (p(3)*degree)
  FOR a=points-sides+1 TO points: LET b=a+sides: LET x=x(a)-cx: LET y=y(a)-cy
    LET x(b)=cx+c*x-s*y: LET y(b)=cy+s*x+c*y: GO SUB @edge
  NEXT a
@outline:
  REM Joins the new points in a loop, at the height cz
  LET b=points+sides
  FOR a=points+1 TO points+sides: LET z(a)=cz: GO SUB @edge: LET b=a: NEXT a
  LET points=points+sides: RETURN
@cone:
  LET need=sides: GO SUB @reserve: IF m$<>"" THEN RETURN
  LET b=points+1: LET x(b)=cx: LET y(b)=cy: LET z(b)=cz+p(1)
  FOR a=b-sides TO points: GO SUB @edge: NEXT a
  LET points=b: LET sides=0: RETURN
@edge:
  LET edges=edges+1: LET a(edges)=a: LET b(edges)=b: LET c(edges)=colour: RETURN
@reserve:
  IF need<3 THEN LET m$="Needs an outline of 3+ sides"
  IF points+need>room OR edges+2*need>2*room THEN LET m$="The model is full"
  RETURN

@show:
  CLS : PRINT points;" points, ";edges;" edges"
  PRINT AT 21,0; BRIGHT 0;"ring prism extrude cone view new"
  IF points=0 THEN RETURN
  REM The eye looks at the points' centre, from outside the sphere that holds them
  LET mx=0: LET my=0: LET mz=0: LET radius=1e-6
  FOR i=1 TO points: LET mx=mx+x(i)/points: LET my=my+y(i)/points: LET mz=mz+z(i)/points: NEXT i
  FOR i=1 TO points: LET x=x(i)-mx: LET y=y(i)-my: LET z=z(i)-mz
    IF x*x+y*y+z*z>radius*radius THEN LET radius=SQR (x*x+y*y+z*z)
  NEXT i
  LET c=COS turn: LET s=SIN turn: LET level=COS tilt: LET steep=SIN tilt
  LET left=1e9: LET right=-left: LET low=left: LET high=right
  FOR i=1 TO points: LET x=x(i)-mx: LET y=y(i)-my: LET z=z(i)-mz
    LET away=c*y-s*x: LET depth=distance*radius+level*away-steep*z
    LET u(i)=(c*x+s*y)/depth: LET v(i)=(steep*away+level*z)/depth
    IF u(i)<left THEN LET left=u(i)
    IF u(i)>right THEN LET right=u(i)
    IF v(i)<low THEN LET low=v(i)
    IF v(i)>high THEN LET high=v(i)
  NEXT i
  REM Zooms until the picture fills the screen's width or height
  LET zoom=244/(right-left+1e-6)
  IF zoom*(high-low)>148 THEN LET zoom=148/(high-low)
  FOR i=1 TO points
    LET u(i)=INT (128+zoom*(u(i)-(left+right)/2)): LET v(i)=INT (88+zoom*(v(i)-(low+high)/2))
  NEXT i
  FOR i=1 TO edges: LET a=a(i): LET b=b(i)
    INK c(i): PLOT u(a),v(a): DRAW u(b)-u(a),v(b)-v(a)
  NEXT i: INK 7: RETURN
