import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EmptyStackException;
import java.util.HexFormat;
import java.util.List;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;

/**
 * ANTLR's own answers, from its interpreters.
 *
 * <p>Each line of standard input is a grammar's file, its start rule and some input files, parted by
 * tabs. Each input gets one line: its tree, or "rejected". Where ANTLR has no verdict on the whole
 * input, the line is "refused" for a grammar with an error, "endless" for a lexer that stands still
 * or a parser that gets nowhere, or "partial" for a start rule that stops early.
 */
public class Oracle {
    /** More tokens than this for each character means that empty ones come without end. */
    private static final int MOST_TOKENS_PER_CHARACTER = 20;

    /** No input here needs the parser to follow nearly this many moves of its automaton. */
    private static final int MOST_MOVES = 2_000_000;

    private static class Endless extends RuntimeException {}

    private static class Rejected extends RuntimeException {}

    private static final BaseErrorListener REJECT = new BaseErrorListener() {
        @Override
        public void syntaxError(Recognizer<?, ?> from, Object symbol, int line, int column,
                String message, RecognitionException cause) {
            throw new Rejected();
        }
    };

    public static void main(String[] arguments) throws IOException {
        BufferedReader jobs = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String job = jobs.readLine(); job != null; job = jobs.readLine()) {
            String[] words = job.split("\t");
            Grammar[] pair = load(Path.of(words[0]).toAbsolutePath());
            for (int file = 2; file < words.length; file++) {
                System.out.println(pair == null ? "refused" : judge(pair, words[1], Path.of(words[file])));
            }
        }
    }

    /** The lexer and the parser, or null if ANTLR finds an error in them. */
    private static Grammar[] load(Path file) {
        Tool tool = new Tool(new String[] {"-lib", file.getParent().toString(), "-encoding", "UTF-8"});
        tool.removeListeners();
        try {
            Grammar parser = tool.createGrammar(tool.parseGrammar(file.toString()));
            parser.fileName = file.toString();
            String vocabulary = parser.getOptionString("tokenVocab");
            Grammar lexer = null;
            if (vocabulary != null) {
                lexer = tool.loadGrammar(file.resolveSibling(vocabulary + ".g4").toString());
                parser.ast.getOptions().remove("tokenVocab");
                parser.importVocab(lexer);
            }
            tool.process(parser, false);
            return tool.getNumErrors() > 0 ? null
                    : new Grammar[] {lexer == null ? parser.implicitLexer : lexer, parser};
        } catch (RuntimeException | StackOverflowError failure) {
            return null;
        }
    }

    private static String judge(Grammar[] pair, String start, Path file) throws IOException {
        CharStream text = CharStreams.fromString(Files.readString(file));
        try {
            Lexer lexer = ((LexerGrammar) pair[0]).createLexerInterpreter(text);
            lexer.removeErrorListeners();
            lexer.addErrorListener(REJECT);
            limitMatches(lexer, MOST_TOKENS_PER_CHARACTER * (text.size() + 1));
            CommonTokenStream tokens = new CommonTokenStream(lexer);
            tokens.fill();

            ParserInterpreter parser = interpreter(pair[1], tokens);
            limitMoves(parser);
            parser.removeErrorListeners();
            parser.addErrorListener(REJECT);
            ParseTree tree = parser.parse(pair[1].getRule(start).index);
            if (tokens.LA(1) != Token.EOF) {
                return "partial";
            }
            List<String> words = new ArrayList<>();
            write(tree, parser.getRuleNames(), words);
            return String.join(" ", words);
        } catch (Rejected | EmptyStackException rejected) {
            return "rejected";
        } catch (Endless | StackOverflowError endless) {
            return "endless";
        }
    }

    /**
     * A generated parser matches EOF in a set of tokens, as in `('.' | EOF)`. The interpreter takes
     * any set for a wildcard, which never matches EOF, so here it is told to.
     */
    private static ParserInterpreter interpreter(Grammar grammar, TokenStream tokens) {
        ParserInterpreter plain = grammar.createParserInterpreter(tokens);
        return new ParserInterpreter(grammar.fileName, plain.getVocabulary(),
                List.of(plain.getRuleNames()), plain.getATN(), tokens) {
            @Override
            public Token matchWildcard() {
                var label = getATNState().transition(0).label();
                boolean isEndInSet = _input.LA(1) == Token.EOF && label != null && label.contains(Token.EOF);
                return isEndInSet ? match(Token.EOF) : super.matchWildcard();
            }
        };
    }

    private static void limitMatches(Lexer lexer, int most) {
        var usual = lexer.getInterpreter();
        lexer.setInterpreter(new LexerATNSimulator(
                lexer, usual.atn, usual.decisionToDFA, usual.getSharedContextCache()) {
            private int matches = 0;

            @Override
            public int match(CharStream input, int mode) {
                if (++matches > most) {
                    throw new Endless();
                }
                return super.match(input, mode);
            }
        });
    }

    private static void limitMoves(Parser parser) {
        var usual = parser.getInterpreter();
        parser.setInterpreter(new ParserATNSimulator(
                parser, usual.atn, usual.decisionToDFA, usual.getSharedContextCache()) {
            private int moves = 0;

            @Override
            protected ATNConfig getEpsilonTarget(ATNConfig config, Transition move,
                    boolean collectsPredicates, boolean isInContext, boolean isFull, boolean isEndEmpty) {
                if (++moves > MOST_MOVES) {
                    throw new Endless();
                }
                return super.getEpsilonTarget(config, move, collectsPredicates, isInContext, isFull, isEndEmpty);
            }
        });
    }

    /** "(rule" and ")" around a node's children, and a leaf's text in hex. EOF is left out. */
    private static void write(ParseTree tree, String[] rules, List<String> words) {
        if (tree instanceof RuleContext node) {
            words.add("(" + rules[node.getRuleIndex()]);
            for (int child = 0; child < node.getChildCount(); child++) {
                write(node.getChild(child), rules, words);
            }
            words.add(")");
        } else if (tree.getPayload() instanceof Token token && token.getType() != Token.EOF
                && token.getStopIndex() >= token.getStartIndex()) {
            words.add(HexFormat.of().formatHex(token.getText().getBytes(StandardCharsets.UTF_8)));
        }
    }
}
