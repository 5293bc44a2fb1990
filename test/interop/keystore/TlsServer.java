import java.io.*;
import java.net.InetAddress;
import java.security.KeyStore;
import javax.net.ssl.*;

/** Serves one mutual-TLS connection on loopback. It prints its port, and tells the client who it took it for. */
public class TlsServer {
  public static void main(String[] args) throws Exception {
    char[] password = "changeit".toCharArray();
    var keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(new File(args[0]), password), password);
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(new File(args[1]), password));
    var context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    try (var server = (SSLServerSocket) context.getServerSocketFactory().createServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      server.setNeedClientAuth(true);
      server.setSoTimeout(60_000);
      System.out.println(server.getLocalPort());
      try (var socket = (SSLSocket) server.accept()) {
        socket.getOutputStream().write(socket.getSession().getPeerPrincipal().getName().getBytes());
      }
    }
  }
}
