import java.io.*;
import java.lang.reflect.*;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.*;
import java.util.*;
import javax.crypto.*;

/**
 * Runs the scripts of vectors/script/script.ts on the JDK, by reflection. Each starts with a line "script TYPE PROVIDER"
 * on standard input, and is printed again with the JDK's results.
 */
public class Replay {
  static final String[] PACKAGES = {
    "Replay$", "java.security.", "java.security.spec.", "java.security.cert.", "javax.crypto.", "javax.crypto.spec.",
    "javax.crypto.spec.PSource$", "javax.security.auth.x500.", "org.bouncycastle.jcajce.spec.",
  };
  static final Object NO_FIT = new Object();
  static final Map<String, Class<?>> CLASSES = new HashMap<>();

  /** What the two languages cannot say in the same words. replay.ts has the same methods. */
  public static class Script {
    public static byte[] feed(Object engine, byte[] data, Object... cuts) throws Exception {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      int start = 0;
      for (Object cut : cuts) {
        int end = Math.min((Integer) cut, data.length);
        if (call(engine, "update", new Object[] {Arrays.copyOfRange(data, start, end)}) instanceof byte[] part) output.write(part);
        start = end;
      }
      byte[] rest = Arrays.copyOfRange(data, start, data.length);
      if (!(engine instanceof Cipher cipher)) return (byte[]) call(engine, "update", new Object[] {rest});
      byte[] last = cipher.doFinal(rest);
      if (last != null) output.write(last);
      return output.toByteArray();
    }

    public static byte[] flip(byte[] data, int index) {
      byte[] copy = data.clone();
      copy[index % copy.length] ^= 1;
      return copy;
    }

    public static int length(byte[] data) { return data.length; }
    public static int bitLength(BigInteger value) { return value.bitLength(); }
    public static Object only(Collection<?> items) { return items.size() == 1 ? items.iterator().next() : null; }
    public static List<Object> list(Object... items) { return Arrays.asList(items); }
    public static Set<Object> set(Object... items) { return new HashSet<>(Arrays.asList(items)); }
    public static Date date(int seconds) { return new Date(1000L * seconds); }

    public static byte[] draw(SecureRandom random, int length) {
      byte[] bytes = new byte[length];
      random.nextBytes(bytes);
      return bytes;
    }

    public static byte[] store(KeyStore store, char[] password) throws Exception {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      store.store(output, password);
      return output.toByteArray();
    }

    /** Only on this side: every service, as "type name alias...", one a line. */
    public static String services() {
      StringBuilder lines = new StringBuilder();
      for (String name : List.of("SUN", "SunRsaSign", "SunEC", "SunJCE")) {
        for (Provider.Service service : Security.getProvider(name).getServices()) {
          String aliases = service.toString().lines().filter(line -> line.contains("aliases:")).findFirst().orElse("");
          lines.append(service.getType() + " " + service.getAlgorithm() + aliases.replaceAll(" *aliases:|[\\[\\],]", "") + "\n");
        }
      }
      return lines.toString();
    }
  }

  static Class<?> named(String name) {
    return CLASSES.computeIfAbsent(name, key -> {
      for (String prefix : PACKAGES) {
        try {
          return Class.forName(prefix + name);
        } catch (ClassNotFoundException next) {
          continue;
        }
      }
      throw new AssertionError("There is no class " + name);
    });
  }

  /** The argument as the parameter's type, by the rules of the porting guide read backwards. */
  static Object fit(Object value, Class<?> type) {
    if (value == null) return type.isPrimitive() ? NO_FIT : null;
    if (type.isInstance(value) || type == int.class && value instanceof Integer || type == boolean.class && value instanceof Boolean) return value;
    if (type == long.class && value instanceof Integer number) return (long) number;
    if (type == char[].class && value instanceof String text) return text.toCharArray();
    if (type == InputStream.class && value instanceof byte[] bytes) return new ByteArrayInputStream(bytes);
    if (type.isArray() && value instanceof List<?> list) return list.toArray((Object[]) Array.newInstance(type.getComponentType(), 0));
    return NO_FIT;
  }

  static Object[] fit(Object[] args, Executable callee) {
    Class<?>[] types = callee.getParameterTypes();
    Object[] fitted = Arrays.copyOf(args, types.length);
    if (callee.isVarArgs()) fitted[types.length - 1] = Arrays.copyOfRange(args, types.length - 1, args.length);
    else if (args.length != types.length) return null;
    for (int i = 0; i < types.length; i++) if ((fitted[i] = fit(fitted[i], types[i])) == NO_FIT) return null;
    return fitted;
  }

  /** A class's ancestors and interfaces that may be called from here: the JDK's own classes are closed. */
  static List<Class<?>> open(Class<?> type) {
    List<Class<?>> found = new ArrayList<>();
    if (type == null) return found;
    if (Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName())) found.add(type);
    found.addAll(open(type.getSuperclass()));
    for (Class<?> each : type.getInterfaces()) found.addAll(open(each));
    return found;
  }

  static Object call(Object target, String name, Object[] args) throws Exception {
    Class<?> own = target instanceof Class<?> type ? type : target.getClass();
    if (name.startsWith(".")) return own.getField(name.substring(1)).get(null);
    for (Class<?> type : open(own)) {
      for (Executable callee : name.equals("new") ? type.getConstructors() : type.getMethods()) {
        Object[] fitted = name.equals("new") || callee.getName().equals(name) ? fit(args, callee) : null;
        if (fitted == null) continue;
        if (callee instanceof Constructor<?> constructor) return constructor.newInstance(fitted);
        Object result = ((Method) callee).invoke(target, fitted);
        return ((Method) callee).getReturnType() == void.class && !name.equals("update") ? NO_FIT : result;
      }
    }
    throw new AssertionError("Nothing fits " + own.getName() + "." + name + Arrays.toString(args));
  }

  static Object value(String token, List<Object> values) {
    String body = token.substring(1);
    return switch (token.charAt(0)) {
      case '$' -> values.get(Integer.parseInt(body));
      case '@' -> named(body);
      case '#' -> HexFormat.of().parseHex(body);
      case '\'' -> URLDecoder.decode(body, StandardCharsets.UTF_8);
      case 'N' -> new BigInteger(body, 16);
      case 'n' -> null;
      case 't', 'f' -> Boolean.valueOf(token);
      default -> Integer.valueOf(token);
    };
  }

  static String token(Object value) {
    if (value instanceof byte[] bytes) return "#" + HexFormat.of().formatHex(bytes);
    if (value instanceof char[] text) return token(new String(text));
    if (value instanceof BigInteger number) return "N" + number.toString(16);
    if (value instanceof Long number) return token(BigInteger.valueOf(number));
    if (value == null || value instanceof Integer || value instanceof Boolean) return String.valueOf(value);
    if (!(value instanceof String text)) return "*";
    StringBuilder encoded = new StringBuilder("'");
    for (byte each : text.getBytes(StandardCharsets.UTF_8)) {
      boolean plain = each > 0 && (Character.isLetterOrDigit(each) || "-_.!~*'()".indexOf(each) >= 0);
      encoded.append(plain ? String.valueOf((char) each) : String.format("%%%02X", each));
    }
    return encoded.toString();
  }

  public static void main(String[] arguments) throws Exception {
    PrintStream out = new PrintStream(new BufferedOutputStream(System.out));
    List<Object> values = null;
    String type = null;
    Provider provider = null;
    Provider bouncyCastle = null;
    for (String line : (Iterable<String>) new BufferedReader(new InputStreamReader(System.in)).lines()::iterator) {
      List<String> tokens = List.of(line.split(" "));
      if (tokens.get(0).equals("script")) {
        boolean outside = tokens.get(2).equals("BC");
        if (outside && bouncyCastle == null) {
          bouncyCastle = (Provider) Class.forName("org.bouncycastle.jce.provider.BouncyCastleProvider").getConstructor().newInstance();
        }
        values = new ArrayList<>();
        type = tokens.get(1);
        provider = outside ? bouncyCastle : null;
        out.println(line);
        continue;
      }
      if (values == null) continue;
      int mark = Math.max(tokens.indexOf("="), tokens.indexOf("~"));
      String target = tokens.get(0);
      List<Object> args = new ArrayList<>();
      for (String token : tokens.subList(2, mark)) args.add(value(token, values));
      boolean ours = target.equals(type) || target.equals("SecretKeyFactory") || target.equals("KeyFactory") || target.equals("AlgorithmParameters");
      if (provider != null && ours && tokens.get(1).equals("getInstance")) args.add(provider);
      String result;
      try {
        Object own = call(target.startsWith("$") ? value(target, values) : named(target), tokens.get(1), args.toArray());
        boolean adopt = tokens.get(mark).equals("~") && mark + 1 < tokens.size() && "*!".indexOf(tokens.get(mark + 1).charAt(0)) < 0;
        values.add(adopt ? value(tokens.get(mark + 1), values) : own);
        result = token(own == null && tokens.get(1).equals("update") ? NO_FIT : own);
      } catch (InvocationTargetException thrown) {
        Throwable cause = thrown;
        while (cause instanceof InvocationTargetException) cause = cause.getCause();
        Class<?> named = cause.getClass();
        while (!named.getPackageName().startsWith("java") || named == EOFException.class) named = named.getSuperclass();
        result = "!" + named.getSimpleName();
        values = null;
      }
      out.println(String.join(" ", tokens.subList(0, mark + 1)) + " " + result);
    }
    out.flush();
  }
}
