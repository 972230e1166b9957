package org.closestvector.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.imrt.Sequencer;
import org.closestvector.io.Beam;
import org.closestvector.io.Outcome;
import org.closestvector.io.Reports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, from a server on this machine that notes every request. */
class BrowserTest {
  private static final String MARKUP = "<img src=leak onerror=document.write('<blink>')>";

  @TempDir Path folder;

  private String render(Path report) throws Exception {
    List<String> requests = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    // The page's own policy would hide a request that it tried to make.
    byte[] page =
        Files.readString(report).replace("Content-Security-Policy", "disabled").getBytes(UTF_8);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          exchange.getResponseHeaders().add("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, page.length);
          try (OutputStream body = exchange.getResponseBody()) {
            body.write(page);
          }
        });
    server.start();
    try {
      List<String> command =
          new ArrayList<>(
              List.of(
                  System.getProperty("cvp.browser", "chromium"),
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--user-data-dir=" + folder.resolve("profile"),
                  "--dump-dom",
                  "http://127.0.0.1:" + server.getAddress().getPort() + "/report"));
      if (System.getProperty("user.name").equals("root")) {
        command.add(1, "--no-sandbox");
      }
      String dom = Tools.run(folder, command.toArray()).out();
      assertThat(requests).containsExactly("/report");
      assertThat(dom).doesNotContain("://", "url(", "<img", "<blink", "<script");
      return dom;
    } finally {
      server.stop(0);
    }
  }

  @Test
  void thePlanReportShowsItsContentAndKeepsMarkupAsText() throws Exception {
    Tools.require();
    Beam beam =
        Beam.of(FluenceMap.of(new double[][] {{1, 1, 4, 1, 1}})).withIdentity(3, "name" + MARKUP);
    Outcome outcome =
        Outcome.of(
            "file" + MARKUP,
            beam,
            Sequencer.builder().constraint("min-separation", 3).build().sequence(beam.map()));
    Reports.write(folder.resolve("plan.html"), List.of(outcome, outcome));
    assertThat(render(folder.resolve("plan.html")))
        .contains(
            "file&lt;img src=leak",
            "Beam 3: name&lt;img src=leak",
            ">optimal<",
            "<dt>Total change</dt><dd>2</dd>",
            "25.00%",
            "Target",
            "Delivered",
            "Difference",
            "Segment 2",
            "not a medical device")
        .doesNotContain("Segment 3");
  }

  @Test
  void theTradeoffReportShowsItsCurve() throws Exception {
    Tools.require();
    Cvp.piped("1,1,4,1,1", "tradeoff - --report", folder.resolve("curve.html"));
    String dom = render(folder.resolve("curve.html"));
    assertThat(dom).contains("Total change against beam-on time");
    assertThat(Pattern.compile("<circle").matcher(dom).results()).hasSize(5);
  }
}
