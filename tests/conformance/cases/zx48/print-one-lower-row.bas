10 PAPER 2: POKE 23659,1: CLS: PRINT "colours spill over the pixels"
