package org.cellsizer.batch;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellsizer.timing.design.SearchState;

/**
 * The state of a search for designs, in a file that is named after its key.
 *
 * @param fresh whether to ignore a stored state
 * @param notices is told when one is reused
 */
public record DesignJournal(Path folder, String key, boolean fresh, Consumer<String> notices)
    implements SearchState.Store {
  private static final int FORMAT = 1;

  /** The names of the components are the format. */
  private record Entry(int format, String key, SearchState state) {}

  /** Empty if the file is missing, damaged or of an unknown format. */
  @Override
  public Optional<SearchState> load() {
    Optional<SearchState> state =
        Journal.unpack(Journal.file(folder, key), Entry.class)
            .filter(entry -> !fresh && entry.format() == FORMAT && key.equals(entry.key()))
            .map(Entry::state);
    state.ifPresent(
        own ->
            notices.accept(
                "Reused " + own.rounds() + " of the search's rounds; --fresh starts anew."));
    return state;
  }

  @Override
  public void save(SearchState state) {
    Journal.pack(folder, key, new Entry(FORMAT, key, state));
  }
}
