package org.cellsizer.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cellsizer.fixtures.Outside;

/** Chromium, with no network. */
final class Browser {
  private Browser() {}

  /**
   * A page after its scripts have run. Tests that may run at one time need profiles of their own.
   */
  static String document(Path page, Path folder, String profile) throws Exception {
    return new Child(
            folder,
            Map.of(),
            List.of(
                Outside.program("chromium").toString(), "--host-resolver-rules=MAP * ~NOTFOUND"),
            "--headless --no-sandbox --disable-gpu --disable-dev-shm-usage"
                + " --disable-background-networking --disable-component-update --dump-dom",
            "--user-data-dir=" + Path.of("target", profile).toAbsolutePath(),
            page.toUri())
        .succeeded();
  }
}
