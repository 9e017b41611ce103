import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** Answers HTTP, and writes its last words to Redis from its own shutdown hook. */
public class Worker {
    public static void main(String[] arguments) throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        int redisPort = Integer.parseInt(arguments[0]);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                // Long enough for a Redis that was signalled at the same time to be gone.
                Thread.sleep(400);
                try (Socket redis = new Socket(loopback, redisPort)) {
                    redis.getOutputStream().write("SET farewell last-write\r\n".getBytes());
                    redis.getInputStream().read();
                }
            } catch (IOException | InterruptedException error) {
                error.printStackTrace();
            }
        }));
        HttpServer server = HttpServer.create(new InetSocketAddress(loopback, Integer.parseInt(arguments[1])), 0);
        server.createContext("/", exchange -> exchange.sendResponseHeaders(204, -1));
        server.start();
    }
}
