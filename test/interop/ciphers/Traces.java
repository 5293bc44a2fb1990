import java.io.*;
import java.security.*;
import java.security.spec.AlgorithmParameterSpec;
import java.util.*;
import java.util.concurrent.Callable;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Prints what Java does for each case on standard input. test/ciphers/traces.ts does the same with jca-ts. */
public class Traces {
  static final int[] PIECES = {1, 7, 16, 9, 100, 2100};

  static byte[] pattern(int length, int seed) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) bytes[i] = (byte) (seed + i * 37 + (i >> 8));
    return bytes;
  }

  static String brief(byte[] bytes) throws Exception {
    return bytes.length + ":" + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 6);
  }

  static String attempt(Callable<String> work) {
    try {
      return work.call();
    } catch (Exception error) {
      return error.getClass().getSimpleName();
    }
  }

  static AlgorithmParameterSpec spec(String text) {
    String[] parts = text.split(":");
    if (parts.length == 1) return null;
    byte[] iv = pattern(Integer.parseInt(parts[1]), 3);
    int number = parts.length > 2 ? Integer.parseInt(parts[2]) : 0;
    if (parts[0].equals("high")) Arrays.fill(iv, number, iv.length, (byte) -1);
    return switch (parts[0]) {
      case "gcm" -> new GCMParameterSpec(number, iv);
      case "rc2" -> new RC2ParameterSpec(number, iv);
      case "chacha" -> new ChaCha20ParameterSpec(iv, number);
      default -> new IvParameterSpec(iv);
    };
  }

  static byte[] feed(Cipher cipher, int aad, byte[] input, StringBuilder sizes) throws Exception {
    if (aad > 0) cipher.updateAAD(pattern(aad, 4));
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    int at = 0;
    for (int piece : PIECES) {
      if (at + piece > input.length) break;
      output.write(Objects.requireNonNullElse(cipher.update(input, at, piece), new byte[0]));
      at += piece;
      sizes.append(output.size() + "+" + cipher.getOutputSize(input.length - at) + ",");
    }
    output.write(cipher.doFinal(input, at, input.length - at));
    return output.toByteArray();
  }

  static String trace(String[] fields) throws Exception {
    String kind = fields[0], provider = fields[1], name = fields[2];
    int length = Integer.parseInt(fields[6]), aad = Integer.parseInt(fields[7]);
    if (kind.equals("KeyGenerator")) {
      SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
      random.setSeed(pattern(4, 5));
      KeyGenerator generator = KeyGenerator.getInstance(name, provider);
      if (length == 0) generator.init(random);
      else generator.init(length, random);
      return generator.generateKey().getAlgorithm() + " " + brief(generator.generateKey().getEncoded());
    }
    Key key = new SecretKeySpec(pattern(Integer.parseInt(fields[4]), 1), fields[3]);
    AlgorithmParameterSpec spec = spec(fields[5]);
    byte[] message = pattern(length, 2);
    if (kind.equals("Mac")) {
      Mac mac = Mac.getInstance(name, provider);
      mac.init(key, spec);
      return brief(mac.doFinal(message));
    }
    boolean wrap = kind.equals("Wrap"), jdk = provider.equals("SunJCE");
    Cipher forward = Cipher.getInstance(name, provider), back = Cipher.getInstance(name, provider);
    forward.init(wrap ? Cipher.WRAP_MODE : Cipher.ENCRYPT_MODE, key, spec);
    back.init(wrap ? Cipher.UNWRAP_MODE : Cipher.DECRYPT_MODE, key, name.equals("DESedeWrap") ? null : spec);
    StringBuilder sizes = new StringBuilder();
    byte[] sealed = wrap ? forward.wrap(new SecretKeySpec(message, "Any")) : feed(forward, aad, message, sizes);
    Callable<String> open = () ->
        brief(wrap ? back.unwrap(sealed, "Any", Cipher.SECRET_KEY).getEncoded() : feed(back, aad, sealed, sizes));
    String result = open.call();
    AlgorithmParameters params = forward.getParameters();
    if (jdk) result += " " + sizes + " " + (params == null ? "-" : brief(params.getEncoded()));
    if (name.contains("ISO10126")) return sealed.length + " " + result;
    result = brief(sealed) + " " + result;
    if (sealed.length == 0 || name.equals("ChaCha20")) return result;
    sealed[sealed.length - 1] ^= 1;
    if (name.startsWith("ChaCha20")) return result + " " + attempt(() -> {
      Cipher fresh = Cipher.getInstance(name, provider);
      fresh.init(Cipher.DECRYPT_MODE, key, spec);
      return brief(feed(fresh, aad, sealed, sizes));
    });
    return result + " " + attempt(open);
  }

  public static void main(String[] args) throws Exception {
    Security.addProvider(new org.bouncycastle.jce.provider.BouncyCastleProvider());
    for (String line : new String(System.in.readAllBytes()).split("\n")) {
      System.out.println(line + " = " + attempt(() -> trace(line.split(" "))));
    }
  }
}
