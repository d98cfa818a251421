if x == 3then end
