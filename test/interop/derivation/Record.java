import java.security.*;
import java.security.spec.AlgorithmParameterSpec;
import java.util.*;
import java.util.concurrent.Callable;
import javax.crypto.*;
import javax.crypto.spec.*;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.bouncycastle.jcajce.spec.ScryptKeySpec;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.jasypt.encryption.pbe.StandardPBEStringEncryptor;
import org.jasypt.iv.ByteArrayFixedIvGenerator;
import org.jasypt.salt.ByteArrayFixedSaltGenerator;

/** Prints one call to a line, with its result or its exception's class. test/derivation/java.test.ts replays them. */
public class Record {
  static final HexFormat HEX = HexFormat.of();
  static final Provider BC = new BouncyCastleProvider();
  static final String FOREIGN = "p\u00e4ss\u20ac";

  /** The bytes 1, 2, 3 and so on. A negative length stands for a salt with two equal halves. */
  static byte[] bytes(int length) {
    byte[] bytes = new byte[Math.abs(length)];
    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (length < 0 ? i % 4 + 1 : i + 1);
    return bytes;
  }

  static void record(Callable<Object> call, Object... inputs) {
    String result;
    try {
      Object value = call.call();
      result = value instanceof byte[] raw ? HEX.formatHex(raw) : String.valueOf(value);
    } catch (Exception error) {
      result = error.getClass().getSimpleName();
    }
    for (Object input : inputs) System.out.print(input + "|");
    System.out.println(result);
  }

  static SecretKey key(String name, PBEKeySpec spec) throws Exception {
    return SecretKeyFactory.getInstance(name).generateSecret(spec);
  }

  static SecretKey key(String name, String password) throws Exception {
    return key(name, new PBEKeySpec(password.toCharArray()));
  }

  static AlgorithmParameterSpec spec(int salt, int count, int iv) {
    return new PBEParameterSpec(bytes(salt), count, iv == 0 ? null : new IvParameterSpec(bytes(iv)));
  }

  static SecureRandom seeded(int seed) throws Exception {
    SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
    random.setSeed(bytes(seed));
    return random;
  }

  static void encrypt(String name, String password, int salt, int count, int iv) {
    record(() -> {
      Cipher cipher = Cipher.getInstance(name);
      cipher.init(Cipher.ENCRYPT_MODE, key(name, password), spec(salt, count, iv));
      return cipher.doFinal(bytes(17));
    }, "encrypt", name, password, salt, count, iv);
  }

  static void oddInputs(String name) {
    for (int salt : new int[] {0, 7, 9, -8}) encrypt(name, "secret", salt, 3, 16);
    for (int count : new int[] {0, -1}) encrypt(name, "secret", 8, count, 16);
    encrypt(name, "", 8, 3, 16);
    encrypt(name, "secret", 8, 3, 8);
  }

  static void jdkCipher(String name) {
    encrypt(name, "secret", 8, 3, 16);
    if (name.matches(".*(DES|DESede|SHA256AndAES_256)")) oddInputs(name);
    if (name.contains("MD5")) encrypt(name, FOREIGN, 8, 3, 0);
    record(() -> {
      Cipher cipher = Cipher.getInstance(name);
      cipher.init(Cipher.ENCRYPT_MODE, key(name, "secret"), seeded(1));
      return HEX.formatHex(cipher.getParameters().getEncoded()) + " " + HEX.formatHex(cipher.doFinal(bytes(17)));
    }, "defaults", name);
  }

  static void bouncyCastleCipher(String name) {
    for (String password : List.of(FOREIGN, "")) encrypt(name, password, 8, 3, 0);
    if (name.matches(".*(SHA1ANDDES|256BITAES.*)")) oddInputs(name);
    PBEKeySpec spec = new PBEKeySpec(FOREIGN.toCharArray(), bytes(8), 3, 64);
    record(() -> key(name, spec).getEncoded(), "derive", name, FOREIGN, 8, 3, 64);
    record(() -> {
      Cipher cipher = Cipher.getInstance(name);
      cipher.init(Cipher.ENCRYPT_MODE, key(name, spec), new IvParameterSpec(bytes(cipher.getBlockSize())));
      return cipher.doFinal(bytes(17));
    }, "saltedKey", name, FOREIGN);
  }

  static void mac(String name, String password, int salt, int count) {
    record(() -> {
      Mac mac = Mac.getInstance(name);
      mac.init(key("PBE", password), spec(salt, count, 0));
      return mac.doFinal(bytes(17));
    }, "mac", name, password.replace("\0", "NUL"), salt, count);
  }

  static void jdkService(String type, String name) {
    if (type.equals("Cipher") && name.startsWith("PBE")) jdkCipher(name);
    if (type.equals("Mac") && name.contains("PBE")) {
      mac(name, "secret", 8, 3);
      if (!name.endsWith("SHA256")) return;
      for (String password : List.of("", "\0")) mac(name, password, 8, 3);
      mac(name, "secret", 7, 3);
      mac(name, "secret", 8, 0);
    }
    if (type.equals("KeyGenerator") && name.startsWith("Hmac")) {
      for (int bits : new int[] {0, 39, 41}) {
        record(() -> {
          KeyGenerator generator = KeyGenerator.getInstance(name);
          if (bits == 0) generator.init(seeded(2));
          else generator.init(bits, seeded(2));
          return generator.generateKey().getEncoded();
        }, "generate", name, bits);
      }
    }
  }

  static void randomGenerators() {
    for (int seed = 0; seed < 12; seed++) {
      int length = seed;
      record(() -> {
        SecureRandom random = seeded(length);
        byte[] first = new byte[7], second = new byte[45];
        random.nextBytes(first);
        String numbers = random.nextInt() + " " + random.nextInt(1000) + " " + random.nextLong();
        if (length % 2 == 1) random.setSeed(42L);
        random.nextBytes(second);
        return HEX.formatHex(first) + " " + numbers + " " + HEX.formatHex(second);
      }, "sha1prng", length);
    }
    for (int strength : new int[] {-2, -1, 0, 113, 256, 257}) {
      for (DrbgParameters.Capability capability : DrbgParameters.Capability.values()) {
        record(() -> {
          SecureRandom random = SecureRandom.getInstance("DRBG", DrbgParameters.instantiation(strength, capability, null));
          DrbgParameters.Instantiation actual = (DrbgParameters.Instantiation) random.getParameters();
          random.nextBytes(new byte[1], DrbgParameters.nextBytes(112, strength == 256, null));
          return actual.getStrength() + " " + actual.getCapability();
        }, "drbg", strength, capability.name());
      }
    }
  }

  static void beyondTheJdk() {
    for (String name : ("MD2 SHAKE128 SHAKE256 SHAKE128-256 SHAKE256-512 RIPEMD160 BLAKE2B-160 BLAKE2B-256 BLAKE2B-384"
        + " BLAKE2S-128 BLAKE2S-160 BLAKE2S-224").split(" ")) {
      record(() -> MessageDigest.getInstance(name).digest(bytes(200)), "digest", name);
    }
    for (String name : "PBKDF2 PBKDF2WithHmacSHA256 PBKDF2WithHmacSHA3-256 PBKDF2WithHmacSHA1And8BIT".split(" ")) {
      record(() -> key(name, new PBEKeySpec(FOREIGN.toCharArray(), bytes(8), 3, 100)).getEncoded(),
          "derive", name, FOREIGN, 8, 3, 100);
    }
    for (int[] s : new int[][] {{16, 2, 3, 100}, {15, 1, 1, 64}, {16, 0, 1, 64}, {16, 1, 1, 0}, {65536, 1, 1, 64}}) {
      ScryptKeySpec spec = new ScryptKeySpec(FOREIGN.toCharArray(), bytes(8), s[0], s[1], s[2], s[3]);
      record(() -> SecretKeyFactory.getInstance("SCRYPT").generateSecret(spec).getEncoded(),
          "scrypt", FOREIGN, s[0], s[1], s[2], s[3]);
    }
    for (int variant = 0; variant < 3; variant++) {
      for (int version : new int[] {0x10, 0x13}) {
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(variant).withVersion(version).withSalt(bytes(8)).withIterations(2)
            .withMemoryAsKB(24).withParallelism(3).withSecret(bytes(4)).withAdditional(bytes(5)).build());
        byte[] output = new byte[16];
        generator.generateBytes(FOREIGN.toCharArray(), output);
        record(() -> output, "argon2", FOREIGN, variant, version);
      }
    }
  }

  static void jasypt(String name, int saltLength, int ivLength) {
    StandardPBEStringEncryptor encryptor = new StandardPBEStringEncryptor();
    encryptor.setAlgorithm(name);
    encryptor.setPassword("secret");
    encryptor.setSaltGenerator(new ByteArrayFixedSaltGenerator(bytes(16)));
    if (ivLength > 0) encryptor.setIvGenerator(new ByteArrayFixedIvGenerator(bytes(16)));
    record(() -> encryptor.encrypt("db password"), "jasypt", name, saltLength, ivLength);
  }

  static SortedSet<String> names(Provider provider, String type) {
    SortedSet<String> names = new TreeSet<>();
    for (Provider.Service service : provider.getServices()) {
      if (service.getType().equals(type)) names.add(service.getAlgorithm());
    }
    return names;
  }

  public static void main(String[] args) {
    for (String type : List.of("Cipher", "Mac", "KeyGenerator")) {
      for (String name : names(Security.getProvider("SunJCE"), type)) jdkService(type, name);
    }
    // Only now, since it would take over each request that the JDK refuses.
    Security.addProvider(BC);
    for (String name : names(BC, "Cipher")) {
      if (name.startsWith("PBE") && !name.matches("PBEWITHMD5ANDDES|.*TWOFISH.*")) bouncyCastleCipher(name);
    }
    randomGenerators();
    beyondTheJdk();
    jasypt("PBEWithMD5AndDES", 8, 0);
    jasypt("PBEWithMD5AndTripleDES", 8, 0);
    jasypt("PBEWITHHMACSHA512ANDAES_256", 16, 16);
    jasypt("PBEWITHSHA256AND256BITAES-CBC-BC", 16, 0);
    jasypt("PBEWITHSHA256AND128BITAES-CBC-BC", 16, 16);
  }
}
