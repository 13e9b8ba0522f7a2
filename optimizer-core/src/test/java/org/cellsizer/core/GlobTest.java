package org.cellsizer.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class GlobTest {
  private static String word(Random random, String letters) {
    return random
        .ints(random.nextInt(6), 0, letters.length())
        .mapToObj(i -> letters.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @Test
  void aGlobMatchesWhatItsRegularExpressionDoes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      String glob = word(random, "aB*?");
      String name = word(random, "aAb");
      assertThat(new Glob(glob).matches(name))
          .as("%s on %s", glob, name)
          .isEqualTo(name.matches("(?i)" + glob.replace("?", ".").replace("*", ".*")));
    }
  }
}
