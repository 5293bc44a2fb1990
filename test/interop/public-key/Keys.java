import java.io.*;
import java.security.*;
import java.security.interfaces.*;
import java.security.spec.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.interfaces.*;
import javax.crypto.spec.*;

/** Answers one request a line, in hexadecimal. */
public class Keys {
  static final HexFormat HEX = HexFormat.of();
  static final Map<String, Class<? extends KeySpec>[]> SPECS = Map.of(
      "RSA", specs(RSAPublicKeySpec.class, RSAPrivateKeySpec.class),
      "RSASSA-PSS", specs(RSAPublicKeySpec.class, RSAPrivateKeySpec.class),
      "EC", specs(ECPublicKeySpec.class, ECPrivateKeySpec.class),
      "DSA", specs(DSAPublicKeySpec.class, DSAPrivateKeySpec.class),
      "DH", specs(DHPublicKeySpec.class, DHPrivateKeySpec.class),
      "EdDSA", specs(EdECPublicKeySpec.class, EdECPrivateKeySpec.class),
      "XDH", specs(XECPublicKeySpec.class, XECPrivateKeySpec.class));

  @SafeVarargs
  static Class<? extends KeySpec>[] specs(Class<? extends KeySpec>... types) {
    return types;
  }

  static String hex(Key... keys) {
    return String.join(" ", Arrays.stream(keys).map(key -> HEX.formatHex(key.getEncoded())).toList());
  }

  static String answer(String[] words) throws Exception {
    KeyFactory factory = KeyFactory.getInstance(words[1]);
    if (words[0].equals("generate")) {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(words[1]);
      if (words.length > 2) generator.initialize(Integer.parseInt(words[2]));
      KeyPair pair = generator.generateKeyPair();
      return hex(pair.getPublic(), pair.getPrivate());
    }
    PublicKey pub = factory.generatePublic(new X509EncodedKeySpec(HEX.parseHex(words[2])));
    PrivateKey priv = factory.generatePrivate(new PKCS8EncodedKeySpec(HEX.parseHex(words[3])));
    switch (words[0]) {
      case "respec":
        return hex(
            factory.generatePublic(factory.getKeySpec(pub, SPECS.get(words[1])[0])),
            factory.generatePrivate(factory.getKeySpec(priv, SPECS.get(words[1])[1])));
      case "strip":
        RSAPrivateKey whole = (RSAPrivateKey) priv;
        return hex(factory.generatePrivate(new RSAPrivateKeySpec(whole.getModulus(), whole.getPrivateExponent())));
      case "eddsa":
        boolean prehash = Boolean.parseBoolean(words[4]);
        Signature signer = Signature.getInstance("EdDSA");
        signer.initSign(priv);
        signer.setParameter(words[5].equals("null")
            ? new EdDSAParameterSpec(prehash)
            : new EdDSAParameterSpec(prehash, HEX.parseHex(words[5])));
        signer.update(HEX.parseHex(words[6]));
        return HEX.formatHex(signer.sign());
      case "agree":
        KeyAgreement agreement = KeyAgreement.getInstance(words[4]);
        agreement.init(priv);
        agreement.doPhase(pub, true);
        return HEX.formatHex(agreement.generateSecret());
      default:
        throw new IllegalArgumentException(words[0]);
    }
  }

  public static void main(String[] args) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = in.readLine()) != null; ) System.out.println(answer(line.split(" ", -1)));
  }
}
