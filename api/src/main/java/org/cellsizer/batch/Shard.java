package org.cellsizer.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellsizer.core.InputException;

/** One of several runs that share out a library. Each finds the same shares by itself. */
public record Shard(int index, int count) {
  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*");

  /** Reads text like {@code 2/8}. */
  public static Shard parse(String text) {
    Matcher form = FORM.matcher(text);
    Shard shard =
        form.matches()
            ? new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)))
            : new Shard(0, 0);
    if (shard.index < 1 || shard.index > shard.count) {
      throw new InputException("--shard " + text + ": write I/N with I from 1 to N, like 2/8");
    }
    return shard;
  }

  /** Its own among all the jobs. */
  public List<CellJob> share(Backlog backlog, List<CellJob> jobs) {
    return backlog.deal(jobs, count).stream().skip(index - 1L).findFirst().orElse(List.of());
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
