package org.cellsizer.cells.tcl;

import java.util.function.IntPredicate;

/** The classes of characters that {@code string is} and regular expressions name. */
final class CharacterClasses {
  static final String NAMES = "alnum alpha ascii digit lower punct space upper wordchar xdigit";

  private CharacterClasses() {}

  static IntPredicate named(String name) {
    return switch (name) {
      case "alnum" -> Character::isLetterOrDigit;
      case "alpha" -> Character::isLetter;
      case "ascii" -> c -> c < 128;
      case "blank" -> c -> c == ' ' || c == '\t';
      case "digit" -> Character::isDigit;
      case "lower" -> Character::isLowerCase;
      case "punct" -> c -> "!\"#%&'()*,-./:;?@[\\]_{}".indexOf(c) >= 0;
      case "space" -> c -> Lists.isSpace((char) c) || Character.isSpaceChar(c);
      case "upper" -> Character::isUpperCase;
      case "wordchar" -> c -> c == '_' || Character.isLetterOrDigit(c);
      case "xdigit" -> c -> c < 128 && Character.digit(c, 16) >= 0;
      default ->
          throw TclError.fatal(
              "the character class "
                  + TclError.quote(name)
                  + " is not supported; list its characters");
    };
  }
}
