import java.io.*;
import java.nio.charset.StandardCharsets;
import java.security.cert.*;
import java.util.*;
import java.util.stream.*;
import javax.security.auth.x500.X500Principal;

/** Reads lines of a command and hexadecimal arguments, and prints what the JDK makes of each as one line. */
public class Describe {
  static final HexFormat HEX = HexFormat.of();
  static CertificateFactory factory;

  static String show(Object value) {
    if (value instanceof byte[] bytes) return HEX.formatHex(bytes);
    if (value instanceof boolean[] flags) return Arrays.toString(flags).replace(" ", "");
    if (value instanceof Date date) return "" + date.getTime();
    if (value instanceof Collection<?> items) {
      Stream<String> shown = items.stream().map(Describe::show);
      return (value instanceof Set ? shown.sorted() : shown).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof X500Principal name) {
      return list(name.getEncoded(), name.getName(), name.getName("RFC1779"), name.getName("CANONICAL"), "" + name,
          name.hashCode());
    }
    if (value instanceof X509CRLEntry entry) {
      return list(entry.getSerialNumber(), entry.getRevocationDate(), entry.getRevocationReason(),
          entry.getCertificateIssuer(), entry.getCriticalExtensionOIDs(), entry.hasExtensions());
    }
    if (value instanceof PolicyNode node) {
      Set<Object> children = new HashSet<>();
      node.getChildren().forEachRemaining(children::add);
      Set<Object> qualifiers = new HashSet<>();
      for (PolicyQualifierInfo each : node.getPolicyQualifiers()) qualifiers.add(each.getEncoded());
      return list(node.getDepth(), node.getValidPolicy(), node.getExpectedPolicies(), qualifiers, children);
    }
    return String.valueOf(value);
  }

  static String list(Object... values) {
    return show(Arrays.asList(values));
  }

  static InputStream bytes(String hex) {
    return new ByteArrayInputStream(HEX.parseHex(hex));
  }

  static X509Certificate certificate(String hex) throws Exception {
    return (X509Certificate) factory.generateCertificate(bytes(hex));
  }

  static String validate(String[] words) throws Exception {
    PKIXParameters params = new PKIXParameters(Set.of(new TrustAnchor(certificate(words[2]), null)));
    params.setDate(new Date(Long.parseLong(words[3])));
    params.setExplicitPolicyRequired(words[4].contains("e"));
    params.setPolicyMappingInhibited(words[4].contains("m"));
    params.setAnyPolicyInhibited(words[4].contains("a"));
    params.setPolicyQualifiersRejected(false);
    if (!words[5].isEmpty()) params.setInitialPolicies(Set.of(words[5].split(",")));
    params.setRevocationEnabled(!words[6].isEmpty());
    params.addCertStore(CertStore.getInstance("Collection",
        new CollectionCertStoreParameters(factory.generateCRLs(bytes(words[6])))));
    try {
      CertPath path = factory.generateCertPath(bytes(words[1]));
      var result = (PKIXCertPathValidatorResult) CertPathValidator.getInstance("PKIX").validate(path, params);
      return list(result.getPublicKey().getEncoded(), result.getPolicyTree());
    } catch (CertPathValidatorException refusal) {
      return list(refusal.getReason(), refusal.getIndex());
    }
  }

  static String answer(String[] words) throws Exception {
    switch (words[0]) {
      case "name":
        try {
          return show(new X500Principal(new String(HEX.parseHex(words[1]), StandardCharsets.UTF_8)));
        } catch (IllegalArgumentException refusal) {
          return "refused";
        }
      case "certificate":
        X509Certificate c = certificate(words[1]);
        return list(c.getVersion(), c.getSerialNumber(), c.getIssuerX500Principal(), c.getSubjectX500Principal(),
            c.getNotBefore(), c.getNotAfter(), c.getSigAlgName(), c.getSigAlgOID(), c.getSigAlgParams(),
            c.getSignature(), c.getTBSCertificate(), c.getPublicKey().getAlgorithm(), c.getPublicKey().getEncoded(),
            c.getIssuerUniqueID(), c.getSubjectUniqueID(), c.getKeyUsage(), c.getExtendedKeyUsage(),
            c.getBasicConstraints(), c.getSubjectAlternativeNames(), c.getIssuerAlternativeNames(),
            c.getCriticalExtensionOIDs(), c.getNonCriticalExtensionOIDs(), c.getExtensionValue("2.5.29.14"),
            c.hasUnsupportedCriticalExtension());
      case "crl":
        X509CRL l = (X509CRL) factory.generateCRL(bytes(words[1]));
        return list(l.getVersion(), l.getIssuerX500Principal(), l.getThisUpdate(), l.getNextUpdate(),
            l.getSigAlgName(), l.getSignature(), l.getTBSCertList(), l.getCriticalExtensionOIDs(),
            l.getNonCriticalExtensionOIDs(), l.getRevokedCertificates());
      case "path":
        CertPath path = factory.generateCertPath(bytes(words[1]), words[2]);
        return HEX.formatHex(path.getEncoded(words[3]));
      default:
        return validate(words);
    }
  }

  public static void main(String[] args) throws Exception {
    factory = CertificateFactory.getInstance("X.509");
    for (String line : new String(System.in.readAllBytes()).split("\n")) {
      System.out.println(HEX.formatHex(answer(line.split(" ", -1)).getBytes(StandardCharsets.UTF_8)));
    }
  }
}
