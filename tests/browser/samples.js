// Grammars that the tests of both pages use.

/** It is far from LL(1): a dangling else, a common prefix, left recursion and a lazy loop. */
export const ANTLR = `grammar Script;
script : stat+ EOF ;
stat : 'if' e 'then' stat ('else' stat)? | ID '=' e ';' | ID '(' e ')' ';' | '<' .*? '>' ;
e : e '*' e | e '+' e | ID | INT ;
ID : [a-z]+ ;
INT : [0-9]+ ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
SPACE : [ \\n]+ -> skip ;
`;

export const ANTLR_INPUT = "if a then if b then x = 1 + 2 * 3; else f(y); /* a /* b */ */ < = >";
