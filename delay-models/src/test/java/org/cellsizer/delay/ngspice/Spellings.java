package org.cellsizer.delay.ngspice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One circuit, a NAND gate and an inverter with a wire between them, in random legal spellings. */
final class Spellings {
  private final Random random;
  private final List<String> globals = new ArrayList<>();
  private final List<String> defaults = new ArrayList<>();
  private final List<String> body = new ArrayList<>();
  private final List<String> definitions = new ArrayList<>();
  private int count;

  private Spellings(long seed) {
    random = new Random(seed);
  }

  /** The subcircuit {@code gate}, with the pins A, B, Y, VDD and VSS. */
  static String of(long seed) {
    return new Spellings(seed).write();
  }

  private String write() {
    transistor("x A VDD VDD", "pch", 3);
    transistor("x B VDD VDD", "pch", 3);
    transistor("x A k VSS", "nch", 2);
    transistor("k B VSS VSS", "nch", 2);
    transistor("Y far VDD VDD", "pch", 4);
    transistor("Y far VSS VSS", "nch", 2);
    body.add(
        "R1 x far "
            + any(
                value(2, "k", 1e3),
                "4k m=2",
                "r=1k scale=2",
                "1k tc1=0.01 temp=127",
                "1k tc1=0.02 dtemp=52",
                "1k tc=0 1e-4 temp=127"));
    body.add("C1 far VSS " + any(value(30, "f", 1e-15), "10f m=3", "c=30fF", "35f\nC2 far 0 -5f"));
    String text =
        Stream.of(
                globals,
                definitions,
                List.of(".subckt gate A B Y VDD VSS " + String.join(" ", defaults)),
                body,
                List.of(any(".ends", ".ends gate")))
            .flatMap(List::stream)
            .collect(Collectors.joining("\n", "", "\n"));
    return random.nextBoolean() ? text : text.toUpperCase(Locale.ROOT);
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String value(double digits, String suffix, double factor) {
    String name = "p" + count++;
    String number = any(digits + suffix, Double.toString(digits * factor));
    switch (random.nextInt(7)) {
      case 0 -> globals.add(".param " + name + "=" + number);
      case 1 -> defaults.add(name + "=" + number);
      case 2 -> {
        globals.add(".param " + name + "=" + 5 * digits + suffix);
        body.add(".param " + name + " = '" + number + "'");
      }
      case 3 -> {
        globals.add(".param " + name + "=" + digits / 2 + suffix);
        defaults.add(name + "={2*" + name + "}");
      }
      case 4 -> {
        globals.add(".func half" + name + "(x) {x/2}");
        return "{half" + name + "(" + number + "*2)}";
      }
      default -> {
        return number;
      }
    }
    return any(
        "{" + name + "}",
        "'" + name + "'",
        "{ max(" + name + ", 0) }",
        "{" + name + ">0 ? " + name + " : 1}");
  }

  private void transistor(String nets, String model, double microns) {
    String name = "t" + count++;
    int copies = 1 + random.nextInt(2);
    double each = microns / copies;
    String rest =
        " l=0.25u"
            + any(" ", "\n+ ", " $ sizes\n* more\n+ ")
            + "ad="
            + 0.6 * each
            + "p as="
            + 0.6 * each
            + "p pd="
            + (2 * each + 1.2)
            + "u ps="
            + (2 * each + 1.2)
            + "u";
    String width = value(each, "u", 1e-6);
    switch (random.nextInt(5)) {
      case 0 -> {
        definitions.add(
            ".subckt %s d g s b size=9u\nM1 d g s b %s w={size}%s\n.ends"
                .formatted(name, model, rest));
        body.add("X%s %s %s size=%s m=%d".formatted(name, nets, name, width, copies));
      }
      case 1 -> {
        String base = "base" + name;
        globals.add(".param " + base + "=7u");
        definitions.add(".subckt %s d g s b %s=1u size=9u m=1".formatted(name, base));
        definitions.add("M1 d g s b %s w={size} m={m}%s\n.ends".formatted(model, rest));
        body.add(
            "X%s %s %s size={%s/2} %s=%su m=%d"
                .formatted(name, nets, name, base, base, 2 * each, copies));
      }
      case 2 -> {
        int taken = random.nextInt(2);
        defaults.add("use" + name + "=" + taken);
        IntFunction<String> branch =
            own ->
                "M"
                    + name
                    + " "
                    + nets
                    + " "
                    + model
                    + " w="
                    + (own == taken ? width : "11u")
                    + rest
                    + " m="
                    + copies;
        body.add(
            ".if (use"
                + name
                + " == 1)\n"
                + branch.apply(1)
                + "\n.else\n"
                + branch.apply(0)
                + "\n.endif");
      }
      case 3 ->
          IntStream.range(0, copies)
              .forEach(
                  i ->
                      body.add(
                          "M" + name + "_" + i + " " + nets + " " + model + " w=" + width + rest));
      default ->
          body.add("M" + name + " " + nets + " " + model + " m=" + copies + " w = " + width + rest);
    }
  }
}
