/** Reads and writes GDSII streams. It is not supported API. */
package org.cellsizer.layout.gds;
