// Lua 5.4. Its long brackets are a recursive lexer rule, so its automaton is built lazily.
grammar Lua;

chunk : block EOF ;
block : statement* ('return' expressions? ';'?)? ;

statement
    : ';'
    | variable (',' variable)* '=' expressions
    | start suffix* call
    | '::' NAME '::'
    | 'break'
    | 'goto' NAME
    | 'do' block 'end'
    | 'while' expression 'do' block 'end'
    | 'repeat' block 'until' expression
    | 'if' expression 'then' block ('elseif' expression 'then' block)* ('else' block)? 'end'
    | 'for' NAME '=' expression ',' expression (',' expression)? 'do' block 'end'
    | 'for' names 'in' expressions 'do' block 'end'
    | 'function' NAME ('.' NAME)* (':' NAME)? body
    | 'local' 'function' NAME body
    | 'local' declared (',' declared)* ('=' expressions)?
    ;

declared    : NAME ('<' NAME '>')? ;
names       : NAME (',' NAME)* ;
expressions : expression (',' expression)* ;

expression
    : <assoc=right> expression '^' expression
    | ('not' | '#' | '-' | '~') expression
    | expression ('*' | '/' | '//' | '%') expression
    | expression ('+' | '-') expression
    | <assoc=right> expression '..' expression
    | expression ('<<' | '>>') expression
    | expression '&' expression
    | expression '~' expression
    | expression '|' expression
    | expression ('<' | '>' | '<=' | '>=' | '~=' | '==') expression
    | expression 'and' expression
    | expression 'or' expression
    | ('nil' | 'false' | 'true' | '...' | NUMBER | STRING)
    | 'function' body
    | table
    | start suffix*
    ;

start    : NAME | '(' expression ')' ;
suffix   : index | call ;
index    : '.' NAME | '[' expression ']' ;
call     : (':' NAME)? ('(' expressions? ')' | table | STRING) ;
variable : NAME | start suffix* index ;
body     : '(' (names (',' '...')? | '...')? ')' block 'end' ;
table    : '{' (field ((',' | ';') field)* (',' | ';')?)? '}' ;
field    : '[' expression ']' '=' expression | NAME '=' expression | expression ;

NAME : [a-zA-Z_] [a-zA-Z_0-9]* ;

NUMBER
    : (DIGIT+ ('.' DIGIT*)? | '.' DIGIT+) ([eE] [+-]? DIGIT+)?
    | '0' [xX] (HEX+ ('.' HEX*)? | '.' HEX+) ([pP] [+-]? DIGIT+)?
    ;

STRING : '"' (ESCAPE | ~["\\\r\n])* '"' | '\'' (ESCAPE | ~['\\\r\n])* '\'' | '[' LEVEL ']' ;

LONG_COMMENT : '--[' LEVEL ']' -> channel(HIDDEN) ;
LINE_COMMENT : '--' ('[' '='* (~[=[\r\n] REST)? | ~[[\r\n] REST)? -> channel(HIDDEN) ;
SPACE        : [ \t\r\n\f\u000B]+ -> skip ;

fragment LEVEL  : '=' LEVEL '=' | '[' .*? ']' ;
fragment ESCAPE : '\\z' [ \t\r\n]* | '\\\r\n' | '\\' . ;
fragment REST   : ~[\r\n]* ;
fragment DIGIT  : [0-9] ;
fragment HEX    : [0-9a-fA-F] ;
