package org.cellsizer.cells.block;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A command of SDC.
 *
 * @param options parted by spaces; one that takes a value ends in {@code =}
 * @param action gives its result
 */
record SdcCommand(String options, Function<SdcArguments, String> action) {
  /** The options that choose an analysis and an edge. */
  static final String SIDES = "-min -max -rise -fall ";

  /** One that has no result. */
  static SdcCommand of(String options, Consumer<SdcArguments> action) {
    return new SdcCommand(
        options,
        arguments -> {
          action.accept(arguments);
          return "";
        });
  }
}
