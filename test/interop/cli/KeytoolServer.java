import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;

/** Runs keytool many times in one JVM. A request is a line of base64 fields: standard input, then the arguments. */
public class KeytoolServer {
  static Integer status;

  @SuppressWarnings("removal")
  public static void main(String[] ignored) throws Exception {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    PrintStream replies = System.out;
    Thread main = Thread.currentThread();
    System.setSecurityManager(new SecurityManager() {
      public void checkPermission(java.security.Permission permission) {}

      public void checkExit(int code) {
        if (Thread.currentThread() != main) return;
        status = code;
        throw new Error("exit");
      }
    });
    for (String line; (line = requests.readLine()) != null; ) {
      List<byte[]> fields = Arrays.stream(line.split(",", -1)).map(Base64.getDecoder()::decode).toList();
      String[] args = fields.stream().skip(1).map(b -> new String(b, StandardCharsets.UTF_8)).toArray(String[]::new);
      ByteArrayOutputStream out = new ByteArrayOutputStream(), err = new ByteArrayOutputStream();
      // keytool wraps standard input anew for each question, so it must get one byte at a time, as from a person.
      System.setIn(new ByteArrayInputStream(fields.get(0)) {
        public int read(byte[] buffer, int offset, int length) {
          return super.read(buffer, offset, Math.min(length, 1));
        }

        public int available() {
          return 0;
        }
      });
      System.setOut(new PrintStream(out, true));
      System.setErr(new PrintStream(err, true));
      status = 0;
      try {
        sun.security.tools.keytool.Main.main(args);
      } catch (Throwable thrown) {
        if (status == 0) status = 1;
      }
      Base64.Encoder encoder = Base64.getEncoder();
      replies.println(status + "," + encoder.encodeToString(out.toByteArray()) + "," + encoder.encodeToString(err.toByteArray()));
    }
  }
}
