package org.cellsizer.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellsizer.core.circuit.Polarity;
import org.junit.jupiter.api.Test;

class MatchTest {
  /** NMOS fingers as "gate drain source width", on nets that are numbers; nets 0 and 1 are pins. */
  private static Fingers circuit(String... fingers) {
    return new Fingers(
        Stream.of(fingers)
            .map(text -> Stream.of(text.split(" ", -1)).mapToInt(Integer::parseInt).toArray())
            .map(own -> new Fingers.Finger(0, Polarity.N, own[0], own[1], own[2], 150, own[3]))
            .toList(),
        Map.of("a", 0, "y", 1));
  }

  @Test
  void twoLikeStacksPairUpWhateverTheirOrderAndDirection() {
    Match match =
        Match.of(
            circuit("0 1 5 420", "2 5 3 650", "0 1 6 420", "2 6 3 650"),
            circuit("7 9 8 650", "0 4 1 420", "0 8 1 420", "7 4 9 650"));

    assertThat(match.nets()).containsEntry(7, 2).containsEntry(9, 3);
    assertThat(match.fingers()).isIn(List.of(1, 2, 0, 3), List.of(3, 0, 2, 1));
  }

  @Test
  void aRingOfSixIsNotTwoRingsOfThreeThoughAllTheirNetsLookAlike() {
    assertThatThrownBy(
            () ->
                Match.of(
                    circuit("0 2 3 1", "0 3 4 1", "0 4 5 1", "0 5 6 1", "0 6 7 1", "0 7 2 1"),
                    circuit("0 2 3 1", "0 3 4 1", "0 4 2 1", "0 5 6 1", "0 6 7 1", "0 7 5 1")))
        .hasMessageContaining("connected otherwise");
  }

  @Test
  void aDifferenceIsNamedForWhatItIs() {
    assertThatThrownBy(() -> Match.of(circuit("0 1 2 420"), circuit("0 1 2 430")))
        .hasMessageContaining("other sizes");
    assertThatThrownBy(() -> Match.of(circuit("0 1 2 420"), circuit("1 0 2 420")))
        .hasMessageContaining("connected otherwise");
    assertThatThrownBy(() -> Match.of(circuit("0 1 2 420"), circuit()))
        .hasMessageContaining("0 fingers");
  }
}
