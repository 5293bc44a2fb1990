import java.io.*;
import java.security.*;
import java.security.cert.Certificate;
import java.util.*;

/** For each "file TAB password" on standard input, prints a line of the store's entries as the JDK sees them. */
public class Dump {
  static String hash(byte[] bytes) throws Exception {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }

  public static void main(String[] args) throws Exception {
    for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      String[] fields = line.split("\t", -1);
      char[] password = fields[1].toCharArray();
      KeyStore store = KeyStore.getInstance(new File(fields[0]), password);
      var entries = new TreeSet<String>();
      for (String alias : Collections.list(store.aliases())) {
        var entry = new StringBuilder(alias);
        Key key = store.getKey(alias, password);
        if (key != null) entry.append(" ").append(hash(key.getEncoded()));
        Certificate[] chain = key == null ? new Certificate[] {store.getCertificate(alias)} : store.getCertificateChain(alias);
        if (chain != null) for (Certificate each : chain) entry.append(" ").append(hash(each.getEncoded()));
        entries.add(entry.toString());
      }
      System.out.println(String.join(";", entries));
    }
  }
}
