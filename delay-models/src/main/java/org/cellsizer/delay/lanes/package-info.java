/**
 * Arithmetic on several lanes at once, in Java's vector module or in plain Java. It knows nothing
 * of circuits.
 *
 * <p>It is internal: its public classes serve other packages of cellsizer, and new programs should
 * not use them.
 */
package org.cellsizer.delay.lanes;
