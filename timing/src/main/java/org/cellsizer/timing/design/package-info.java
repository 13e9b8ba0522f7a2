/**
 * Sizes the cells of a library for the designs that use them. The goal and the results are
 * supported API, through {@code org.cellsizer.api.DesignSizer}; the rest is not.
 */
package org.cellsizer.timing.design;
