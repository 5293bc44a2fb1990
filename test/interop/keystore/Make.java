import java.io.*;
import java.security.*;
import javax.crypto.*;
import javax.crypto.spec.*;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** Writes the entry "client" of the given store again, with Bouncy Castle's types and the JDK's. */
public class Make {
  static final char[] PASSWORD = "changeit".toCharArray();

  static void save(KeyStore store, String file) throws Exception {
    try (var out = new FileOutputStream(file)) {
      store.store(out, PASSWORD);
    }
  }

  public static void main(String[] args) throws Exception {
    Security.addProvider(new BouncyCastleProvider());
    KeyStore source = KeyStore.getInstance(new File(args[0]), PASSWORD);
    var chain = source.getCertificateChain("client");
    for (String type : new String[] {"PKCS12", "PKCS12-3DES-3DES", "BKS", "UBER", "BCFKS"}) {
      KeyStore store = KeyStore.getInstance(type, "BC");
      store.load(null, null);
      store.setKeyEntry("client", source.getKey("client", PASSWORD), PASSWORD, chain);
      store.setCertificateEntry("root", chain[2]);
      save(store, "bc." + type);
    }
    for (String type : new String[] {"PKCS12", "JCEKS"}) {
      KeyStore store = KeyStore.getInstance(type);
      store.load(null, null);
      byte[] ones = new byte[24];
      java.util.Arrays.fill(ones, (byte) 1);
      store.setKeyEntry("desede", SecretKeyFactory.getInstance("DESede").generateSecret(new DESedeKeySpec(ones)), PASSWORD, null);
      for (String name : new String[] {"DES", "HmacSHA512/256", "1.2.3.4"}) {
        store.setKeyEntry(name, new SecretKeySpec(ones, 0, 8, name), PASSWORD, null);
      }
      store.setKeyEntry("empty", SecretKeyFactory.getInstance("PBE").generateSecret(new PBEKeySpec(null)), PASSWORD, null);
      save(store, "secrets." + type);
    }
  }
}
