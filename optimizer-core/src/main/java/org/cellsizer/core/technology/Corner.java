package org.cellsizer.core.technology;

/** Process models at one supply voltage and one temperature, in degrees Celsius. */
public record Corner(String name, ModelSource models, double vdd, double temperature) {}
