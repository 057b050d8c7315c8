package dev.dbrguard.scanner.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** Keeps a file's name from ending or altering a URL. */
public final class Urls {
  private Urls() {}

  public static String path(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }
}
