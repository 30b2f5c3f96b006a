10 data a:b,"x:y",print:rem print "a
20 ON ERROR GOTO 9000:G O  T O 30:'x:print
  3 0  print"a"else?"b
40 ?"A";:goto50
50 ON ERROR GOTO 9000:TOTAL=1
60 A$="" 'REM
70 REM
70
80 ELSE
90 ?{:?`:x=a[2
8990 PRINT "DONE";:END
9000 PRINT "<";MID$(STR$(ERR/2+1),2);ERL;CHR$(8);">";:RESUME NEXT
