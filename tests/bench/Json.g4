// JSON, as RFC 8259 has it. Its lexer is regular, so it gets the fast scanner.
grammar Json;

text   : value EOF ;
value  : object | array | STRING | NUMBER | 'true' | 'false' | 'null' ;
object : '{' (member (',' member)*)? '}' ;
member : STRING ':' value ;
array  : '[' (value (',' value)*)? ']' ;

STRING : '"' (~["\\\u0000-\u001F] | '\\' ["\\/bfnrt] | '\\u' HEX HEX HEX HEX)* '"' ;
NUMBER : '-'? ('0' | [1-9] DIGIT*) ('.' DIGIT+)? ([eE] [+-]? DIGIT+)? ;
SPACE  : [ \t\r\n]+ -> skip ;

fragment DIGIT : [0-9] ;
fragment HEX   : [0-9a-fA-F] ;
