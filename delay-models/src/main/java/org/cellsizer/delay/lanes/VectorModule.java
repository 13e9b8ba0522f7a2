package org.cellsizer.delay.lanes;

import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/** Finds Java's vector module, and says when it is worth using. */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  /** With fewer runs, the idle lanes cost more than the others save. */
  private static final int FEWEST_RUNS = 2;

  /** A program with no more runs than this ends before the module's code is compiled. */
  private static final long RUNS_BEFORE_LOADING = 1_000;

  /**
   * Only HotSpot's optimising compiler turns the module's calls into instructions. Without it they
   * crawl.
   */
  private static final boolean COMPILED =
      System.getProperty("java.vm.name", "").contains("Server VM")
          && System.getProperty("java.vm.info", "").matches("mixed mode(?!.*emulated-client).*")
          && !System.getProperty("java.vm.version", "").contains("jvmci");

  private static final LongAdder RUNS = new LongAdder();

  /** Loaded on first use. */
  private static final class Loaded {
    static final Optional<Lanes> LANES = load();
  }

  private VectorModule() {}

  static Optional<Lanes> lanes() {
    return Loaded.LANES;
  }

  static boolean pays(int runs) {
    RUNS.add(runs);
    return COMPILED && runs >= FEWEST_RUNS && RUNS.sum() > RUNS_BEFORE_LOADING;
  }

  private static Optional<Lanes> load() {
    try {
      if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
        // Java prints a warning for --add-modules. The launchers open this way in, which is silent.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
      Lanes lanes =
          Class.forName(VectorModule.class.getPackageName() + ".VectorLanes")
              .asSubclass(Lanes.class)
              .getDeclaredConstructor()
              .newInstance();
      return Optional.of(lanes).filter(found -> found.width() > 2);
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }
}
