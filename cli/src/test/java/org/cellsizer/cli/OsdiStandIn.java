package org.cellsizer.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellsizer.fixtures.Outside;

/**
 * Takes the place of an ngspice with OSDI. It holds each deck to the manual's rules for Verilog-A
 * devices, and runs it in the installed ngspice with BSIM4 for the module. A "compiled" file is a
 * text with the name of its module.
 */
final class OsdiStandIn {
  /** The first pass finds what pre_osdi loads and which cards there are; the second rewrites. */
  private static final String CHECK_AND_REWRITE =
"""
function refuse(text) { print text > "/dev/stderr"; failed = 1 }
{ lower = tolower($0); count = split(lower, word, " ") }
NR == FNR {
  if (word[1] == ".control") control = 1
  if (word[1] == "pre_osdi") {
    if (!control || count != 2) refuse("Error: pre_osdi takes one file, within .control")
    if ((getline module < $2) > 0) loaded[module] = 1
    else refuse("Error opening osdi lib " $2)
  }
  if (word[1] == ".model" && word[3] !~ /^[np]mos$/) moduleOf[word[2]] = word[3]
  next
}
word[1] == "pre_osdi" { next }
word[1] == ".model" && word[2] in moduleOf {
  p = lower ~ /type *= *-1|flavour *= *1/
  print ".model", word[2], p ? "pmos vth0=-0.42 u0=0.01" : "nmos vth0=0.4 u0=0.03", "level=54 version=4.8"
  next
}
lower ~ /^m/ && word[6] in moduleOf { refuse("Error: incorrect model type on an M line") }
lower ~ /^n/ {
  if (!(moduleOf[word[6]] in loaded)) refuse("Unknown model type " moduleOf[word[6]] " - ignored")
  if (moduleOf[word[6]] ~ /cmg/) {
    if (lower ~ / w=/) refuse("Error: unknown parameter (w)")
    match(lower, /nfin=[^ ]+/)
    lower = substr(lower, 1, RSTART - 1) "w={100n*" substr(lower, RSTART + 5, RLENGTH - 5) "}" substr(lower, RSTART + RLENGTH)
    sub(/ l=[^ ]+/, " l=150n", lower)
  }
  print "m" lower
  next
}
{ print }
END { exit failed }
""";

  private OsdiStandIn() {}

  static Path install(Path folder) throws IOException {
    Path ngspice = Outside.program("ngspice");
    Files.writeString(folder.resolve("osdi.awk"), CHECK_AND_REWRITE);
    return Outside.script(
        folder.resolve("ngspice-osdi"),
"""
for deck in [0-9]*.cir; do
  [ -f "$deck" ] || continue
  awk -f "$(dirname "$0")/osdi.awk" "$deck" "$deck" > rewritten && mv rewritten "$deck" || exit 1
done
exec '%s' "$@"
"""
            .formatted(ngspice));
  }
}
