package org.cellsizer.batch;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.cellsizer.core.evaluation.EvaluationAlgorithm;
import org.cellsizer.core.optimization.OptimizationAlgorithm;
import org.cellsizer.core.sizing.SizingTask;
import org.jspecify.annotations.Nullable;

/** Which program this is. */
public final class Build {
  private static final int ID_LENGTH = 16;
  private static @Nullable String id;

  private Build() {}

  /** The version in the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        Build.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  /** A digest of the code, plug-ins included, which tells apart two builds of one version. */
  public static synchronized String id() {
    if (id == null) {
      Stream<Class<?>> plugins =
          Stream.of(EvaluationAlgorithm.class, OptimizationAlgorithm.class)
              .flatMap(service -> ServiceLoader.load(service).stream())
              .map(ServiceLoader.Provider::type);
      id =
          Fingerprint.ofText(
                  Stream.concat(Stream.of(Build.class, SizingTask.class), plugins)
                      .flatMap(
                          type -> Stream.ofNullable(type.getProtectionDomain().getCodeSource()))
                      .distinct()
                      .flatMap(source -> contents(source).stream())
                      .sorted()
                      .collect(Collectors.joining("\n", version(), "")))
              .substring(0, ID_LENGTH);
    }
    return id;
  }

  /** The checksum of each file, without its date, so that building again changes nothing. */
  private static List<String> contents(CodeSource source) {
    try {
      if (!source.getLocation().getProtocol().equals("file")) {
        return List.of(source.getLocation().toString());
      }
      Path path = Path.of(source.getLocation().toURI());
      if (Files.isDirectory(path)) {
        List<String> digests = new ArrayList<>();
        try (Stream<Path> files = Files.walk(path)) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            digests.add(Fingerprint.ofBytes(Files.readAllBytes(file)));
          }
        }
        return digests;
      }
      try (ZipFile jar = new ZipFile(path.toFile())) {
        return jar.stream()
            .filter(entry -> !entry.getName().matches("META-INF/(MANIFEST.MF|maven/.*)"))
            .map(entry -> entry.getName() + " " + entry.getCrc())
            .toList();
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot read " + source.getLocation(), e);
    }
  }
}
