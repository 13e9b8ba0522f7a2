package org.cellsizer.cli;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Prints what the library logs, for as long as one command runs. */
final class VerboseLog extends Handler {
  private final Logger logger = Logger.getLogger("org.cellsizer");
  private final Console console;

  private VerboseLog(Console console) {
    this.console = console;
  }

  static void start(Console console) {
    VerboseLog log = new VerboseLog(console);
    log.logger.setLevel(Level.FINE);
    log.logger.addHandler(log);
    console.lifecycle().atEnd(log::close);
  }

  @Override
  public void publish(LogRecord entry) {
    console.log(entry.getMessage());
  }

  @Override
  public void flush() {
    console.err().flush();
  }

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setLevel(null);
  }
}
