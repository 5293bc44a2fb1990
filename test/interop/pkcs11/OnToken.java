import java.nio.charset.StandardCharsets;
import java.security.*;
import java.security.spec.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Uses each entry of a token through SunPKCS11, and prints "name=value" lines. Arguments: configuration, PIN. */
public class OnToken {
  static final byte[] MESSAGE = "a message for the token".getBytes(StandardCharsets.UTF_8);

  static void print(String name, byte[] value) {
    System.out.println(name + "=" + HexFormat.of().formatHex(value));
  }

  public static void main(String[] args) throws Exception {
    Provider provider = Security.getProvider("SunPKCS11").configure(args[0]);
    Security.addProvider(provider);
    KeyStore store = KeyStore.getInstance("PKCS11", provider);
    store.load(null, args[1].toCharArray());
    store.setKeyEntry("java-aes", KeyGenerator.getInstance("AES", provider).generateKey(), null, null);
    System.out.println("aliases=" + String.join(",", new TreeSet<>(Collections.list(store.aliases()))));

    for (String alias : Collections.list(store.aliases())) {
      Key key = store.getKey(alias, null);
      if (key instanceof PrivateKey) {
        Signature signature = Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
        signature.initSign((PrivateKey) key);
        signature.update(MESSAGE);
        print(alias + " signature", signature.sign());
        System.out.println(alias + " chain=" + store.getCertificateChain(alias).length);
        continue;
      }
      Map<String, AlgorithmParameterSpec> modes = Map.of(
          "AES/CBC/PKCS5Padding", new IvParameterSpec(new byte[16]),
          "AES/CTR/NoPadding", new IvParameterSpec(new byte[16]),
          "AES/GCM/NoPadding", new GCMParameterSpec(128, new byte[12]));
      for (var mode : modes.entrySet()) {
        Cipher cipher = Cipher.getInstance(mode.getKey(), provider);
        cipher.init(Cipher.ENCRYPT_MODE, key, mode.getValue());
        print(alias + " " + mode.getKey(), cipher.doFinal(MESSAGE));
      }
    }
  }
}
