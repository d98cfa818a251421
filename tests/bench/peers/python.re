/* The tokens of tests/python/python.grammar, for re2c, with layout done in the actions. It takes
   any byte beyond ASCII for a letter, and so checks less than lex does. */
#include "common.h"

enum { NEWLINE = 1, INDENT, DEDENT, NAME, NUMBER, STRING, OPERATOR };
enum { MOST_LEVELS = 10000 };

int main(int count, char **arguments) {
    map_input(arguments[count - 1]);
    const unsigned char *at = cursor, *marker;
    static int levels[MOST_LEVELS + 1];
    int depth = 0, brackets = 0, column;

line_start:
    for (column = 0;; at++) {
        if (*at == ' ') column++;
        else if (*at == '\t') column = column / 8 * 8 + 8;
        else if (*at == '\n' || *at == '\f') column = 0;
        else break;
    }
    if (*at == '#') {
        while (*at != '\n' && *at != 0) at++;
        goto line_start;
    }
    if (*at == 0) {
        counts[DEDENT] += depth;
        return print_counts();
    }
    if (column > levels[depth]) {
        if (depth == MOST_LEVELS) return 1;
        levels[++depth] = column;
        counts[INDENT]++;
    }
    for (; column < levels[depth]; depth--) counts[DEDENT]++;
    if (column != levels[depth]) return 1;

    for (;;) {
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = at;
        re2c:define:YYMARKER = marker;

        digits = [0-9] ("_"? [0-9])*;
        exponent = [eE] [+-]? digits;
        float = (digits "." digits? | "." digits) exponent? | digits exponent;
        integer = "0" ("_"? "0")* | [1-9] ("_"? [0-9])*
                | '0x' ("_"? [0-9a-fA-F])+ | '0o' ("_"? [0-7])+ | '0b' ("_"? [01])+;
        prefix = ('r' | 'u' | 'b' | 'f' | 'br' | 'fr' | 'rb' | 'rf')?;
        escape = [\\] [^\x00];
        string = ['] ([^'\\\n\x00] | escape)* [']
               | ["] ([^"\\\n\x00] | escape)* ["]
               | [']{3} ([']{0,2} ([^'\\\x00] | escape))* [']{3}
               | ["]{3} (["]{0,2} ([^"\\\x00] | escape))* ["]{3};
        operator = ([-+*/%@&|^<>=:] | "//" | "**" | "<<" | ">>") "="?
                 | [,;.~] | "..." | "->" | "!=";

        [ \t\f]+ | "\\\n" | "#" [^\n\x00]*          { continue; }
        "\n"                                        { if (brackets > 0) continue;
                                                      counts[NEWLINE]++; goto line_start; }
        [A-Za-z_\x80-\xFF] [A-Za-z0-9_\x80-\xFF]*   { counts[NAME]++; continue; }
        integer | float | (float | digits) [jJ]     { counts[NUMBER]++; continue; }
        prefix string                               { counts[STRING]++; continue; }
        [([{]                                       { counts[OPERATOR]++; brackets++; continue; }
        [)\]}]                                      { counts[OPERATOR]++; brackets--; continue; }
        operator                                    { counts[OPERATOR]++; continue; }
        *                                           { return 1; }
        */
    }
}
