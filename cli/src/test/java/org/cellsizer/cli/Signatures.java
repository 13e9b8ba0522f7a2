package org.cellsizer.cli;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a compiled program can rely on in a class, as one line for each fact. */
final class Signatures {
  private static final String ROOT = "org.cellsizer.";

  private Signatures() {}

  /** Prints the signatures of a release's jar, which has to be on the class path too. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(arguments[0])) {
      for (String file : jar.stream().map(JarEntry::getName).sorted().toList()) {
        if (file.startsWith("org/cellsizer/") && file.endsWith(".class")) {
          String name = file.replace(".class", "").replace('/', '.').substring(ROOT.length());
          of(name).forEach(System.out::println);
        }
      }
    }
  }

  /** None for a class that is not public. Each line starts with the class's name below the root. */
  static List<String> of(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(ROOT + name, false, Signatures.class.getClassLoader());
    if (!isPublic(type)) {
      return List.of();
    }
    Stream<String> supertypes =
        Stream.concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .filter(Objects::nonNull)
            .filter(each -> isPublic(each) && each != Object.class)
            .map(each -> "is " + shortName(each));
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .filter(
                member ->
                    !member.isSynthetic()
                        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .map(Signatures::describe)
            .filter(text -> !text.matches("(equals\\(Object\\)|hashCode\\(\\)|toString\\(\\)) .*"));
    return Stream.of(
            Stream.of(type.isInterface() ? "interface" : "class"), supertypes, members.sorted())
        .flatMap(some -> some)
        .map(fact -> name + " " + fact)
        .toList();
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static String describe(Member member) {
    String kind =
        Modifier.isStatic(member.getModifiers())
            ? " static"
            : Modifier.isAbstract(member.getModifiers()) ? " abstract" : "";
    if (member instanceof Field field) {
      return field.getName() + " " + shortName(field.getType()) + kind;
    }
    String parameters =
        Arrays.stream(((Executable) member).getParameterTypes())
            .map(Signatures::shortName)
            .collect(Collectors.joining(",", "(", ")"));
    return member instanceof Method method
        ? method.getName() + parameters + " " + shortName(method.getReturnType()) + kind
        : "new" + parameters;
  }

  private static String shortName(Class<?> type) {
    return type.getTypeName().replaceFirst("^(org\\.cellsizer|java\\.lang|java\\.util)\\.", "");
  }
}
