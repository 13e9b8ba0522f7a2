package org.cellsizer.delay.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The simulator processes and their temporary folders, none of which may outlive this program. */
final class Children {
  private static final long MILLISECONDS_TO_EXIT = 10_000;
  private static final Set<Process> PROCESSES = new HashSet<>();
  private static final Set<Path> FOLDERS = new HashSet<>();
  private static volatile boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Children::endAll));
    } catch (IllegalStateException e) {
      exiting = true;
    }
  }

  private Children() {}

  static Path newFolder() throws IOException {
    synchronized (Children.class) {
      if (!exiting) {
        Path folder = Files.createTempDirectory("cellsizer-");
        FOLDERS.add(folder);
        return folder;
      }
    }
    throw awaitExit();
  }

  static void remove(Path folder) throws IOException {
    synchronized (Children.class) {
      if (FOLDERS.remove(folder)) {
        delete(folder);
      }
    }
  }

  static Process start(ProcessBuilder builder) throws IOException {
    synchronized (Children.class) {
      if (!exiting) {
        Process process = builder.start();
        PROCESSES.add(process);
        return process;
      }
    }
    throw awaitExit();
  }

  /** Ends a process with all that it started, unless it has ended by itself. */
  static void end(Process process) {
    kill(process);
    synchronized (Children.class) {
      PROCESSES.remove(process);
    }
    if (exiting) {
      throw awaitExit();
    }
  }

  /** What a simulator did on the way out must not pass for its answer, so its thread waits here. */
  private static IllegalStateException awaitExit() {
    try {
      Thread.sleep(MILLISECONDS_TO_EXIT);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return new IllegalStateException("the program is exiting");
  }

  private static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> offspring = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      offspring.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static synchronized void endAll() {
    exiting = true;
    PROCESSES.forEach(Children::kill);
    for (Path folder : FOLDERS) {
      try {
        delete(folder);
      } catch (IOException | UncheckedIOException e) {
        // A thread was still writing its deck there.
        folder.toFile().deleteOnExit();
      }
    }
    FOLDERS.clear();
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
