/* The tokens of template.grammar, for re2c. Each mode is a block of its own. */
#include "common.h"

enum mode { TEXT, TAG, INNER, STRING };
enum { MOST_LEVELS = 10000 };

#define PUSH(from, label) if (depth == MOST_LEVELS) return 1; stack[depth++] = from; goto label

/*!rules:re2c:expression
    [ \t\n]+                        { continue; }
    "for"                           { counts[10]++; continue; }
    "in"                            { counts[11]++; continue; }
    "if"                            { counts[12]++; continue; }
    "else"                          { counts[13]++; continue; }
    "endfor"                        { counts[14]++; continue; }
    "endif"                         { counts[15]++; continue; }
    [A-Za-z_] [A-Za-z0-9_]*         { counts[16]++; continue; }
    [0-9]+                          { counts[17]++; continue; }
    [-+*/|.,()[\]] | [<>=!] "="?    { counts[18]++; continue; }
    *                               { return 1; }
*/

int main(int count, char **arguments) {
    map_input(arguments[count - 1]);
    const unsigned char *at = cursor, *marker;
    static enum mode stack[MOST_LEVELS];
    int depth = 0;
text:
    for (;;) {
        /*!re2c
        re2c:yyfill:enable = 0;
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = at;
        re2c:define:YYMARKER = marker;

        [^{\x00]+ | "{"                            { counts[1]++; continue; }
        "{#" ([^#\x00] | "#"+ [^#}\x00])* "#"+ "}" { continue; }
        "{{"                                       { counts[2]++; PUSH(TEXT, tag); }
        "{%"                                       { counts[3]++; PUSH(TEXT, tag); }
        [\x00]                                     { return print_counts(); }
        */
    }
tag:
    for (;;) {
        /*!re2c
        !use:expression;
        "}}" | "%}" { counts[4]++; depth--; goto text; }
        ["]         { counts[5]++; PUSH(TAG, string); }
        */
    }
inner:
    for (;;) {
        /*!re2c
        !use:expression;
        "}" { counts[6]++; depth--; goto string; }
        ["] { counts[5]++; PUSH(INNER, string); }
        */
    }
string:
    for (;;) {
        /*!re2c
        [^"$\x00]+ | "$" { counts[7]++; continue; }
        "${"             { counts[8]++; PUSH(STRING, inner); }
        ["]              { counts[5]++; if (stack[--depth] == TAG) goto tag; else goto inner; }
        [\x00]           { return 1; }
        */
    }
}
