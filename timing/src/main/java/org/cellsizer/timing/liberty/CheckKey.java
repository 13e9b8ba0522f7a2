package org.cellsizer.timing.liberty;

import java.util.List;
import org.cellsizer.core.circuit.Pin;
import org.cellsizer.core.logic.CellLogic;
import org.cellsizer.core.logic.Edge;
import org.cellsizer.core.logic.TimingCheck;
import org.cellsizer.core.logic.Transition;

/** A timing group of a constrained pin, and the edge of that pin. */
record CheckKey(Pin pin, Edge edge, Relation relation) {
  /** The pin and the edge that the constrained one is held against. */
  record Relation(String kind, Pin related, Edge edge) {
    static final String PULSE = "min_pulse_width";

    String timingType() {
      return kind.equals(PULSE) ? kind : kind + (edge == Edge.RISE ? "_rising" : "_falling");
    }

    /** Whether the related edge is the earlier one. */
    boolean comesFirst() {
      return kind.endsWith("hold") || kind.equals("removal");
    }
  }

  /** A race of a set and a reset is a setup check of the earlier and a hold check of the later. */
  static List<CheckKey> of(CellLogic logic, TimingCheck check) {
    Transition subject = check.subject();
    if (check.type() == TimingCheck.Type.MIN_PULSE) {
      return List.of(
          new CheckKey(
              subject.pin(),
              subject.edge(),
              new Relation(Relation.PULSE, subject.pin(), Edge.RISE)));
    }
    boolean setup = check.type() == TimingCheck.Type.SETUP;
    Transition other = setup ? check.second() : check.first();
    if (logic.sequencing().clock().filter(other.pin()::equals).isEmpty()) {
      return List.of(of(subject, "non_seq_setup", other), of(other, "non_seq_hold", subject));
    }
    return List.of(
        of(
            subject,
            logic.isForced(subject) ? (setup ? "recovery" : "removal") : check.type().label(),
            other));
  }

  private static CheckKey of(Transition constrained, String kind, Transition related) {
    return new CheckKey(
        constrained.pin(), constrained.edge(), new Relation(kind, related.pin(), related.edge()));
  }
}
