import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/** The side of script-host.ts for a program in Java: one request to a line on standard input, one answer to a line. */
final class JsonLines {
  interface Answerer {
    String answer(String line) throws IOException;
  }

  static void serve(Answerer answerer) throws IOException {
    // An idle program sees its input end. This is for one that is busy, or hung.
    ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
    // Ctrl-C reaches the whole process group. The parent decides what stops, or a sound file would be blamed.
    Signal.handle(new Signal("INT"), SignalHandler.SIG_IGN);
    // Libraries print. They get standard error, and the answers keep standard output to themselves.
    PrintStream replies = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);

    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    replies.println("ready");
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      replies.println(answerer.answer(line));
    }
  }
}
