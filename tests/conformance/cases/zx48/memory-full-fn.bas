10 DEF FN a(x)=1+FN a(x): PRINT FN a(1)
