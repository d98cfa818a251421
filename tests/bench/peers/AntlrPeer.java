import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/**
 * Runs a parser that ANTLR has generated: {@code AntlrPeer once|warm GRAMMAR RULE FILE}.
 *
 * <p>{@code once} gives the verdict as its exit code. {@code warm} parses again and again, and prints
 * the best milliseconds for a verdict, for a tree in memory and for a tree as text, and then the
 * prediction mode that the file needs.
 */
public class AntlrPeer {
    /** Each work is repeated this long and this often, for the JIT and for ANTLR's own DFA. */
    private static final Duration LEAST_TIME = Duration.ofSeconds(2);
    private static final int LEAST_ROUNDS = 4;

    private enum Work { VERDICT, TREE, TEXT }

    private static class Reject extends BaseErrorListener {
        @Override
        public void syntaxError(Recognizer<?, ?> from, Object symbol, int line, int column,
                String message, RecognitionException cause) {
            throw new ParseCancellationException(line + ":" + column + ": " + message);
        }
    }

    private final String grammar;
    private final String rule;
    private final Path file;
    /** SLL is the faster mode. Once it has failed on the file, no time is spent on it again. */
    private PredictionMode mode = PredictionMode.SLL;

    private AntlrPeer(String grammar, String rule, Path file) {
        this.grammar = grammar;
        this.rule = rule;
        this.file = file;
    }

    public static void main(String[] arguments) throws Exception {
        AntlrPeer peer = new AntlrPeer(arguments[1], arguments[2], Path.of(arguments[3]));
        peer.acceptInEitherMode();
        if (arguments[0].equals("warm")) {
            for (Work work : Work.values()) {
                System.out.println(peer.bestMilliseconds(work));
            }
            System.out.println(peer.mode);
        }
    }

    private void acceptInEitherMode() throws Exception {
        try {
            parse(Work.VERDICT);
        } catch (InvocationTargetException rejected) {
            mode = PredictionMode.LL;
            parse(Work.VERDICT);
        }
    }

    private double bestMilliseconds(Work work) throws Exception {
        long best = Long.MAX_VALUE;
        long end = System.nanoTime() + LEAST_TIME.toNanos();
        for (int round = 0; round < LEAST_ROUNDS || System.nanoTime() < end; round++) {
            long started = System.nanoTime();
            parse(work);
            best = Math.min(best, System.nanoTime() - started);
        }
        return best / 1e6;
    }

    private void parse(Work work) throws IOException, ReflectiveOperationException {
        Lexer lexer = (Lexer) Class.forName(grammar + "Lexer").getConstructor(CharStream.class)
                .newInstance(CharStreams.fromPath(file));
        lexer.removeErrorListeners();
        lexer.addErrorListener(new Reject());
        Parser parser = (Parser) Class.forName(grammar + "Parser").getConstructor(TokenStream.class)
                .newInstance(new CommonTokenStream(lexer));
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(mode);
        parser.setBuildParseTree(work != Work.VERDICT);
        RuleContext tree = (RuleContext) parser.getClass().getMethod(rule).invoke(parser);
        if (work == Work.TEXT) {
            Files.writeString(Path.of("/dev/null"), tree.toStringTree(parser));
        }
    }
}
