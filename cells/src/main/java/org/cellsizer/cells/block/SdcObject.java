package org.cellsizer.cells.block;

import java.util.Locale;
import org.cellsizer.cells.netlist.Placement;
import org.cellsizer.core.circuit.Pin;

/** What a query of SDC gives. */
sealed interface SdcObject {
  /** The kinds of object, in the order in which they are tried for a bare name. */
  enum Kind {
    CLOCK,
    CELL,
    PORT,
    PIN,
    NET,
    DESIGN,
    LIB_CELL,
    LIB_PIN;

    String label() {
      return name().toLowerCase(Locale.ROOT).replace("lib_", "library ");
    }
  }

  Kind kind();

  String fullName();

  /** A clock, by its name, for it can be defined again. */
  record Clock(String fullName) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.CLOCK;
    }
  }

  /** An instance of a cell or of a module. */
  record Instance(Placement placement) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.CELL;
    }

    @Override
    public String fullName() {
      return placement.path();
    }
  }

  /** A port of the block. */
  record Port(Pin pin) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.PORT;
    }

    @Override
    public String fullName() {
      return pin.name();
    }
  }

  /** A pin of an instance. */
  record InstancePin(Placement placement, Pin pin) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.PIN;
    }

    @Override
    public String fullName() {
      return placement.path() + "/" + pin.name();
    }
  }

  /** A net, under one of its names. */
  record Net(String fullName, int net) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.NET;
    }
  }

  /** The block itself. */
  record Design(String fullName) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.DESIGN;
    }
  }

  /** A cell of the library. */
  record LibCell(String fullName) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.LIB_CELL;
    }
  }

  /** A pin of a cell of the library. */
  record LibPin(String cell, String pin) implements SdcObject {
    @Override
    public Kind kind() {
      return Kind.LIB_PIN;
    }

    @Override
    public String fullName() {
      return cell + "/" + pin;
    }
  }
}
